import type { ReactiveControllerHost } from 'lit';
import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export { exportUrl, previewFile } from '../../api/geofences.js';
export * from './selectors.js';
export type * from './types.js';

const access = createAccessor((state) => state.geofences, actions);

/** The list is read only while an element uses it, one request at a time, and again whenever it changes. */
export function useGeofences(host: ReactiveControllerHost): ReturnType<typeof access> {
  const geofences = access(host);
  host.addController({
    hostUpdated() {
      if (geofences.state.stale && !geofences.state.loading) void geofences.load();
    },
  });
  return geofences;
}
