import type { NewTarget, SearchRequest, Target, TargetChange } from '../../../../runtime/model/target.js';
import {
  deleteSearch,
  deleteTarget,
  getTargets,
  patchTarget,
  postSearch,
  postTarget,
} from '../../api/targets.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { targetsSlice } from './slice.js';

const { actions } = targetsSlice;

export function refresh(): Thunk {
  return withLoading(actions, async () => actions.loaded((await getTargets()).items));
}

function thenRefresh<Result>(send: () => Promise<Result>): Thunk<Promise<Result>> {
  return async (dispatch) => {
    const result = await send();
    await dispatch(refresh());
    return result;
  };
}

/** The form shows a refusal itself, as it does for `edit`. */
export function add(target: NewTarget): Thunk<Promise<Target>> {
  return thenRefresh(() => postTarget(target));
}

export function edit(id: string, change: TargetChange): Thunk<Promise<Target>> {
  return thenRefresh(() => patchTarget(id, change));
}

export function setStatus(id: string, status: TargetChange['status']): Thunk<Promise<Target>> {
  return withToasts({}, edit(id, { status }));
}

export function track(id: string, request: SearchRequest): Thunk<Promise<Target>> {
  return withToasts(
    {},
    thenRefresh(() => postSearch(id, request)),
  );
}

export function stop(id: string): Thunk<Promise<Target>> {
  return withToasts(
    {},
    thenRefresh(() => deleteSearch(id)),
  );
}

export function remove(id: string): Thunk {
  return withToasts(
    {},
    thenRefresh(() => deleteTarget(id)),
  );
}
