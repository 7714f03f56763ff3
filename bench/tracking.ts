import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Site } from '../runtime/features/site.js';
import type { Tracker } from '../runtime/features/tracking/live/tracker.js';
import { METRES_PER_DEGREE, type Place } from '../runtime/model/geo.js';
import type { Sighting } from '../runtime/model/observation.js';
import { DAY, SECOND } from '../runtime/model/time.js';
import type { Method } from '../runtime/model/tracking.js';
import { Random } from '../runtime/simulator/random.js';
import { submissionOf } from '../runtime/store/observation-log.js';
import type { Benchmark } from './benchmark.js';
import { scratchFolder } from './support.js';

const TARGETS = 1000;
const [COLUMNS, ROWS, SPACING_M] = [4, 3, 30];
const PACKETS_PER_ROUND = 20;
const ROUNDS = 8;
/** As many as a watch node lets into a flow, and as many as it sends in a turn of the event loop. */
const IN_FLIGHT = 50_000;
const PER_TURN = 128;
const SOURCE = { protocol: 'bench' };

type Point = [east: number, north: number];

const RECEIVERS = Array.from({ length: COLUMNS * ROWS }, (_, index) => ({
  id: `scanner:${index}`,
  at: [(index % COLUMNS) * SPACING_M, Math.floor(index / COLUMNS) * SPACING_M] as Point,
}));
const PER_ROUND = TARGETS * RECEIVERS.length * PACKETS_PER_ROUND;

const placeOf = ([east, north]: Point): Place => ({
  lat: north / METRES_PER_DEGREE,
  lon: east / METRES_PER_DEGREE,
});

/** Each target wanders, and sends a packet a second that every receiver hears. */
function* traffic(): Generator<Sighting, never> {
  const random = new Random(1);
  const targets = Array.from({ length: TARGETS }, (): Point => [
    random.next() * (COLUMNS - 1) * SPACING_M,
    random.next() * (ROWS - 1) * SPACING_M,
  ]);
  for (let second = Date.now() - DAY; ; second += SECOND) {
    for (const [index, point] of targets.entries()) {
      point[0] += random.gaussian(1);
      point[1] += random.gaussian(1);
      const [entity, time] = [`tag:${index}`, second + index];
      for (const { id, at } of RECEIVERS) {
        const loss = 25 * Math.log10(1 + Math.hypot(at[0] - point[0], at[1] - point[1]));
        const rssi = Math.round(-45 - loss + random.gaussian(4));
        yield { id: '', kind: 'sighting', entity, time, source: SOURCE, receiver: id, rssi };
      }
    }
  }
}

async function openSite(): Promise<Site> {
  const site = await Site.open({ folder: scratchFolder(), log: console });
  const common = { kind: 'position', method: 'fixed', time: Date.now(), source: SOURCE } as const;
  await site.store.observations.add(
    RECEIVERS.map(({ id, at }) => submissionOf({ ...common, id, entity: id, ...placeOf(at) })),
  );
  return site;
}

/** Resolves when the last estimate has been sent. `onRound` is called after each round's worth. */
async function feed(tracker: Tracker, onRound: () => void): Promise<void> {
  const sightings = traffic();
  const inFlight: (Promise<void> | undefined)[] = [];
  for (let sent = 1; sent <= ROUNDS * PER_ROUND; sent++) {
    const used = tracker.observe(sightings.next().value);
    if (sent % PER_ROUND === 0) onRound();
    if (sent % PER_TURN !== 0) continue;
    if (inFlight.push(used) > IN_FLIGHT / PER_TURN) await inFlight.shift();
    await nextTurn();
  }
  await inFlight.at(-1);
}

async function measure(method: Method): Promise<{ rate: number; megabytes: number[]; delayMs: number }> {
  const site = await openSite();
  const located = new Set<string | undefined>();
  const tracker = site.tracking.startTracker({
    ...{ nodeId: 'bench', method, always: { namespaces: ['tag'] } },
    send: ({ entity }) => void located.add(entity),
    onFailure: (message) => console.warn(message),
  });
  const megabytes: number[] = [];
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  const start = performance.now();
  await feed(tracker, () => megabytes.push(process.memoryUsage.rss() / 1e6));
  const seconds = (performance.now() - start) / SECOND;
  delay.disable();
  await site.close();

  const dropped = site.store.counters.all('dropped');
  if (located.size !== TARGETS || Object.keys(dropped).length > 0) {
    throw new Error(`The ${method} located ${located.size} targets, and dropped ${JSON.stringify(dropped)}`);
  }
  return { rate: (ROUNDS * PER_ROUND) / seconds, megabytes, delayMs: delay.percentile(99) / 1e6 };
}

export const tracking: Benchmark = {
  description: `${TARGETS} moving targets among ${RECEIVERS.length} receivers, through the tracker and its thread, in ${ROUNDS} rounds of ${PER_ROUND} sightings`,

  async run() {
    const { rate, megabytes, delayMs } = await measure('filter');
    const centroid = await measure('centroid');
    // Garbage makes single readings swing by tens of megabytes. A leak raises the lowest.
    const growth = Math.min(...megabytes.slice(ROUNDS / 2)) - Math.min(...megabytes.slice(0, ROUNDS / 2));
    return [
      { name: 'Filter', value: rate, unit: 'sightings/s', target: { atLeast: 20_000 } },
      { name: 'Weighted centroid', value: centroid.rate, unit: 'sightings/s' },
      ...megabytes.map((value, index) => ({
        name: `Process memory after round ${index + 1}`,
        value,
        unit: 'MB',
      })),
      {
        name: 'Growth of the lowest, first half to second',
        value: growth,
        unit: 'MB',
        target: { under: 25 },
      },
      { name: 'Main thread delay, p99', value: delayMs, unit: 'ms', decimals: 1, target: { under: 50 } },
    ];
  },
};
