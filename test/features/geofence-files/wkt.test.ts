import assert from 'node:assert/strict';
import { fixture, geometryOf, line, namesOf, preview, skipsOf, TRIANGLE } from './support.js';

const WKT = 'POLYGON ((30.5 50.4, 30.6 50.4, 30.6 50.5))';
const LON_FIRST = { axisOrder: 'lon-lat', radiusM: 5 };

describe('importing WKT', () => {
  it('asks for the order where either would do', () => {
    assert.deepEqual(preview(WKT).questions, ['axisOrder']);
    assert.deepEqual(preview(WKT).fences, []);
    assert.deepEqual(geometryOf(WKT, LON_FIRST), TRIANGLE);
    assert.deepEqual(geometryOf(WKT, { axisOrder: 'lat-lon' }).coordinates[0][0], [50.4, 30.5]);
  });

  it('tells the order from an SRID, a CIRCLE or a longitude beyond 90', () => {
    assert.deepEqual(geometryOf(`SRID=4326;${WKT}`, { axisOrder: 'lat-lon' }), TRIANGLE);
    assert.deepEqual(geometryOf('SRID=32631;POINT(500000 0)', { radiusM: 5 }).coordinates, [3, 0]);
    const [circle, area] = preview(fixture('traccar.wkt')).fences;
    assert.deepEqual(
      [circle.geometry.coordinates, circle.radiusM, area.geometry],
      [[30.53, 50.43], 120.5, TRIANGLE],
    );
    for (const text of ['POINT (-105 40)', 'POINT (40 -105)'])
      assert.deepEqual(geometryOf(text, { radiusM: 5 }).coordinates, [-105, 40]);
  });

  it('is not swayed by one slip, or by shapes that disagree', () => {
    for (const text of ['POLYGON ((30 50, 31 50, 31 95))', 'POINT (-105 40)\nPOINT (40 -105)'])
      assert.deepEqual(preview(text).questions, ['axisOrder']);
  });

  it('reads the spellings of QGIS and PostGIS', () => {
    for (const text of [
      'MultiPolygonZ (((30.5 50.4 1, 30.6 50.4 1, 30.6 50.5 1)))',
      'polygon zm((30.5 50.4 1 2,30.6 50.4 1 2,3.06e1 50.5 1 2));',
      'GEOMETRYCOLLECTION (\r\n  POINT EMPTY,\r\n  POLYGON ((\r\n    30.5 50.4,\r\n    30.6 50.4, 30.6 50.5\r\n  ))\r\n)',
      `GEOMETRYCOLLECTION (\n${WKT}\n)`,
      `"${WKT}"`,
    ]) {
      const { fences, skipped } = preview(text, LON_FIRST);
      assert.deepEqual([fences.map(({ geometry }) => geometry), skipped], [[TRIANGLE], []], text);
    }
    for (const text of ['MULTIPOINT (1 2, 3 4)', 'MULTIPOINT ((1 2), (3 4))'])
      assert.deepEqual(
        preview(text, LON_FIRST).fences.map(({ geometry }) => geometry.coordinates),
        line('1,2 3,4'),
      );
  });

  it('does not take the commas of WKT for those of a table', () => {
    for (const text of [
      `${WKT}\nPOINT (1 2)\nPOINT (3 4)`,
      'GEOMETRYCOLLECTION (POINT (1 2), POINT (3 4), POINT (5 6))',
    ])
      assert.equal(preview(text, LON_FIRST).fences.length, 3, text);
  });

  it('takes a decimal comma in a radius, unless it could part thousands', () => {
    const result = preview('WKT;radius\nPOINT (1 2);12,5\nPOINT (1 2);1,500', LON_FIRST);
    assert.equal(result.fences[0].radiusM, 12.5);
    assert.deepEqual(skipsOf(result), ['Fence 2: bad_number']);
  });

  it('skips a bad line and goes on', () => {
    const lines = [
      'POINT EMPTY',
      'CIRCULARSTRING (0 0, 1 1, 2 0)',
      'POINT (1,5 2,5)',
      'POLYGON ((0 0, 1 1)',
      'POINT (500000 4400000)',
      WKT,
    ];
    const result = preview(lines.join('\n'), LON_FIRST);
    assert.deepEqual(
      result.skipped.map(({ code }) => code),
      ['no_geometry', 'unsupported_shape', 'bad_coordinates', 'malformed', 'not_degrees'],
    );
    assert.deepEqual(namesOf(result), ['Fence 6']);
  });

  it('reads the CSV of QGIS', () => {
    const result = preview(fixture('qgis.csv'), LON_FIRST);
    assert.deepEqual(namesOf(result), ['Pré, "north"', 'Well']);
    assert.deepEqual([result.fences[0].geometry, result.fences[1].radiusM], [TRIANGLE, 12.5]);
    assert.deepEqual(skipsOf(result), ['Not drawn: no_geometry']);
  });

  it('finds the column however the table was saved', () => {
    for (const text of [
      `wkt_geom\tName\r\n${WKT}\tYard`,
      `sep=;\nMy fences;\n;\nname;geom\nYard;SRID=4326;${WKT}\n;\n`,
      `name, note, shape\nYard, "two\nlines", "${WKT}"\n`,
      `Yard|${WKT}`,
      `Place,Notes,\nWKT,name,id\n"${WKT}",Yard,1`,
      `note;name;WKT\nCircle (north);Yard;${WKT}`,
    ]) {
      const { fences, skipped } = preview(text, LON_FIRST);
      assert.deepEqual(
        [fences.map(({ name, geometry }) => [name, geometry]), skipped],
        [[['Yard', TRIANGLE]], []],
        text,
      );
    }
  });

  it("reads Traccar's own list without a question", () => {
    const area = 'LINESTRING (50 30, 51 31)';
    const { fences } = preview([
      { id: 1, name: 'Road', area, attributes: {} },
      { id: 2, name: 'River', area, attributes: { polylineDistance: 60 } },
    ]);
    assert.deepEqual(
      fences.map(({ name, radiusM }) => [name, radiusM]),
      [
        ['Road', 25],
        ['River', 60],
      ],
    );
    assert.deepEqual(fences[0].geometry.coordinates, line('30,50 31,51'));
  });
});
