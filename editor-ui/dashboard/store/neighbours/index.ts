import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export type * from './types.js';

export const useNeighbours = createAccessor((state) => state.neighbours, actions);
