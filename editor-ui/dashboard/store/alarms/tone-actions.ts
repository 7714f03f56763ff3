import type { ToneName } from '../../../../runtime/model/api/alarms.js';
import { t } from '../../../i18n/index.js';
import { deleteTone, getToneFile, getTones, putTone } from '../../api/alarms.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { tonesSlice } from './slice.js';

const { actions } = tonesSlice;

export function load(): Thunk {
  return withLoading(actions, async () => actions.tonesLoaded((await getTones()).items));
}

/** The store does not keep the file. */
export function download(level: ToneName): Thunk<Promise<ArrayBuffer>> {
  return () => getToneFile(level);
}

export function upload(level: ToneName, file: Blob): Thunk {
  return withToasts({ success: t('alarms.done.upload') }, async (dispatch) => {
    await putTone(level, file);
    await dispatch(load());
  });
}

export function remove(level: ToneName): Thunk {
  return withToasts({ success: t('alarms.done.restore') }, async (dispatch) => {
    await deleteTone(level);
    await dispatch(load());
  });
}
