import { getObservations } from '../../api/observations.js';
import type { Thunk } from '../store.js';
import { withLoading } from '../wrappers.js';
import type { historySlice, messagesSlice } from './slice.js';
import type { TimelineFilter } from './types.js';

const PAGE_SIZE = 50;

export type TimelineActions = {
  open: (filter: TimelineFilter) => Thunk;
  loadNewest: () => Thunk;
  loadOlder: () => Thunk;
};

export function timelineActions({
  name,
  actions,
}: typeof messagesSlice | typeof historySlice): TimelineActions {
  const loadNewest = (): Thunk => (dispatch, getState) => {
    const query = { ...getState()[name].filter, limit: PAGE_SIZE };
    return dispatch(withLoading(actions, async () => actions.newestLoaded(await getObservations(query))));
  };

  const loadOlder = (): Thunk => (dispatch, getState) => {
    const { filter, older } = getState()[name];
    const query = { ...filter, ...older, limit: PAGE_SIZE };
    return dispatch(withLoading(actions, async () => actions.olderLoaded(await getObservations(query))));
  };

  const open =
    (filter: TimelineFilter): Thunk =>
    (dispatch) => {
      dispatch(actions.opened(filter));
      return dispatch(loadNewest());
    };

  return { open, loadNewest, loadOlder };
}
