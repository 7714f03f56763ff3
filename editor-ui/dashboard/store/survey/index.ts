import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export const useSurvey = createAccessor((state) => state.survey, actions);
