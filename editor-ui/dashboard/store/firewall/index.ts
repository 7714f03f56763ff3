import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export type * from './types.js';

export const useFirewall = createAccessor((state) => state.firewall, actions);
