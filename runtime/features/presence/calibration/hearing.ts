// The two ways in which a calibration gets its readings. Each rejects with the cause, or once `signal` aborts.
import { setTimeout as sleep } from 'node:timers/promises';
import { listenFor } from '../../../links/ble/listen.js';
import { PASSERS_BY } from '../../../model/presence.js';
import { MINUTE } from '../../../model/time.js';
import { fromRow, type ObservationRow } from '../../../store/observation-rows.js';
import type { Site } from '../../site.js';
import { heardOf, isMeasured } from '../scanning/scan.js';
import type { Readings } from './readings.js';

export const WANTED_BATCHES = 5;
const FEWEST_BATCHES = 3;
/** A scan that was under way at the start counts. A backlog from an outage does not. */
const LOOK_BACK_MS = MINUTE;

export interface Hearing {
  site: Site;
  readings: Readings;
  durationMs: number;
  signal: AbortSignal;
}

export function hearOwnBluetooth({ site, readings, durationMs, signal }: Hearing): Promise<void> {
  return listenFor(
    durationMs,
    (advertisement) => {
      if (!isMeasured(advertisement.rssi)) return;
      const { deviceHash, beaconHash, rssi, time } = heardOf(advertisement);
      const identities = site.presence.privacy.identities();
      const tag = (beaconHash && identities.tagOf(beaconHash)) ?? identities.tagOf(deviceHash);
      readings.add(tag ?? `${PASSERS_BY}:${identities.pseudonymOf(deviceHash)}`, rssi, time);
    },
    signal,
  );
}

/** A batch has one reading of each device, so the device that was heard most tells how many there were. */
export async function hearScanner(
  scanner: string,
  { site, readings, durationMs, signal }: Hearing,
): Promise<void> {
  const { observations } = site.store;
  const { arrivals } = site.presence;
  const from = Date.now() - LOOK_BACK_MS;
  const enough = new AbortController();
  const take = (rows: ObservationRow[]): void => {
    for (const row of rows) {
      if (row.kind !== 'sighting' || row.time < from) continue;
      const sighting = fromRow(row);
      if (sighting.kind !== 'sighting' || sighting.receiver !== scanner) continue;
      const { entity, rssi = 0, time } = sighting;
      if (entity && isMeasured(rssi)) readings.add(entity, Math.round(rssi), time);
    }
  };
  const onBatch = (sender: string): void => {
    if (sender === scanner && readings.mostOfOne >= WANTED_BATCHES) enough.abort();
  };
  observations.on('append', take);
  arrivals.on('batch', onBatch);
  await sleep(durationMs, undefined, { signal: AbortSignal.any([signal, enough.signal]) })
    .catch(() => signal.throwIfAborted())
    .finally(() => {
      observations.off('append', take);
      arrivals.off('batch', onBatch);
    });
  if (readings.mostOfOne >= FEWEST_BATCHES) return;
  throw new Error(
    `It takes ${FEWEST_BATCHES} batches with the same device, and the scanner sent ${readings.mostOfOne}: check that it runs, that its clock is right, and that it scans at least once a minute`,
  );
}
