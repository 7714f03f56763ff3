import assert from 'node:assert/strict';
import fc from 'fast-check';
import { newDraft, problemOf } from '../../editor-ui/components/fences/draft.js';
import {
  boxOf,
  linesOf,
  parseCoordinates,
  shiftTowards,
  wrapped,
} from '../../editor-ui/components/map/fence-geometry.js';
import { breachedFences } from '../../editor-ui/dashboard/store/geofences/selectors.js';
import { geofencesSlice } from '../../editor-ui/dashboard/store/geofences/slice.js';
import { setLanguage } from '../../editor-ui/i18n/index.js';
import { holds } from '../support/property.js';

const ring = (west, east) => [
  [west, 0],
  [east, 0],
  [east, 1],
  [west, 0],
];
const degrees = (limit) => fc.integer({ min: -limit * 1e5, max: limit * 1e5 }).map((units) => units / 1e5);

describe('fences in the browser', () => {
  before(() => setLanguage('en'));

  it('keeps a shape and its hole together across the date line', () => {
    const geometry: any = { type: 'Polygon', coordinates: [ring(178, -178), ring(-179.5, -179)] };
    assert.deepEqual(boxOf(geometry), { south: 0, west: 178, north: 1, east: 182 });
    assert.equal(linesOf(geometry)[0][1][0].lon, 180.5);
    assert.deepEqual(
      [170, -170].map((lon) => shiftTowards(geometry, lon) + 0),
      [0, -360],
    );
  });

  it('saves the same place from any copy of the world', () => {
    holds(
      fc.property(degrees(179), degrees(85), fc.integer({ min: -2, max: 2 }), (lon, lat, turns) => {
        assert.deepEqual(wrapped({ type: 'Point', coordinates: [lon + 360 * turns, lat] }).coordinates, [
          lon,
          lat,
        ]);
      }),
    );
  });

  it('reads coordinates as people paste them', () => {
    holds(
      fc.property(degrees(90), degrees(180), fc.constantFrom(', ', ',', ' ', '; '), (lat, lon, gap) => {
        assert.deepEqual(parseCoordinates(` ${lat.toFixed(5)}${gap}${lon.toFixed(5)}`), { lat, lon });
      }),
    );
    assert.deepEqual(parseCoordinates('48,62 24,75'), { lat: 48.62, lon: 24.75 });
    for (const text of ['', '48.62', '91, 0', '0, 181', 'Kyiv'])
      assert.equal(parseCoordinates(text), undefined);
  });

  it('names what keeps a draft from being saved', () => {
    const circle: any = { ...newDraft(1), geometry: { type: 'Point', coordinates: [0, 0] }, radiusM: 5 };
    assert.equal(problemOf(circle), undefined);
    for (const [change, problem] of [
      [{ name: ' ' }, /name/],
      [{ radiusM: undefined }, /Radius/],
      [{ exitDelayS: -1 }, /Exit delay/],
      [{ minAltitudeM: 10, maxAltitudeM: 10 }, /lowest height/],
      [{ schedule: { timeZone: 'UTC', windows: [{ days: [], from: '08:00', to: '09:00' }] } }, /schedule/],
    ] as const) {
      assert.match(problemOf({ ...circle, ...change }), problem);
    }
  });

  it('counts a fence as breached by whom it reports, or by an active alarm', () => {
    const on = {
      keepOut: ['enter'],
      loiter: ['dwell'],
      pasture: ['exit'],
      escaped: ['exit'],
      calm: ['enter'],
    };
    const state: any = {
      fences: Object.entries(on).map(([id, events]) => ({ id, on: events })),
      occupants: ['keepOut', 'loiter', 'pasture'].map((fenceId) => ({ fenceId })),
    };
    const alarms: any = {
      a: { active: true, data: { fenceId: 'escaped' } },
      b: { active: false, data: { fenceId: 'calm' } },
    };
    assert.deepEqual([...breachedFences(state, alarms)], ['keepOut', 'loiter', 'escaped']);
  });

  it('wants the list again after a new revision or a reconnection, and only then', () => {
    const { reducer, actions } = geofencesSlice;
    const told = (type, geofences) => actions.wsFencesChanged({ type, revisions: { geofences } } as any);
    const current = reducer(reducer(undefined, told('snapshot', 1)), actions.requested());
    assert.deepEqual(
      [told('changes', 1), told('changes', 2), told('snapshot', 1)].map(
        (update) => reducer(current, update).stale,
      ),
      [false, true, true],
    );
  });
});
