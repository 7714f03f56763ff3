import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export * from './selectors.js';
export type * from './types.js';

export const useDetectors = createAccessor((state) => state.detectors, actions);
