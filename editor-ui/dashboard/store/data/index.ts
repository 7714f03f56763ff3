import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export { exportUrl } from '../../api/data.js';

export const useData = createAccessor((state) => state.data, actions);
