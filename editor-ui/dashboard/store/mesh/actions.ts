import { getPeers, openMeshSocket } from '../../api/mesh.js';
import type { Thunk } from '../store.js';
import { withLoading } from '../wrappers.js';
import { meshSlice, peersSlice } from './slice.js';

export const { reset } = meshSlice.actions;

/** Keeps the mesh live until the returned function is called. */
export function connect(): Thunk<() => void> {
  const { wsMessageReceived, wsDisconnected, wsClosed } = meshSlice.actions;
  return (dispatch) => {
    const close = openMeshSocket({
      onMessage: (message) => dispatch(wsMessageReceived(message)),
      onLost: () => dispatch(wsDisconnected()),
    });
    return () => {
      close();
      dispatch(wsClosed());
    };
  };
}

export function loadPeers(entity: string): Thunk {
  const { actions } = peersSlice;
  return withLoading(actions, async () => actions.loaded({ ...(await getPeers(entity)), entity }));
}
