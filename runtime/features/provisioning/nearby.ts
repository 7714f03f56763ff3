import { setTimeout as sleep } from 'node:timers/promises';
import { Optional, type Static, Type } from '@sinclair/typebox';
import { NO_ANSWER } from '../../links/ble/causes.js';
import { METHODS } from '../../model/api/provisioning.js';
import { OneOf, Shape } from '../../model/schema.js';
import { SECOND } from '../../model/time.js';
import { Candidates } from './candidates.js';
import { failed } from './failure.js';
import type { Provisioning } from './provisioning.js';
import type { ProvisioningSettings } from './settings.js';

export const NearbyFilter = Shape({
  method: Optional(OneOf(METHODS)),
  namePrefix: Optional(Type.String({ maxLength: 80 })),
  minRssi: Optional(Type.Number({ maximum: 0 })),
  listenS: Type.Number({ exclusiveMinimum: 0, maximum: 300, default: 10 }),
});
export type NearbyFilter = Static<typeof NearbyFilter>;

/** Listens for a while, and resolves to the ids of the waiting devices that match, the nearest first. */
export async function findNearby(
  { bluetooth, timings }: Provisioning,
  settings: ProvisioningSettings,
  { method, namePrefix = '', minRssi = -Infinity, listenS }: NearbyFilter,
  signal: AbortSignal,
): Promise<string[]> {
  // A list of its own, since this node's UUID may differ from the one that others watch for.
  const candidates = new Candidates({ bluetooth, timings, settings, isBusy: () => false });
  const stop = candidates.watch();
  try {
    await sleep(listenS * SECOND, undefined, { signal });
    const { state, detail = NO_ANSWER } = bluetooth.status;
    if (state !== 'connected') throw failed('no_bluetooth', detail);
    return candidates
      .all()
      .filter((heard) => heard.method === (method ?? heard.method) && heard.rssi >= minRssi)
      .filter(({ defaultName }) => defaultName.toLowerCase().startsWith(namePrefix.toLowerCase()))
      .map(({ externalId }) => externalId);
  } finally {
    stop();
  }
}
