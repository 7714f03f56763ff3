import type { FrameQuery, FrameSummary } from '../../../../runtime/model/api/frames.js';
import type { Loading } from '../loading.js';

export type PacketFilter = Omit<FrameQuery, 'limit' | 'cursor'>;

export interface PacketsState extends Loading {
  /** One page, newest first. Null until the first has come. */
  items: FrameSummary[] | null;
  next: string | null;
}
