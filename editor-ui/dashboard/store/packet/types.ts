import type { FrameDetail } from '../../../../runtime/model/api/frames.js';
import type { Loading } from '../loading.js';

export interface PacketState extends Loading {
  /** The one last opened in the inspector. */
  detail: FrameDetail | null;
}
