import type { LiveMessage } from '../../../../runtime/model/api/live.js';
import { setClock } from '../../../components/clock.js';
import { openLiveSocket } from '../../api/live.js';
import { catchUp } from '../commands/actions.js';
import { checkUser } from '../session/actions.js';
import type { Thunk } from '../store.js';
import { announce } from './observation-feed.js';
import { liveSlice } from './slice.js';
import { updatesFor } from './socket-updates.js';

/** Keeps the store live until the returned function is called. */
export function connect(): Thunk<() => void> {
  return (dispatch) =>
    openLiveSocket<LiveMessage>('live', {
      onMessage(message) {
        setClock(message.now);
        for (const update of updatesFor(message)) dispatch(update);
        if (message.type === 'snapshot') void dispatch(catchUp());
        announce(
          message.type === 'changes'
            ? { observations: message.observations, gap: message.omitted > 0 }
            : { observations: [], gap: true },
        );
      },
      onLost() {
        dispatch(liveSlice.actions.wsDisconnected());
        // A browser hides why a socket was refused. This meets an expired token, a new role or an ended session.
        void dispatch(checkUser());
      },
    });
}
