import assert from 'node:assert/strict';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { checkFence } from '../../../runtime/features/geofences/check-fence.js';
import { InputError } from '../../../runtime/model/errors.js';
import { GeofenceSettings } from '../../../runtime/model/geofence.js';
import { checker } from '../../../runtime/model/schema.js';
import { holds } from '../../support/property.js';
import { feature, fixture, preview, skipsOf, TRIANGLE } from './support.js';

const checkSettings = checker(GeofenceSettings);

function assertReadOrRefused(file) {
  try {
    for (const fence of preview(file, { linesAs: 'ring', axisOrder: 'lon-lat', radiusM: 5 }).fences)
      checkFence(checkSettings(fence, 'fence'));
  } catch (error) {
    assert.ok(error instanceof InputError, error as Error);
    assert.doesNotMatch(error.message, /\n|^[Ff]ence/);
  }
}

describe('importing bad files', () => {
  it('says what a file is instead', () => {
    for (const [file, message] of [
      [{ type: 'Topology' }, /TopoJSON/],
      [{ spatialReference: {}, features: [] }, /Esri/],
      [{ hello: 1 }, /not GeoJSON/],
      [{ features: [] }, /no shapes/],
      ['{\n"type": "Feature",\n}', /line 3/],
      ['<html></html>', /not KML or GPX/],
      ['lat,lon\n1,2', /WKT column/],
      [Buffer.from('0000270a0000', 'hex'), /shapefile/],
    ] as const)
      assert.throws(() => preview(file), { name: 'InputError', message });
  });

  it('holds to the limits on shapes, values and nesting', () => {
    const points = { type: 'MultiPoint', coordinates: Array(20_001).fill([1, 2]) };
    for (const file of [Array(20_001).fill(TRIANGLE), points, 'POINT (1 2)\n'.repeat(20_001)])
      assert.throws(() => preview(file), /20000 shapes/);
    assert.throws(() => preview(`LINESTRING (${'1 2,'.repeat(2_000_001)}`), /2000000 coordinates/);
    assert.throws(() => preview('['.repeat(9999) + ']'.repeat(9999)), { code: 'too_deep' });
    assert.deepEqual(skipsOf(preview(`POLYGON ${'('.repeat(9999)}`)), ['Fence: too_deep']);
  });

  const samples = ['google-earth.kml', 'garmin.gpx', 'qgis-utm.geojson', 'qgis.csv', 'traccar.wkt'];
  const files = Object.fromEntries(samples.map((name) => [name, fixture(name)]));
  files.KMZ = Buffer.from(zipSync({ 'doc.kml': files['google-earth.kml'] }, { mtime: '2026-01-01' }));
  for (const [name, file] of Object.entries(files))
    it(`gives valid fences or a named fault for damaged ${name}`, () => {
      const insert = fc.constantFrom('', ...'<>(),"[]{}-9e \n&', '1e999', '\xff');
      const edits = fc.array(fc.tuple(fc.nat(file.length), fc.nat(8), insert), {
        minLength: 1,
        maxLength: 3,
      });
      holds(
        fc.property(edits, (changes) => {
          let text = file.toString('latin1');
          for (const [at, length, added] of changes)
            text = text.slice(0, at) + added + text.slice(at + length);
          assertReadOrRefused(Buffer.from(text, 'latin1'));
        }),
      );
    });

  it('gives valid fences or a named fault for any value in a feature', () => {
    const any = fc.oneof(
      fc.jsonValue({ maxDepth: 3 }),
      fc.array(fc.array(fc.array(fc.integer({ min: -200, max: 200 })))),
    );
    const type = fc.constantFrom('Point', 'LineString', 'Polygon', 'MultiPolygon');
    holds(
      fc.property(type, any, any, (type, coordinates, value) => {
        const geometry = { type, coordinates };
        assertReadOrRefused([
          feature(geometry, { name: value, radius: value }),
          { ...feature(TRIANGLE, { '@circle': { center: coordinates } }), crs: value },
          feature(TRIANGLE, { fieldstation: { geometry, radiusM: value } }),
          feature(TRIANGLE, { fieldstation: value }),
        ]);
      }),
    );
  });
});
