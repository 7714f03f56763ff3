import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export type * from './types.js';

export const usePackets = createAccessor((state) => state.packets, actions);
