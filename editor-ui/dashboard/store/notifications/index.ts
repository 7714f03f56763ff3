import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export type * from './types.js';

export const useNotifications = createAccessor((state) => state.notifications, actions);
