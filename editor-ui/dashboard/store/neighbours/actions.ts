import type { NeighbourPair, OverrideReport } from '../../../../runtime/model/api/mesh.js';
import {
  deleteNeighbours,
  getCritical,
  getMeshStats,
  getNeighbours,
  getObservers,
  postNeighbours,
  postOverrides,
} from '../../api/neighbours.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { neighboursSlice } from './slice.js';
import type { NeighbourKind } from './types.js';

const { actions } = neighboursSlice;

export function show(kind: NeighbourKind): Thunk {
  return (dispatch) => {
    dispatch(actions.kindChosen(kind));
    return dispatch(
      withLoading(actions, async () => {
        const [stats, { items: observers }, { items: critical }, { items: pairs }] = await Promise.all([
          getMeshStats(),
          getObservers(),
          getCritical(),
          getNeighbours(kind),
        ]);
        return actions.loaded({ stats, observers, critical, kind, pairs });
      }),
    );
  };
}

/** The form shows a refusal itself, as it does for `importFile`. */
export function add(pair: NeighbourPair): Thunk {
  return async (dispatch) => {
    await postNeighbours(pair);
    await dispatch(show('manual'));
  };
}

export function remove(pair: NeighbourPair): Thunk {
  return withToasts({}, async (dispatch) => {
    await deleteNeighbours(pair);
    await dispatch(show('manual'));
  });
}

export function importFile(file: File): Thunk<Promise<OverrideReport>> {
  return async (dispatch) => {
    const report = await postOverrides(file);
    if (report.kind === 'neighbours') await dispatch(show('manual'));
    return report;
  };
}
