import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export { watchObservations } from './observation-feed.js';
export type * from './types.js';

export const useLive = createAccessor((state) => state.live, actions);
