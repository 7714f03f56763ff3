// A flat field with its origin at HOME, measured in metres to the east and north.
import { GeofenceEngine } from '../../../runtime/features/geofences/engine/engine.js';

const HOME = { lat: 50, lon: 30 };
const METRES_PER_DEGREE = 111_195.08;
/** A Monday. */
export const START = Date.parse('2026-06-01T12:00:00Z');

export const at = (east, north = 0) => ({
  lat: HOME.lat + north / METRES_PER_DEGREE,
  lon: HOME.lon + east / METRES_PER_DEGREE / Math.cos((HOME.lat * Math.PI) / 180),
});
const position = (east, north) => [at(east, north).lon, at(east, north).lat];

export const fence = (geometry, rest = {}): any => ({
  ...{ id: 'yard', name: 'Yard', geometry, on: ['enter', 'exit'], level: 'alert', enabled: true },
  ...rest,
});
export const circle = (radiusM, rest = {}, east = 0) =>
  fence({ type: 'Point', coordinates: position(east, 0) }, { radiusM, ...rest });
export const strip = (west, east, rest = {}) =>
  fence(
    {
      type: 'Polygon',
      coordinates: [[position(west, -500), position(east, -500), position(east, 500), position(west, 500)]],
    },
    rest,
  );

/** An engine on a clock of the test's own, with one device, `test:cow`. */
export function field(...fences) {
  let fixes = 0;
  const t: any = {
    ...{ now: START, monotonic: 0, events: [], saves: 0, jumps: 0, profile: undefined },
    newEngine: () =>
      new GeofenceEngine({
        now: () => t.now,
        monotonic: () => t.monotonic,
        profileOf: () => t.profile,
        onUpdate({ events, mustSave }) {
          t.events.push(...events);
          t.saves += Number(mustSave);
        },
        onJump: () => t.jumps++,
      }),
    fix(east, rest: any = {}) {
      const { north, entity = 'test:cow', ...fields } = rest;
      const common = { id: `fix${fixes++}`, kind: 'position', time: t.now, source: { protocol: 'test' } };
      t.engine.observe(entity, { ...common, ...at(east, north), ...fields });
    },
    wait(seconds) {
      t.now += seconds * 1000;
      t.monotonic += seconds * 1000;
      t.engine.tick();
    },
    walk(easts, periodS, rest = {}) {
      for (const east of easts) {
        t.fix(east, rest);
        t.wait(periodS);
      }
    },
    restart(...changed) {
      const saved = JSON.parse(JSON.stringify(t.engine.save('test:cow')));
      t.monotonic = 0;
      t.engine = t.newEngine();
      t.engine.restore([saved], changed.length > 0 ? changed : fences);
    },
    names: () => t.events.map(({ name }) => name.slice('geofence.'.length)).join(' '),
    inside: (id = 'yard') => t.engine.isInside(id, 'test:cow'),
  };
  t.engine = t.newEngine();
  t.engine.setFences(fences);
  return t;
}
