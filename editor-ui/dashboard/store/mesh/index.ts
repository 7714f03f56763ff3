import type { ReactiveControllerHost } from 'lit';
import { createAccessor } from '../accessor.js';
import { connect, loadPeers, reset } from './actions.js';
import type { MeshState } from './types.js';

export * from './selectors.js';
export { ROUTE_LIFE_MS } from './slice.js';
export type * from './types.js';

const useMesh = createAccessor((state) => state.mesh, { connect, reset });

export const usePeers = createAccessor((state) => state.peers, { load: loadPeers });

/** The live mesh, for one host at a time. Its socket is open while the host is in view and `isNeeded`. */
export function useLiveMesh(
  host: ReactiveControllerHost,
  isNeeded: () => boolean,
): { readonly state: MeshState } {
  const mesh = useMesh(host);
  let inPage = false;
  let disconnect: (() => void) | undefined;

  function follow(): void {
    if (inPage && !document.hidden && isNeeded()) {
      disconnect ??= mesh.connect();
    } else {
      disconnect?.();
      disconnect = undefined;
    }
  }

  host.addController({
    hostConnected() {
      inPage = true;
      document.addEventListener('visibilitychange', follow);
    },
    hostUpdated: follow,
    hostDisconnected() {
      inPage = false;
      document.removeEventListener('visibilitychange', follow);
      follow();
      mesh.reset();
    },
  });
  return mesh;
}
