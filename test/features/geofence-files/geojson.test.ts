import assert from 'node:assert/strict';
import { outlineOf } from '../../../runtime/features/geofences/files/outline.js';
import {
  DEFAULTS,
  feature,
  fixture,
  geometryOf,
  line,
  namesOf,
  polygon,
  preview,
  skipsOf,
  TRIANGLE,
} from './support.js';

const point = (...coordinates) => ({ type: 'Point', coordinates });
const inSystem = (name, geometry) => ({ ...feature(geometry, { radius: 5 }), crs: { properties: { name } } });

function assertNear(actual, expected) {
  assert.ok(
    Math.hypot(actual[0] - expected[0], actual[1] - expected[1]) < 1e-6,
    `${actual} is not ${expected}`,
  );
}

describe('importing GeoJSON', () => {
  it('reads a collection, a feature, a geometry, a list and a sequence alike', () => {
    const one = feature(TRIANGLE);
    for (const file of [
      { type: 'FeatureCollection', features: [one] },
      one,
      TRIANGLE,
      [one],
      `\x1e${JSON.stringify(one)}\n`,
    ])
      assert.deepEqual(preview(file, { fileName: 'C:\\maps\\yard.geojson' }), {
        format: 'geojson',
        fences: [{ name: 'yard', geometry: TRIANGLE, ...DEFAULTS }],
        skipped: [],
        questions: [],
      });
    assert.deepEqual(namesOf(preview(`${JSON.stringify(one)}\r\n`.repeat(2))), ['Fence 1', 'Fence 2']);
  });

  it('closes rings, drops heights and repeats, and takes either winding', () => {
    assert.deepEqual(geometryOf(polygon('30.5,50.4,9 30.6,50.4,9 30.6,50.4,8 30.6,50.5,9')), TRIANGLE);
    const clockwise = polygon('0,0 0,1 1,1 0,0');
    assert.deepEqual(geometryOf(clockwise), clockwise);
  });

  it('brings longitudes past 180 back, and leaves a band round the world whole', () => {
    assert.deepEqual(geometryOf(polygon('390.5,50.4 390.6,50.4 390.6,50.5')), TRIANGLE);
    assert.deepEqual(geometryOf(polygon('179,0 181,0 181,1')), polygon('179,0 -179,0 -179,1 179,0'));
    const band = polygon('-180,60 180,60 180,70 -180,70 -180,60');
    assert.deepEqual(geometryOf(band), band);
  });

  it('converts the projected file that QGIS saves', () => {
    const result = preview(fixture('qgis-utm.geojson'));
    assert.deepEqual(namesOf(result), ['Cañón']);
    assert.equal(result.fences[0].geometry.type, 'Polygon');
    assertNear(result.fences[0].geometry.coordinates[0][0], [-105, 40]);
    assert.deepEqual(skipsOf(result), ['Fence 2: no_geometry']);
  });

  it('knows the common coordinate systems, and refuses others by name', () => {
    const placeOf = (system, x, y) => geometryOf(inSystem(system, point(x, y))).coordinates;
    assertNear(placeOf('urn:ogc:def:crs:OGC:1.3:CRS84', 30, 50), [30, 50]);
    assertNear(placeOf('urn:ogc:def:crs:EPSG:6.6:4326', 30, 50), [30, 50]);
    assertNear(placeOf('EPSG:3857', 1113194.908, 5621521.486), [10, 45]);
    assertNear(placeOf('http://www.opengis.net/def/crs/EPSG/0/25832', 500000, 4427757.219), [9, 40]);
    assertNear(placeOf('EPSG:32756', 500000, 5572242.781), [153, -40]);
    assert.match(
      preview(inSystem('urn:ogc:def:crs:EPSG::27700', point(1, 1))).skipped[0].reason,
      /EPSG:27700/,
    );
    assert.deepEqual(skipsOf(preview(point(500000, 4427757))), ['Fence: not_degrees']);
  });

  it("makes a circle of geojson.io's, unless it has been reshaped", () => {
    const circle: any = { geometry: point(30, 50), radiusM: 250 };
    const drawn = { type: 'Polygon', coordinates: outlineOf(circle)[0] };
    const file = feature(drawn, { '@circle': { type: 'Mercator', center: [30, 50] } });
    assert.deepEqual(preview(file).fences, [{ name: 'Fence', ...circle, ...DEFAULTS }]);
    drawn.coordinates[0][0][1] += 0.001;
    drawn.coordinates[0].pop();
    assert.equal(geometryOf(file).type, 'Polygon');
  });

  it('asks about points and lines, but not where the file gives a radius', () => {
    const road = { type: 'LineString', coordinates: line('0,0 1,1') };
    const file = feature(
      { type: 'GeometryCollection', geometries: [point(1, 2), TRIANGLE, road] },
      { title: 'Site' },
    );
    assert.deepEqual(preview(file).questions, ['radiusM', 'linesAs']);
    assert.deepEqual(skipsOf(preview(file)), ['Site (2): needs_answer', 'Site (3): needs_answer']);
    assert.deepEqual(preview(road, { linesAs: 'corridor' }).questions, ['radiusM']);
    assert.equal(preview(file, { linesAs: 'corridor', radiusM: 30 }).fences.length, 3);
    assert.equal(preview(feature(point(1, 2), { radius: 7 }), { radiusM: 30 }).fences[0].radiusM, 7);
  });

  it('skips each bad shape with its cause, and keeps the rest', () => {
    const shapes = {
      bow: polygon('0,0 1,1 1,0 0,1'),
      empty: { type: 'Polygon', coordinates: [] },
      swapped: polygon('40,-105 41,-105 41,-106'),
      blank: point(null, 5),
      flat: { type: 'Polygon', coordinates: line('0,0 1,1') },
      odd: { type: 'Sphere' },
      good: TRIANGLE,
    };
    const result = preview(Object.entries(shapes).map(([name, geometry]) => feature(geometry, { name })));
    assert.deepEqual(namesOf(result), ['good']);
    assert.deepEqual(skipsOf(result), [
      'bow: self_crossing',
      'empty: empty_shape',
      'swapped: out_of_range',
      'blank: bad_number',
      'flat: bad_coordinates',
      'odd: unsupported_shape',
    ]);
  });

  it('makes each name one line, and clips it between characters', () => {
    const names = [' a\r\n b\0', 7, `x${'🐄'.repeat(100)}`, {}];
    assert.deepEqual(namesOf(preview(names.map((name) => feature(TRIANGLE, { name })))), [
      'a b',
      '7',
      `x${'🐄'.repeat(59)}`,
      'Fence 4',
    ]);
  });
});
