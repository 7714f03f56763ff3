import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export const useStatus = createAccessor((state) => state.status, actions);
