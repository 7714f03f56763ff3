import { t } from '../../../i18n/index.js';
import { patchDrone } from '../../api/drones.js';
import type { Thunk } from '../store.js';
import { withToasts } from '../wrappers.js';
import type { DroneStatus } from './types.js';

/** The live socket brings the result. */
export function setStatus(id: string, status: DroneStatus): Thunk {
  return withToasts({ success: t(`drones.marked.${status}`) }, async () => {
    await patchDrone(id, { status });
  });
}
