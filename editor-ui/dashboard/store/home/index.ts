import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export * from './layout.js';
export type * from './types.js';

export const useHome = createAccessor((state) => state.home, actions);
