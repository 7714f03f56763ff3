import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export const useChannels = createAccessor((state) => state.channels, actions);
