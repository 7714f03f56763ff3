import { getSite } from '../../api/site.js';
import type { Thunk } from '../store.js';
import { withLoading } from '../wrappers.js';
import { statusSlice } from './slice.js';

const { actions } = statusSlice;

export function loadSite(): Thunk {
  return withLoading(actions, async () => actions.siteLoaded(await getSite()));
}
