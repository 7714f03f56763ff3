import { t } from '../../../i18n/index.js';
import { deleteClaim, getClaim, getCloudStatus, getMembers } from '../../api/cloud.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { cloudSlice } from './slice.js';

const { actions } = cloudSlice;

export const clear = actions.reset;

/** `inFull` adds what only an administrator may see. */
export function load(inFull: boolean): Thunk {
  return withLoading(actions, async () => {
    const status = await getCloudStatus();
    if (!inFull) return actions.loaded({ status });
    if (status.claimed || status.state === 'off')
      return actions.loaded({ status, members: (await getMembers()).items });
    return actions.loaded({ status, claim: await getClaim() });
  });
}

export function unlink(): Thunk<Promise<void>> {
  return withToasts({ success: t('cloud.unlinked') }, async (dispatch) => {
    await deleteClaim();
    await dispatch(load(true));
  });
}
