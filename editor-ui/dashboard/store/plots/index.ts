import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export * from './range.js';
export { SeriesFeed } from './series-feed.js';
export type * from './types.js';

export const usePlots = createAccessor((state) => state.plots, actions);
