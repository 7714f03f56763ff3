import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export { publicTilesUrl } from '../../api/public.js';
export { NO_PICTURE, withMessage } from './slice.js';
export type * from './types.js';

export const useVisit = createAccessor((state) => state.visit, actions);
