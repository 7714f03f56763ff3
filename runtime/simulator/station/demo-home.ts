import { HomeLayouts } from '../../features/home/layouts.js';
import type { Site } from '../../features/site.js';
import type { TileSetting } from '../../model/api/home.js';
import { completeObservation } from '../../model/draft.js';
import { DAY, MINUTE } from '../../model/time.js';
import { submissionOf } from '../../store/observation-log.js';
import { HOUSE } from './demo-house.js';

const CHARTED = HOUSE.find(({ type }) => type === 'climate')!;
const PAST_PERIOD_MS = 20 * MINUTE;

const TILES: TileSetting[] = [
  { deviceId: 'station:a4cf12000101', isFavorite: true },
  { deviceId: `station:${CHARTED.deviceId}`, isFavorite: true, size: 'large' },
  { deviceId: `station:${CHARTED.deviceId}`, metric: 'pressure' },
  { deviceId: 'station:a4cf12000203', isFavorite: true },
  { deviceId: 'station:a4cf12000301', isFavorite: true },
];

/** So that the large tile has a day to draw from the start. */
async function recallYesterday({ store }: Site): Promise<void> {
  const entity = `station:${CHARTED.deviceId}`;
  const now = Date.now();
  const readings = Array.from({ length: DAY / PAST_PERIOD_MS }, (_, index) => {
    const time = now - DAY + (index + 1) * PAST_PERIOD_MS;
    const draft = { kind: 'reading', entity, time, values: CHARTED.measure!(time) };
    return submissionOf(completeObservation(draft, { time: now, source: { protocol: 'station' } }, entity));
  });
  await store.observations.add(readings);
}

/** Adopts the house's devices, and arranges the administrator's Home page. */
export async function setUpHouse(site: Site): Promise<void> {
  await recallYesterday(site);
  for (const { deviceId, name, zone } of HOUSE)
    if (name) await site.station.register(deviceId, { name, zone });
  if (await site.accounts.find('admin'))
    await new HomeLayouts(site.store.writer).put('admin', { tiles: TILES });
}
