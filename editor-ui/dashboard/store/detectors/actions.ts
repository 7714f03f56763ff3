import { getObservations } from '../../api/observations.js';
import type { Thunk } from '../store.js';
import { withToasts } from '../wrappers.js';
import { DISTURBANCES } from './selectors.js';
import { detectorsSlice } from './slice.js';

const { actions } = detectorsSlice;

export function loadDisturbance(id: string): Thunk {
  return withToasts({}, async (dispatch) => {
    const [event] = (await getObservations({ entity: id, event: DISTURBANCES, limit: 1 })).items;
    const latest =
      event?.kind === 'event' ? { name: event.name, level: event.level, time: event.time } : null;
    dispatch(actions.disturbanceLoaded({ id, latest }));
  });
}
