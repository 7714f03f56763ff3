import { now } from '../../../components/clock.js';
import { getMapHistory } from '../../api/map.js';
import type { Thunk } from '../store.js';
import { withLoading } from '../wrappers.js';
import { mapSlice } from './slice.js';

const { actions } = mapSlice;

export const { reset, wsPositionsReceived } = actions;

/** Loads the `spanMs` that lead up to `at`, or up to the present. */
export function loadHistory(at: number | null, spanMs: number): Thunk {
  return withLoading(actions, async () => {
    const to = Math.round(at ?? now());
    return actions.historyLoaded({ ...(await getMapHistory(to - spanMs, to)), at });
  });
}
