import { getAdvice } from '../../api/advice.js';
import type { Thunk } from '../store.js';
import { withLoading } from '../wrappers.js';
import { adviceSlice } from './slice.js';

const { actions } = adviceSlice;

export function load(site: string): Thunk {
  return withLoading(actions, async () => actions.loaded(await getAdvice(site)));
}
