import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export { siteBasemap } from './basemap.js';
export type * from './types.js';

export const useMap = createAccessor((state) => state.map, actions);
