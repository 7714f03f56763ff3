import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon';
import { GeofenceEngine } from '../runtime/features/geofences/engine/engine.js';
import type { Geofence } from '../runtime/model/geofence.js';
import type { Position } from '../runtime/model/observation.js';
import { SECOND } from '../runtime/model/time.js';
import { Random } from '../runtime/simulator/random.js';
import type { Benchmark } from './benchmark.js';

const FENCES = 10_000;
const CORNERS = 16;
const DEVICES = 1000;
const ROUNDS = 200;
/** In degrees: a region of about 110 by 70 km, fences about 400 m across, and steps of about 50 m. */
const REGION = 1;
const FENCE_SIZE = 0.003;
const STEP = 0.0005;

type PolygonFence = Geofence & { geometry: { type: 'Polygon' } };
type DeviceFix = Position & { entity: string };

const somewhere = (random: Random): { lat: number; lon: number } => ({
  lat: 50 + random.next() * REGION,
  lon: 30 + random.next() * REGION,
});

function makeFence(random: Random, id: string): PolygonFence {
  const { lat, lon } = somewhere(random);
  const ring = Array.from({ length: CORNERS }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / CORNERS;
    const reach = (FENCE_SIZE * (1 + random.next())) / 2;
    return [lon + reach * Math.cos(angle), lat + reach * Math.sin(angle)];
  });
  const geometry = { type: 'Polygon' as const, coordinates: [[...ring, ring[0]!]] };
  return { id, name: id, geometry, on: ['enter', 'exit'], level: 'alert', enabled: true };
}

/** Round by round, each device takes one step. */
function makeFixes(random: Random): DeviceFix[] {
  const places = Array.from({ length: DEVICES }, () => somewhere(random));
  const common = { kind: 'position', method: 'gps', source: { protocol: 'bench' } } as const;
  return Array.from({ length: DEVICES * ROUNDS }, (_, index) => {
    const place = places[index % DEVICES]!;
    place.lat += random.gaussian(STEP);
    place.lon += random.gaussian(STEP);
    const time = Math.floor(index / DEVICES) * 30 * SECOND;
    return { id: String(index), entity: `bench:${index % DEVICES}`, time, ...common, ...place };
  });
}

function timed<Result>(work: () => Result): [result: Result, seconds: number] {
  const start = performance.now();
  return [work(), (performance.now() - start) / SECOND];
}

export const geofences: Benchmark = {
  description: `${DEVICES} wandering devices among ${FENCES} polygons of ${CORNERS} corners, against a Turf loop over them`,

  run() {
    const random = new Random(1);
    const fences = Array.from({ length: FENCES }, (_, index) => makeFence(random, String(index)));
    const fixes = makeFixes(random);
    const [firstRound, rest] = [fixes.slice(0, DEVICES), fixes.slice(DEVICES)];

    let events = 0;
    const engine = new GeofenceEngine({
      now: () => Date.now(),
      monotonic: () => performance.now(),
      profileOf: () => undefined,
      onUpdate: (update) => void (events += update.events.length),
      onJump: () => undefined,
    });
    const [, indexS] = timed(() => engine.setFences(fences));
    for (const fix of firstRound) engine.observe(fix.entity, fix);

    const [hits, turfS] = timed(() =>
      firstRound.flatMap(({ lat, lon }) =>
        fences.filter(({ geometry }) => booleanPointInPolygon([lon, lat], geometry)),
      ),
    );
    if (hits.length !== events) throw new Error(`Turf found ${hits.length} inside, and the engine ${events}`);
    const [, engineS] = timed(() => rest.forEach((fix) => engine.observe(fix.entity, fix)));

    const [engineRate, turfRate] = [rest.length / engineS, firstRound.length / turfS];
    return Promise.resolve([
      { name: 'Engine, with state, crossings and events', value: engineRate, unit: 'fixes/s' },
      { name: 'Turf loop, inside test only', value: turfRate, unit: 'fixes/s' },
      { name: 'Engine against Turf', value: engineRate / turfRate, unit: 'times', target: { atLeast: 100 } },
      { name: 'Indexing the fences', value: indexS * SECOND, unit: 'ms' },
    ]);
  },
};
