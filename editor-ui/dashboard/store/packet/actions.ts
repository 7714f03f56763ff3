import { getFrame } from '../../api/frames.js';
import type { Thunk } from '../store.js';
import { withLoading } from '../wrappers.js';
import { packetSlice } from './slice.js';

const { actions } = packetSlice;

export function load(seq: number): Thunk {
  return withLoading(actions, async () => actions.detailLoaded(await getFrame(seq)));
}
