import type { PublicInfo } from '../../../../runtime/model/api/public-view.js';
import { setClock } from '../../../components/clock.js';
import { t } from '../../../i18n/index.js';
import { ApiError } from '../../api/client.js';
import { getPublicInfo, openPublicSocket, postPass } from '../../api/public.js';
import type { Thunk } from '../store.js';
import { messageOf } from '../wrappers.js';
import { visitSlice } from './slice.js';

const { actions } = visitSlice;

const loadInfo: Thunk<Promise<PublicInfo | null>> = async (dispatch) => {
  const info = await getPublicInfo().catch((error: unknown) => {
    if (error instanceof ApiError && error.status === 404) return null;
    throw error;
  });
  return dispatch(actions.infoLoaded(info)).payload;
};

const connect: Thunk<void> = (dispatch) => {
  const close = openPublicSocket({
    onMessage(message) {
      setClock(message.now);
      dispatch(actions.wsMessageReceived(message));
    },
    onLost() {
      dispatch(actions.wsDisconnected());
      // A browser hides why a socket was closed or refused.
      dispatch(loadInfo).then(
        (info) => {
          if (!info) close();
          // Only a page that is loaded while the check is on may run its script.
          else if (info.challenge) location.reload();
        },
        () => undefined,
      );
    },
  });
};

/** Passes any check, and keeps the picture live for as long as the document lasts. `solve` gets the widget's token. */
export function enter(solve: (siteKey: string) => Promise<string>): Thunk {
  return async (dispatch) => {
    try {
      const info = await dispatch(loadInfo);
      if (info?.challenge) {
        await postPass(await solve(info.challenge.siteKey));
        if ((await dispatch(loadInfo))?.challenge) throw new Error(t('publicView.needsCookies'));
      }
      if (info) dispatch(connect);
    } catch (error) {
      dispatch(actions.failed(messageOf(error)));
    }
  };
}
