import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export const useAdvice = createAccessor((state) => state.advice, actions);
