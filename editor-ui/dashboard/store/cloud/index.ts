import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export type * from './types.js';

export const useCloud = createAccessor((state) => state.cloud, actions);
