import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { judgeSight } from '../../../runtime/features/terrain/line-of-sight.js';
import { useDemoTerrain } from '../../../runtime/simulator/demo-terrain.js';
import { holds } from '../../support/property.js';
import { withSite } from '../../support/site.js';
import { assertNear, hgt, northward, putFile, VOID, walled } from './ground.js';

const R = 6_371_008.8;
const DEGREE_M = (R * Math.PI) / 180;
const bulge = (d1, d2) => (d1 * d2) / (2 * (4 / 3) * R);
const fresnel = (d1, d2, mhz) => 17.314 * Math.sqrt((d1 * d2) / (d1 + d2) / mhz);

describe('line of sight', () => {
  const context = withSite();
  const ground = (bytes, name = 'N48E024.hgt') => putFile(context.site, name, bytes);
  const sight = (question, sampling?) => context.site.terrain.lineOfSight(question, sampling);

  it('is blocked on a plain by the curve of the earth alone', async () => {
    ground(hgt(100));
    const half = 0.2 * DEGREE_M;
    const line = await sight(northward(48.1, 48.5));
    assert.equal(line.verdict, 'blocked');
    assertNear(line.distanceM, 2 * half, 0.01);
    assertNear(line.obstructionM, bulge(half, half) - 10, 0.001);
    assertNear(line.raiseM, bulge(half, half) + 0.6 * fresnel(half, half, 868) - 10, 0.01);
    assert.deepEqual([line.sources, line.missingTiles, line.problems], [['files'], [], []]);
  });

  it('ends at the radio horizon, 4.12 km for the root of each height in metres', async () => {
    ground(hgt(0));
    const horizon = (4122 * (Math.sqrt(100) + Math.sqrt(9))) / DEGREE_M;
    const verdictAt = async (share) =>
      (await sight(northward(48.1, 48.1 + horizon * share, { fromMastM: 100, toMastM: 9 }))).verdict;
    assert.deepEqual([await verdictAt(0.998), await verdictAt(1.002)], ['grazing', 'blocked']);
  });

  it('wants 60% of the Fresnel radius at the chosen frequency', async () => {
    ground(hgt(100));
    const half = 0.05 * DEGREE_M;
    const check = (frequencyMhz, mastM) =>
      sight(northward(48.1, 48.2, { frequencyMhz, fromMastM: mastM, toMastM: mastM }));
    for (const [mhz, verdict] of [
      [433, 'grazing'],
      [2400, 'clear'],
    ] as const) {
      const line = await check(mhz, 20);
      assert.equal(line.verdict, verdict);
      assertNear(line.tightest.distanceM, half, 10);
      assertNear(line.tightest.clearanceM, 20 - bulge(half, half), 0.001);
      assertNear(line.tightest.fresnelShare, (20 - bulge(half, half)) / fresnel(half, half, mhz), 0.001);
    }
    const { raiseM } = await check(433, 20);
    assert.equal((await check(433, 20 + raiseM + 0.01)).verdict, 'clear');
    assert.equal((await check(433, 20 + raiseM - 0.01)).verdict, 'grazing');
  });

  it('measures a ridge against unequal masts, and puts the relay on it', async () => {
    ground(walled(100, { 1019: 400, 1020: 400, 1021: 400 }));
    const [d1, d2] = [(0.05 - 1 / 1200) * DEGREE_M, (0.15 + 1 / 1200) * DEGREE_M];
    const line = await sight(northward(48.1, 48.3, { toMastM: 50, relayMastM: 8 }));
    assertNear(line.obstructionM, 400 + bulge(d1, d2) - (110 + (40 * d1) / (d1 + d2)), 0.05);
    assert.deepEqual([line.relay.clear, line.relay.groundM, line.relay.mastM], [true, 400, 8]);
    assertNear(line.relay.lat, 48.15, 0.001);
    for (const [lat, toMastM] of [
      [48.1, 10],
      [48.3, 50],
    ])
      assert.equal((await sight(northward(line.relay.lat, lat, { fromMastM: 8, toMastM }))).obstructionM, 0);
  });

  it('numbers the four highest peaks along the path, and admits when no relay will do', async () => {
    ground(walled(100, { 1060: 500, 1020: 300, 980: 800, 940: 600, 870: 900 }));
    const { peaks, relay, profile } = await sight(northward(48.1, 48.3));
    assert.deepEqual(
      peaks.map(({ lat }) => Math.round((49 - lat) * 1200)),
      [1060, 980, 940, 870],
    );
    assert.ok(!relay.clear && relay.obstructionM > 0);
    assert.ok(profile.length < 520);
    for (const peak of peaks) assert.ok(profile.some(({ groundM }) => groundM === peak.groundM));
  });

  it('finds a ridge one sample wide on a 100 km path, which 80 samples miss', async () => {
    ground(walled(0, { 1800: 900 }, 3601));
    const question = northward(48.05, 48.95, { fromMastM: 400, toMastM: 400 });
    assert.equal((await sight(question)).verdict, 'blocked');
    const coarse = await sight(question, 'meshmap');
    assert.deepEqual([coarse.samples, coarse.profile.length, coarse.obstructionM], [80, 80, 0]);
    assert.equal((await sight(northward(48.1, 48.101), 'meshmap')).samples, 10);
  });

  it('crosses the date line the short way', async () => {
    ground(hgt(10), 'S17E179.hgt');
    ground(hgt(10), 'S17W180.hgt');
    for (const sampling of ['fine', 'meshmap']) {
      const line = await sight(
        northward(-16.5, -16.5, { fromLon: 179.99, toLon: -179.99, fromMastM: 40 }),
        sampling,
      );
      assert.equal(line.verdict, 'clear');
      assertNear(line.distanceM, 0.02 * DEGREE_M * Math.cos((16.5 * Math.PI) / 180), 0.1);
    }
  });

  it('says what terrain is missing, and does not call the path clear', async () => {
    const high = { fromMastM: 500, toMastM: 500 };
    ground(walled(100, { 600: VOID }));
    const beyond = await sight(northward(48.9, 49.1, high));
    assert.deepEqual([beyond.verdict, beyond.missingTiles, beyond.raiseM], ['unknown', ['N49E024'], null]);
    assertNear(beyond.missingM, 0.1 * DEGREE_M, 20);
    assert.ok(
      beyond.profile.every(({ lat, groundM, lineM }) => lineM === null && lat > 49 === (groundM === null)),
    );

    const across = await sight(northward(48.1, 48.9, high));
    assert.deepEqual([across.verdict, across.missingTiles], ['unknown', []]);
    assert.match(across.problems[0], /N48E024 has voids/);
    assert.ok(across.profile.some(({ groundM }) => groundM === null));
    const low = await sight(northward(48.3, 48.7));
    assert.deepEqual([low.verdict, low.relay.clear], ['blocked', false]);
  });

  it('refuses ends that coincide or are too far apart', async () => {
    await assert.rejects(sight(northward(48, 48)), { code: 'zero_distance' });
    await assert.rejects(sight(northward(40, 48)), /890 km apart; the limit is 500 km/);
  });

  it('gives the same answer from either end, and over a gap never a good one', () => {
    const heights = fc.array(fc.option(fc.integer({ min: -400, max: 3000 }), { freq: 30 }), {
      minLength: 3,
      maxLength: 40,
    });
    holds(
      fc.property(heights, fc.nat(4000), (grounds, mastM) => {
        const radios = { fromMastM: mastM, toMastM: mastM, relayMastM: 0, frequencyMhz: 868 };
        const [there, back] = [grounds, grounds.toReversed()].map((each) =>
          judgeSight(
            each.map((groundM, index) => ({ lat: 0, lon: 0, distanceM: index * 500, groundM })),
            radios,
            'fine',
          ),
        );
        assert.equal(there.verdict, back.verdict);
        assertNear(there.obstructionM, back.obstructionM, 1e-6);
        if (grounds.includes(null)) assert.ok(/unknown|blocked/.test(there.verdict) && !there.relay?.clear);
      }),
    );
  });

  it("makes up the demo's ground when first asked, apart from the user's files and behind them", async () => {
    const farm = async () => context.site.terrain.elevations([{ lat: 48.62036, lon: 24.74918 }]);
    useDemoTerrain(context.site);
    assert.ok(!existsSync(join(context.site.options.folder, 'terrain-cache')));
    const madeUp = await farm();
    assertNear(madeUp.heightsM[0], 410, 5);
    assert.deepEqual(madeUp.sources, ['demo']);

    await context.reopen();
    assert.deepEqual((await farm()).heightsM, [null]);
    assert.deepEqual((await context.site.terrain.status()).files, []);
    useDemoTerrain(context.site);
    ground(hgt(7));
    assert.deepEqual((await farm()).heightsM, [7]);
  });
});
