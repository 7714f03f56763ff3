import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export type * from './types.js';

/** The Tracking page keeps the status fresh for its panels. */
export const useTracking = createAccessor((state) => state.tracking, actions);
