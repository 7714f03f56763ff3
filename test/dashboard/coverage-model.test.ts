import assert from 'node:assert/strict';
import fc from 'fast-check';
import { boundsAround } from '../../editor-ui/dashboard/pages/planning/coverage/model/earth.js';
import { heightAt } from '../../editor-ui/dashboard/pages/planning/coverage/model/ground.js';
import {
  budgetDb,
  lossAtOneMetreDb,
  rangeM,
  sensitivityDbm,
} from '../../editor-ui/dashboard/pages/planning/coverage/model/link-budget.js';
import {
  clearanceLossDb,
  diffractionLossDb,
} from '../../editor-ui/dashboard/pages/planning/coverage/model/obstruction.js';
import {
  marginDb,
  predict,
  REACHES,
} from '../../editor-ui/dashboard/pages/planning/coverage/model/prediction.js';
import {
  MESHCORE_PRESETS,
  meshtasticModem,
  meshtasticPresetsIn,
} from '../../editor-ui/dashboard/pages/planning/coverage/model/presets.js';
import {
  cellAt,
  cellSideM,
  latitudeOf,
  longitudeOf,
  rasterOver,
} from '../../editor-ui/dashboard/pages/planning/coverage/model/raster.js';
import {
  CHOICES,
  DEFAULTS,
  LIMITS,
  queryOf,
  readPlan,
} from '../../editor-ui/dashboard/pages/planning/coverage/plan.js';
import { holds } from '../support/property.js';

const DEGREE_M = (6_371_000 * Math.PI) / 180;
const LINK: any = {
  ...MESHCORE_PRESETS['USA/Canada'],
  powerDbm: 22,
  gainDb: 3,
  environment: 'free',
  threshold: 'signal',
  leastSignalDbm: -97,
};

const near = (actual, expected, within = 0.005) =>
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not within ${within} of ${expected}`);
/** On the equator. */
const eastBy = (metres) => ({ lat: 0, lon: metres / DEGREE_M });
const reachAt = ({ raster, reaches }, place) => REACHES[reaches[cellAt(raster, place)!]];

/** 80 km square around 0°, 0°, with a height for every 100 m to the east. */
function groundOf(heightEastBy) {
  const half = 40_000 / DEGREE_M;
  const row = Array.from({ length: 801 }, (_, column) => heightEastBy(column * 100 - 40_000));
  return {
    south: -half,
    west: -half,
    north: half,
    east: half,
    columns: 801,
    rows: 2,
    heightsM: Float32Array.from([...row, ...row]),
  };
}

const jobOf = (rest = {}): any => ({
  link: LINK,
  transmitterDatum: 'ground',
  receiverHeightM: 50,
  receiverDatum: 'ground',
  radiusM: 33_000,
  cellM: 300,
  stepM: 100.001,
  ...rest,
});
const mast = (ground?, heightM = 50) => ({ lat: 0, lon: 0, heightM, ground });

describe('the link budget', () => {
  it('gives the figures worked out by formula', () => {
    near(lossAtOneMetreDb(910.525), 31.63);
    near(sensitivityDbm(LINK), -127.54);
    assert.equal(budgetDb(LINK), 122);
    near(rangeM(LINK), 33_000, 50);
    near(budgetDb({ ...LINK, threshold: 'modem' }), 22 + 3 + 127.54 - 10);
  });

  it('shortens the range by the surroundings', () => {
    for (const [environment, exponent, clutterDb] of [
      ['suburban', 2.2, 6],
      ['urban', 2.3, 10],
      ['indoor', 2.7, 18],
    ] as const)
      near(rangeM({ ...LINK, environment }) / 10 ** ((122 - 31.626 - clutterDb) / (10 * exponent)), 1, 1e-4);
  });

  it('never counts a signal that the modem cannot decode', () => {
    near(budgetDb({ ...LINK, leastSignalDbm: -140 }), 25 + 127.54);
  });

  it('knows the modems of both meshes', () => {
    near(sensitivityDbm(MESHCORE_PRESETS['EU/UK (Narrow)']), -130.04);
    const longFast = meshtasticModem('EU_868', 'Long Fast');
    assert.equal(longFast.frequencyMhz, 869.525);
    near(sensitivityDbm(longFast), -131.52);
    near(sensitivityDbm(meshtasticModem('US', 'Long Slow')), -137.03);
    assert.equal(meshtasticModem('LORA_24', 'Long Fast').bandwidthKhz, 812.5);
    const tooWide = meshtasticPresetsIn('US').filter(
      (preset) => !meshtasticPresetsIn('EU_868').includes(preset),
    );
    assert.deepEqual(tooWide, ['Short Turbo', 'Long Turbo']);
  });
});

describe('a path over terrain', () => {
  const overRidge = (ridgeM) =>
    marginDb(jobOf(), mast(groundOf((east) => (east === 2000 ? ridgeM : 0))), eastBy(4000));

  it('loses by the knife edge and by the clearance', () => {
    near(diffractionLossDb(-0.2 - 1 / Math.SQRT2), 13.93);
    near(diffractionLossDb(-0.2 - 2.4 / Math.SQRT2), 20.54);
    assert.equal(diffractionLossDb(-0.19), 0);
    assert.deepEqual([1, 0.6, 0.3, 0, -5].map(clearanceLossDb), [0, 0, 6, 12, 12]);
  });

  it('agrees with the formulas for a ridge half way along 4 km', () => {
    // The Fresnel radius there is 18.15 m, and the earth's bulge 0.24 m.
    near(overRidge(0), 18.33);
    near(overRidge(45), 11.58);
    near(overRidge(80), -13.0);
  });

  it('is blocked by the bulge of a flat earth, unless terrain is left out', () => {
    const job = jobOf({ receiverHeightM: 10 });
    near(
      marginDb(
        job,
        mast(
          groundOf(() => 0),
          10,
        ),
        eastBy(30_000),
      ),
      0.83 - 12,
      0.01,
    );
    near(marginDb(job, mast(undefined, 10), eastBy(30_000)), 0.83);
  });

  it('measures heights from the ground or from the sea', () => {
    const plateau = groundOf((east) => (east === 2000 ? 1080 : 1000));
    const fromSea = jobOf({ transmitterDatum: 'sea', receiverDatum: 'sea', receiverHeightM: 1050 });
    near(marginDb(jobOf(), mast(plateau), eastBy(4000)), overRidge(80));
    near(marginDb(fromSea, mast(plateau, 1050), eastBy(4000)), overRidge(80));
    assert.equal(marginDb(fromSea, mast(plateau, 1050), eastBy(2000)), -Infinity);
  });

  it('reads heights between points, north row first, and none outside', () => {
    const ground = {
      south: 0,
      west: 0,
      north: 1,
      east: 1,
      columns: 2,
      rows: 2,
      heightsM: Float32Array.of(100, 200, 0, 0),
    };
    assert.deepEqual(
      [
        [1, 0],
        [1, 1],
        [0.5, 0.25],
        [1.1, 0],
      ].map(([lat, lon]) => heightAt(ground, lat!, lon!)),
      [100, 200, 62.5, NaN],
    );
  });
});

describe('a prediction', () => {
  it('covers a circle where nothing is in the way, at any latitude and over the date line', () => {
    for (const place of [
      { lat: 0, lon: 0 },
      { lat: 69, lon: 179.9 },
    ]) {
      const { areasM2 } = predict(
        jobOf({ transmitters: [{ ...place, heightM: 5 }], radiusM: 40_000, cellM: 600 }),
      );
      near(areasM2.one / (Math.PI * rangeM(LINK) ** 2), 1, 0.005);
    }
  });

  it('leaves unknown what lies in or behind a gap in the terrain', () => {
    const ground = groundOf((east) => (east > 1000 && east < 1500 ? NaN : 0));
    const shares: number[] = [];
    const prediction = predict(jobOf({ transmitters: [mast(ground)], radiusM: 4000 }), (share) =>
      shares.push(share),
    );
    const reaches = [-3000, 600, 1250, 3000].map((metres) => reachAt(prediction, eastBy(metres)));
    assert.deepEqual(reaches, ['one', 'one', 'unknown', 'unknown']);
    assert.equal(reachAt(prediction, { lat: 0.034, lon: 0.034 }), 'none');
    assert.ok(prediction.areasM2.unknown > 0);
    assert.deepEqual([shares.length, shares.at(-1)], [prediction.raster.rows, 1]);
  });

  it('tells where transmitters overlap', () => {
    const inRow = (...offsets) =>
      predict(
        jobOf({
          transmitters: offsets.map((metres) => ({ ...eastBy(metres), heightM: 5 })),
          radiusM: 3000,
          cellM: 60,
        }),
      );
    // Two circles a radius apart share a lens.
    near(inRow(0, 3000).areasM2.all / (3000 ** 2 * ((2 * Math.PI) / 3 - Math.sqrt(3) / 2)), 1, 0.01);
    const three = inRow(0, 2000, 4000);
    assert.deepEqual(
      [-2000, 0, 2000].map((metres) => reachAt(three, eastBy(metres))),
      ['one', 'several', 'all'],
    );
  });
});

describe('the raster', () => {
  it('has cells of the size asked for, while they are few enough', () => {
    near(cellSideM(rasterOver(boundsAround({ lat: 50, lon: 30 }, 5000), 90)), 90, 0.1);
    near(
      cellSideM(rasterOver(boundsAround({ lat: 50, lon: 30 }, 33_000), 90)),
      66_000 / Math.sqrt(120_000),
      1,
    );
  });

  it('puts each cell where Web Mercator draws its pixel', () => {
    const mercator = (lat) => Math.log(Math.tan(Math.PI / 4 + (lat * Math.PI) / 360));
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    holds(
      fc.property(
        between(-80, 80),
        between(-180, 180),
        between(100, 400_000),
        between(0, 0.999),
        (lat, lon, radiusM, share) => {
          const raster = rasterOver(boundsAround({ lat, lon }, radiusM), 30);
          const { north, south, rows, columns } = raster;
          assert.ok(rows * columns <= 120_000);
          const [row, column] = [Math.floor(share * rows), Math.floor(share * columns)];
          const place = { lat: latitudeOf(raster, row), lon: longitudeOf(raster, column) };
          near(
            (rows * (mercator(north) - mercator(place.lat))) / (mercator(north) - mercator(south)),
            row + 0.5,
          );
          assert.equal(cellAt(raster, { ...place, lon: place.lon - 360 }), row * columns + column);
        },
      ),
    );
  });
});

describe('a plan in the address', () => {
  const read = (text) => readPlan(new URLSearchParams(text));
  const written = (plan) =>
    new URLSearchParams(Object.entries(queryOf(plan)).filter(([, value]) => value) as any);

  it('starts from the defaults, and names only what differs', () => {
    assert.deepEqual(read(''), { origins: [], settings: DEFAULTS });
    near(rangeM(DEFAULTS), 33_000, 50);
    const text = 'from=a&from2=b&height2=30&mesh=meshtastic&region=EU_868';
    assert.equal(String(written(read(text))), text);
    assert.equal(read(`${text}&meshtasticPreset=Short+Turbo`).settings.meshtasticPreset, 'Long Fast');
  });

  it('reads any address as values in range, which come back the same', () => {
    const names = fc.constantFrom(...Object.keys(DEFAULTS), 'from', 'from3', 'height', 'height3');
    const values = fc.oneof(
      fc.string(),
      fc.integer({ min: -200, max: 400 }).map(String),
      fc.constantFrom('constructor', ...Object.values(CHOICES).flat()),
    );
    holds(
      fc.property(fc.dictionary(names, values), fc.constantFrom(...CHOICES.mesh), (query, mesh) => {
        const plan = read({ mesh, ...query });
        for (const [key, [least, most]] of Object.entries(LIMITS))
          assert.ok(plan.settings[key] >= least && plan.settings[key] <= most, key);
        assert.ok(rangeM(plan.settings) > 0);
        assert.deepEqual(readPlan(written(plan)), plan);
      }),
    );
  });
});
