import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export const useWeather = createAccessor((state) => state.weather, actions);
