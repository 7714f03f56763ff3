import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export const useSchedules = createAccessor((state) => state.schedules, actions);
