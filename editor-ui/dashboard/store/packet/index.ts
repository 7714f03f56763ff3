import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export const usePacket = createAccessor((state) => state.packet, actions);
