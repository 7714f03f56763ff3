import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export const useCommissioning = createAccessor((state) => state.commissioning, actions);
