import { t } from '../../../i18n/index.js';
import {
  deleteImport,
  deleteRegistry,
  getDeclarations,
  getMatches,
  getRegistry,
  postImport,
  putOnline,
} from '../../api/aircraft-registry.js';
import { ApiError } from '../../api/client.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { aircraftRegistrySlice } from './slice.js';
import type { AircraftMatches, OnlineAnswer, OnlineSettings } from './types.js';

const { actions } = aircraftRegistrySlice;

export function load(): Thunk {
  return withLoading(actions, async () => actions.statusLoaded(await getRegistry()));
}

/** A refusal gets no toast: it says what to do with the file, so it must stay in view. */
export function upload(file: Blob): Thunk {
  return async (dispatch) => {
    try {
      await postImport(file);
    } catch (error) {
      if (!(error instanceof ApiError && error.code === 'cancelled')) throw error;
    } finally {
      await dispatch(load());
    }
  };
}

function changing(change: () => Promise<void>, success: string): Thunk {
  return withToasts({ success }, async (dispatch) => {
    await change();
    await dispatch(load());
  });
}

export const cancel = (): Thunk => changing(deleteImport, t('registry.cancelled'));
export const remove = (): Thunk => changing(deleteRegistry, t('registry.deleted'));
export const setOnline = (settings: OnlineSettings): Thunk =>
  changing(() => putOnline(settings), t('registry.onlineSaved'));

/** Answers are not kept in the store: each belongs to the one element that asked. */
export function find(id: string): Thunk<Promise<AircraftMatches>> {
  return () => getMatches(id);
}

export function askOnline(id: string): Thunk<Promise<OnlineAnswer>> {
  return () => getDeclarations(id);
}
