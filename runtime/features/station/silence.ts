import type { Entity } from '../../model/entity.js';
import { timeoutMsOf } from '../../model/reporting-period.js';
import { SECOND } from '../../model/time.js';
import { deviceOfEntity } from '../../protocols/station/topic.js';
import type { Site } from '../site.js';

const CHECK_MS = 10 * SECOND;

/** Keeps naming the devices that are offline, until the returned function is called. */
export function watchSilence({ store, station }: Site, onSilent: (device: Entity) => void): () => void {
  const timer = setInterval(() => {
    // The gateway's own absence is not their silence.
    if (performance.now() - station.openedAt < timeoutMsOf('station')!) return;
    for (const id of store.entities.ids()) {
      const device = station.isKnown(deviceOfEntity(id) ?? '') && store.entities.get(id);
      if (device && device.status === 'offline') onSilent(device);
    }
  }, CHECK_MS);
  return () => clearInterval(timer);
}
