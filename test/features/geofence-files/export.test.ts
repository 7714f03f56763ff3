import assert from 'node:assert/strict';
import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon';
import { distance } from '@turf/distance';
import { kinks } from '@turf/kinks';
import { pointToLineDistance } from '@turf/point-to-line-distance';
import fc from 'fast-check';
import { exportFences } from '../../../runtime/features/geofences/files/export.js';
import { holds } from '../../support/property.js';
import { DEFAULTS, line, polygon, preview, skipsOf, TRIANGLE } from './support.js';

const fence = (geometry, settings = {}) => ({ name: 'Fence', geometry, ...DEFAULTS, ...settings });
const CIRCLE = fence({ type: 'Point', coordinates: [30, 50] }, { radiusM: 200, level: 'critical' });
const CORRIDOR = fence(
  { type: 'LineString', coordinates: line('30,50 30.01,50 30.01,50.01 30.02,50.012') },
  { radiusM: 100 },
);

async function exported(fences, format = 'geojson') {
  let text = '';
  for await (const piece of exportFences(fences, format as any)) text += piece;
  return text;
}
const shown = async (one) => JSON.parse(await exported([one])).features[0];

describe('exporting fences', () => {
  for (const format of ['geojson', 'kml']) {
    it(`gives ${format} that imports back to equal fences`, async () => {
      const fences = [
        CIRCLE,
        CORRIDOR,
        fence(TRIANGLE, {
          on: ['dwell'],
          enabled: false,
          ...{
            minAltitudeM: 0,
            maxAltitudeM: 120,
            dwellS: 60,
            exitMarginM: 5,
            enterDelayS: 1,
            exitDelayS: 2,
          },
          appliesTo: { tags: ['herd'] },
          schedule: { timeZone: 'Europe/Kyiv', windows: [{ days: ['mon'], from: '22:00', to: '06:00' }] },
        }),
        fence(polygon('0,0 0,9 9,9 9,0', '1,1,5 2,1,5 2,2,5 1,1,5')),
        fence(polygon('179.1,0 -179.3,0 -179.3,1 179.1,0')),
        fence(polygon('-180,60 180,60 180,70 -180,70 -180,60')),
        fence({ type: 'MultiPolygon', coordinates: [TRIANGLE.coordinates] }),
        fence({ type: 'MultiPolygon', coordinates: [TRIANGLE.coordinates, [line('0,0 1,1e-7 1,1 0,0')]] }),
      ];
      const stored = fences.map((each, id) => ({ ...each, id: String(id) }));
      assert.deepEqual(preview(await exported(stored, format)), {
        format,
        fences,
        skipped: [],
        questions: [],
      });
    });

    it(`keeps any name and any circle through ${format}`, async () => {
      const hostile = fc.constantFrom(
        ']]></name><Placemark>',
        '&amp;<!--',
        ' a\r\n\0\u2028',
        '\ud800"\\',
        ' ',
      );
      const name = fc.oneof(hostile, fc.string({ unit: 'binary', minLength: 1, maxLength: 60 }));
      const degrees = (max) => fc.integer({ min: -max * 1000, max: max * 1000 }).map((each) => each / 1000);
      await holds(
        fc.asyncProperty(
          name,
          degrees(180),
          degrees(90),
          fc.integer({ min: 1, max: 5e6 }),
          async (name, lon, lat, radiusM) => {
            const fences = [fence({ type: 'Point', coordinates: [lon, lat] }, { name, radiusM })];
            assert.deepEqual(preview(await exported(fences, format)).fences, fences);
          },
        ),
      );
    });
  }

  it('lets no markup in a name or a setting into KML', async () => {
    const text = await exported(
      [fence(TRIANGLE, { name: '<img src=x>\n', appliesTo: { tags: ['<img>'] } })],
      'kml',
    );
    assert.doesNotMatch(text, /<img/);
  });

  it('shows a circle and a corridor as the area that they cover', async () => {
    for (const corner of (await shown(CIRCLE)).geometry.coordinates[0])
      assert.ok(Math.abs(distance([30, 50], corner, { units: 'meters' }) - 200) < 0.1);
    const outline = await shown(CORRIDOR);
    assert.deepEqual(kinks(outline).features, []);
    for (let lon = 29.997; lon < 30.023; lon += 0.0005)
      for (let lat = 49.998; lat < 50.014; lat += 0.0005) {
        const metres = pointToLineDistance([lon, lat], CORRIDOR.geometry, { units: 'meters' });
        if (Math.abs(metres - 100) > 1)
          assert.equal(booleanPointInPolygon([lon, lat], outline), metres < 100);
      }
  });

  it('winds rings by the right-hand rule, and keeps them whole on the date line', async () => {
    const { geometry } = await shown(fence(polygon('179,0 -179,1 -179,0')));
    assert.deepEqual(geometry, polygon('179,0 181,0 181,1 179,0'));
  });

  it('keeps a circle that another program has only saved again', async () => {
    const { properties, geometry } = await shown(CIRCLE);
    const ring = geometry.coordinates[0].toReversed().map((corner) => corner.map((each) => +each.toFixed(6)));
    const file = {
      properties: { ...properties, fieldstation: JSON.stringify(properties.fieldstation) },
      geometry: { type: 'MultiPolygon', coordinates: [[ring]] },
    };
    assert.deepEqual(preview(file).fences, [CIRCLE]);
  });

  it('takes a name and an outline that were edited elsewhere, with the other settings', async () => {
    const { properties } = await shown({ ...CIRCLE, name: 'two\nlines' });
    const edited = { properties: { ...properties, name: 'New' }, geometry: TRIANGLE };
    assert.deepEqual(preview(edited).fences, [fence(TRIANGLE, { name: 'New', level: 'critical' })]);
    edited.properties.fieldstation = '{"level":"crit';
    assert.deepEqual(skipsOf(preview(edited)), ['New: malformed']);
  });
});
