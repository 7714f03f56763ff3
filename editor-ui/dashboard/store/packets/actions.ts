import { getFrames } from '../../api/frames.js';
import type { Thunk } from '../store.js';
import { withLoading } from '../wrappers.js';
import { packetsSlice } from './slice.js';
import type { PacketFilter } from './types.js';

const PAGE_SIZE = 50;
const { actions } = packetsSlice;

export const clear = actions.reset;

export function load(filter: PacketFilter, cursor?: string): Thunk {
  return withLoading(actions, async () =>
    actions.pageLoaded(await getFrames({ ...filter, cursor, limit: PAGE_SIZE })),
  );
}
