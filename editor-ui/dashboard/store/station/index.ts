import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export const useStation = createAccessor((state) => state.station, actions);
