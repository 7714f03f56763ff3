import type { DataKind } from '../../../../runtime/model/api/data.js';
import { t } from '../../../i18n/index.js';
import { getData, getPrunePreview, postPrune } from '../../api/data.js';
import type { Thunk } from '../store.js';
import { toastsSlice } from '../toasts/slice.js';
import { withLoading, withToasts } from '../wrappers.js';
import { dataSlice } from './slice.js';

const { actions } = dataSlice;

export function load(): Thunk {
  return withLoading(actions, async () => actions.loaded(await getData()));
}

export function countOlder(kind: DataKind, before: number): Thunk<Promise<number>> {
  return async () => (await getPrunePreview(kind, before)).rows;
}

/** A large prune takes several requests. `carryOn` hears of the rows removed so far, and may end it. */
export function prune(
  kind: DataKind,
  before: number,
  carryOn: (count: number) => boolean,
): Thunk<Promise<void>> {
  return withToasts({}, async (dispatch) => {
    let count = 0;
    try {
      for (let more = true; more;) {
        const { rows, done } = await postPrune(kind, before);
        count += rows;
        more = !done && carryOn(count);
      }
    } finally {
      void dispatch(load());
    }
    dispatch(toastsSlice.actions.shown({ tone: 'ok', text: t('data.pruned', { count }) }));
  });
}
