import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export * from './selectors.js';
export type * from './types.js';

/** Drones are devices, so this domain has no state of its own. */
export const useDrones = createAccessor((state) => state.devices, actions);
