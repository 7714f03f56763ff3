import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export const useTokens = createAccessor((state) => state.tokens, actions);
