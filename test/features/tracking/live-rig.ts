import assert from 'node:assert/strict';
import { distanceM, METRES_PER_DEGREE } from '../../../runtime/model/geo.js';
import { observation } from '../../support/site.js';

/** Metres east and north of where the equator meets the prime meridian. */
export const at = (east, north) => ({ lat: north / METRES_PER_DEGREE, lon: east / METRES_PER_DEGREE });

export const SCANNERS = {
  'scanner:a': at(0, 0),
  'scanner:b': at(40, 0),
  'scanner:c': at(0, 40),
  'scanner:d': at(40, 40),
};

export const position = (entity, place, rest = {}) =>
  observation({ kind: 'position', entity, ...place, ...rest });

export const sighting = (entity, receiver, rest = {}) =>
  observation({ kind: 'sighting', entity, receiver, rssi: -70, ...rest });

export const scannerPositions = () =>
  Object.entries(SCANNERS).map(([id, place]) => position(id, place, { method: 'fixed' }));

/** One transmission, as each scanner hears it. The first scanner reads high. */
export const heardAt = (entity, place, time, rest = {}) =>
  Object.entries(SCANNERS).map(([receiver, spot], index) => {
    const rssi = Math.round(-45 - 25 * Math.log10(1 + distanceM(spot, place)) + (index === 0 ? 8 : 0));
    return sighting(entity, receiver, { rssi, time, ...rest });
  });

/** A walk round the scanners, a step a second, that ends at `end`. */
export const walk = (entity, end, steps = 120) =>
  Array.from({ length: steps }, (_, step) =>
    heardAt(
      entity,
      at(20 + 16 * Math.cos(step / 10), 20 + 16 * Math.sin(step / 10)),
      end - (steps - 1 - step) * 1000,
    ),
  ).flat();

/** Offsets are solved for afresh when they are restored, so they come back close, not equal. */
export function assertAlike(offsets, learnt) {
  assert.ok(Math.max(...learnt.map(Math.abs)) > 0.8, `little was learnt: ${learnt}`);
  assert.ok(
    learnt.every((offset, index) => Math.abs(offset - offsets[index]) < 0.5),
    `${offsets} after ${learnt}`,
  );
}

/** Clocks that move only when told. `jump` sets the wall clock alone. */
export function manualClocks() {
  let [wall, monotonic] = [Date.now(), 0];
  return {
    wall: () => wall,
    monotonic: () => monotonic,
    pass: (ms) => void ((wall += ms), (monotonic += ms)),
    jump: (ms) => void (wall += ms),
  };
}
