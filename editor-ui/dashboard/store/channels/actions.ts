import { getChannels } from '../../api/observations.js';
import type { Thunk } from '../store.js';
import { withLoading } from '../wrappers.js';
import { channelsSlice } from './slice.js';

const { actions } = channelsSlice;

export function load(): Thunk {
  return withLoading(actions, async () => actions.channelsLoaded((await getChannels()).items));
}
