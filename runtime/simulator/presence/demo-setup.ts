import type { Site } from '../../features/site.js';
import { messageOf } from '../../model/errors.js';
import { scannerEntity } from '../../model/presence.js';
import { DAY, HOUR, MINUTE } from '../../model/time.js';
import { readBatch } from '../../protocols/presence/batch.js';
import { PresenceDecoder } from '../../protocols/presence/decoder.js';
import { submissionOf } from '../../store/observation-log.js';
import { Task } from '../../support/task.js';
import { toDegrees } from '../meshtastic/terrain.js';
import { DEMO_SCANNERS, PERIOD_MS, scanOf } from './demo-scanners.js';
import { passersByAt, TROLLEY_ADDRESS } from './farm-shop.js';

/** The shop's door, in metres east and north of the middle of the farm. */
const [SHOP_EAST, SHOP_NORTH] = [380, 420];

const HISTORY_MS = 7 * DAY;
/** Far rarer than live scans, but one for the shortest bucket of a trend. */
const PAST_SCAN_MS = 10 * MINUTE;
const HISTORY_PER_STEP_MS = 3 * HOUR;
const REST_MS = 50;

/** Stores the scans of the hours up to `end`, newest first, since a frame would be dated on arrival. */
async function storePast({ store, presence }: Site, end: number): Promise<void> {
  const decoder = new PresenceDecoder({
    read: (payload) => readBatch(payload, presence.privacy.identities()),
    scannerTimeZone: () => presence.settings.scannerTimeZone,
  });
  const times = Array.from(
    { length: HISTORY_PER_STEP_MS / PAST_SCAN_MS },
    (_unused, n) => end - n * PAST_SCAN_MS,
  );
  const frames = times.flatMap((time) =>
    DEMO_SCANNERS.map((plan) => ({ ...scanOf(plan, passersByAt(time), time), time })),
  );
  const observations = frames.flatMap((frame) => decoder.interpret(decoder.parse(frame), frame).observations);
  await store.observations.add(observations.map((observation) => submissionOf(observation)));
}

function fillHistory(site: Site, from: number, to: number): Task {
  let end = to;
  const task: Task = new Task(
    async () => {
      await storePast(site, end);
      end -= HISTORY_PER_STEP_MS;
      if (end <= from) void task.stop();
      return REST_MS;
    },
    (error) => {
      site.options.log.warn(`Cannot store the demo's past week: ${messageOf(error)}`);
      return MINUTE;
    },
  );
  task.start();
  return task;
}

/** Places the scanners and enrols the trolley, unless that was done. The past week then fills in, until stopped. */
export async function setUpDemoShop(site: Site): Promise<Task | undefined> {
  const { entities } = site.store;
  if (DEMO_SCANNERS.some(({ id }) => entities.get(scannerEntity(id)))) return undefined;
  const lastScan = Date.now() - PERIOD_MS;
  await storePast(site, lastScan);
  for (const { id, at } of DEMO_SCANNERS) {
    const fixedPosition = toDegrees([SHOP_EAST + at[0], SHOP_NORTH + at[1]]);
    await entities.changeProfile(scannerEntity(id), { fixedPosition });
  }
  const trolley = { name: 'Delivery trolley', by: 'address', identifier: TROLLEY_ADDRESS } as const;
  await site.presence.tags.put({ id: 'demo-trolley', ...trolley });
  return fillHistory(site, lastScan - HISTORY_MS, lastScan - HISTORY_PER_STEP_MS);
}
