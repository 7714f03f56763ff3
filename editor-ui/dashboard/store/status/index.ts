import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export * from './selectors.js';

export const useStatus = createAccessor((state) => state.status, actions);
