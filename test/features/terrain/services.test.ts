import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { readSiteSettings } from '../../../runtime/features/site-settings.js';
import {
  ElevationService,
  limitsOf,
  readElevations,
} from '../../../runtime/features/terrain/elevation-service.js';
import { Soundings } from '../../../runtime/features/terrain/soundings.js';
import { readTerrarium } from '../../../runtime/features/terrain/terrarium.js';
import { holds } from '../../support/property.js';
import { startReceiver } from '../../support/receiver.js';
import { withSite } from '../../support/site.js';
import { assertNear, hgt, northward, putFile } from './ground.js';

const placesIn = ({ path }) =>
  new URLSearchParams(path.split('?')[1])
    .get('locations')
    .split('|')
    .map((place) => place.split(',').map(Number));

const answering = (heightAt) => (response, request) =>
  response.end(
    JSON.stringify({
      status: 'OK',
      results: placesIn(request).map(([lat]) => ({ elevation: heightAt(lat) })),
    }),
  );

function terrarium(heightAt) {
  const png = new PNG({ width: 256, height: 256 });
  for (let pixel = 0; pixel < 256 * 256; pixel++) {
    png.data.writeUIntBE(Math.round((heightAt(pixel % 256, pixel >> 8) + 32768) * 256), pixel * 4, 3);
    png.data[pixel * 4 + 3] = 255;
  }
  return PNG.sync.write(png, { colorType: 2, filterType: 1 });
}

describe('terrain services', () => {
  const context = withSite();
  let server;
  beforeEach(async () => (server = await startReceiver()));
  afterEach(() => server.stop());

  describe('elevation', () => {
    const sight = (fromLat, toLat) => {
      context.site.configure(readSiteSettings({ elevationUrl: `${server.url}/v1/srtm90m?key=secret` }));
      return context.site.terrain.lineOfSight(northward(fromLat, toLat, { fromMastM: 900, toMastM: 900 }));
    };

    /** A service with other limits. Each question is about new places, and gives the problems met. */
    let asked = 0;
    function limited(limits, now?) {
      const all = { callsPerDay: null, pauseMs: 0, timeoutS: 30, ...limits };
      const service = new ElevationService(
        context.store.writer,
        new AbortController().signal,
        () => all,
        now,
      );
      return async (count = 1) => {
        const soundings = new Soundings(count, () => ({ lat: ++asked / 1000, lon: 0 }));
        await service.sound(new URL(server.url), soundings, soundings.gaps());
        return soundings.provenance().problems.join();
      };
    }

    it('asks only for what the files lack, 100 points to a call, and only once', async () => {
      server.answer = answering(() => 250);
      putFile(context.site, 'N48E024.hgt', hgt(100));
      assert.equal((await sight(48.1, 48.2)).verdict, 'clear');
      assert.equal(server.requests.length, 0);

      const line = await sight(48.9, 49.6);
      assert.deepEqual([line.verdict, line.sources, line.missingTiles], ['clear', ['files', 'service'], []]);
      assert.deepEqual([line.profile[0].groundM, line.profile.at(-1).groundM], [100, 250]);
      assertNear(line.spacingM, 66_700 / 280, 20);
      assert.deepEqual(server.requests.map((request) => placesIn(request).length).slice(0, -1), [100, 100]);
      assert.ok(server.requests.flatMap(placesIn).every(([lat]) => lat >= 49));
      assert.deepEqual(await sight(48.9, 49.6), line);
      assert.equal(server.requests.length, 3);
    });

    it('takes a null as a gap, not as sea level', async () => {
      server.answer = answering((lat) => (lat > 48.12 && lat < 48.13 ? null : 0));
      const { verdict, missingM, problems } = await sight(48.1, 48.15);
      assert.equal(verdict, 'unknown');
      assertNear(missingM, 1112, 180);
      assert.match(problems[0], /^http:\/\/127.0.0.1:\d+ has no height for 1\d of 6\d points$/);
    });

    it('says when it is refused, without the key in its address', async () => {
      server.answer = (response) => response.writeHead(429, { 'retry-after': '600' }).end();
      const { verdict, problems } = await sight(48.1, 48.5);
      assert.equal(verdict, 'unknown');
      assert.deepEqual(problems, [
        `${server.url} answered HTTP 429: it asks for fewer requests. Try again in 10 minutes`,
      ]);
      assert.equal(server.requests.length, 1);
    });

    it("waits as long as Retry-After says, by the service's own clock", async () => {
      let time = 0;
      const ask = limited({}, () => time);
      const headers = {
        date: 'Mon, 01 Jan 2001 00:00:00 GMT',
        'retry-after': 'Mon, 01 Jan 2001 00:00:30 GMT',
      };
      server.answer = (response) => response.writeHead(429, headers).end();
      assert.match(await ask(), /Try again in 30 seconds/);
      server.answer = answering(() => 1);
      time = 20_000;
      assert.match(await ask(), /Try again in 10 seconds/);
      time = 30_000;
      assert.deepEqual([await ask(), server.requests.length], ['', 2]);
    });

    it('names a service that is slow, gone, moved or something else', async () => {
      server.answer = (response) => response.write('{');
      assert.match(await limited({ timeoutS: 0.05 })(), /did not answer in 0.05 seconds/);
      for (const [answer, cause] of [
        [(response) => response.writeHead(301, { location: '/new' }).end(), /HTTP 301. Set the address/],
        [(response) => response.end('<html>'), /did not answer in JSON/],
        [(response) => response.end('{"results":[]}'), /did not answer with elevations/],
        [(response) => response.end(Buffer.alloc(300_000)), /too great a length/],
      ] as const) {
        server.answer = answer;
        assert.match(await limited({})(), cause);
      }
      await server.stop();
      assert.match(await limited({})(), /refused the connection.*\? Try again/);
    });

    it("keeps to the public host's limits, also across a restart", async () => {
      assert.deepEqual(limitsOf(new URL('https://API.opentopodata.org/v1/srtm30m')), {
        callsPerDay: 1000,
        pauseMs: 1000,
        timeoutS: 6,
      });
      const times = [];
      server.answer = (...call: [unknown, unknown]) =>
        times.push(performance.now()) && answering(() => 1)(...call);
      const limits = { callsPerDay: 3, pauseMs: 60 };
      const ask = limited(limits);
      assert.deepEqual(await Promise.all([ask(), ask()]), ['', '']);
      assert.ok(times[1] - times[0] >= 60);
      await context.reopen();
      assert.match(await limited(limits)(150), /3 calls a day .* used up until midnight UTC/);
      assert.equal(times.length, 3);
    });

    it('reads any answer as one height for each point, or not at all', () => {
      const results = fc.array(fc.oneof(fc.record({ elevation: fc.jsonValue() }), fc.jsonValue()), {
        maxLength: 2,
      });
      holds(
        fc.property(fc.oneof(fc.jsonValue(), fc.record({ results })), (answer: any) => {
          const heights = readElevations(answer, 1);
          if (!heights) return;
          assert.equal(heights.length, 1);
          assert.ok(Number.isNaN(heights[0]) || heights[0] === answer.results[0].elevation);
        }),
      );
    });
  });

  describe('tiles', () => {
    const grid = (rest = {}) => {
      context.site.configure(readSiteSettings({ terrainTileUrl: `${server.url}/{z}/{x}/{y}.png` }));
      return context.site.terrain.grid({
        south: 48.95,
        north: 49.05,
        west: 24.5,
        east: 24.6,
        columns: 11,
        rows: 11,
        ...rest,
      });
    };

    it('fills what the files lack from the right pixels, and keeps the tiles over a restart', async () => {
      // Ground that rises 100 m for each tenth of a degree north, and 10 m for each east.
      server.answer = (response, { path }) => {
        const [z, x, y] = path.match(/\d+/g).map(Number);
        const share = (tile, pixel) => (tile + (pixel + 0.5) / 256) / 2 ** z;
        const latOf = (row) => (Math.atan(Math.sinh(Math.PI * (1 - 2 * share(y, row)))) * 180) / Math.PI;
        response.end(
          terrarium((column, row) => 1000 * (latOf(row) - 48) + 100 * (share(x, column) * 360 - 204)),
        );
      };
      putFile(context.site, 'N48E024.hgt', hgt(7));
      const first = await grid();
      assert.deepEqual([first.sources, first.missing], [['files', 'tiles'], 0]);
      assert.deepEqual(
        [0, 10, 44, 55, 120].map((index) => first.heightsM[index]),
        [1100, 1110, 1060, 7, 7],
      );
      const { length } = server.requests;
      await context.reopen();
      assert.deepEqual([await grid(), server.requests.length], [first, length]);
    });

    it('leaves gaps and says why when the tiles are not tiles, or are refused', async () => {
      server.answer = (response) => response.end('<html>');
      assert.match((await grid()).problems[0], /did not answer with a terrain tile/);
      server.requests.length = 0;
      server.answer = (response) => response.writeHead(429).end();
      const { heightsM, problems, missingTiles } = await grid({ north: 49.5, east: 24.9, rows: 500 });
      assert.deepEqual([new Set(heightsM), missingTiles], [new Set([null]), ['N48E024', 'N49E024']]);
      assert.match(problems.join(), /HTTP 429/);
      assert.ok(server.requests.length <= 4);
    });

    it('reads the sea at its surface, and a damaged tile as it was or not at all', async () => {
      const png = terrarium((column) => (column === 0 ? -40 : 1234.5));
      const heights = await readTerrarium(png);
      assert.deepEqual([...heights.subarray(0, 2)], [0, 1234.5]);
      await holds(
        fc.asyncProperty(fc.nat(png.length - 1), fc.nat(255), fc.boolean(), async (at, byte, cut) => {
          const read = await readTerrarium(
            cut ? png.subarray(0, at) : Buffer.from(png).fill(byte, at, at + 1),
          );
          if (read) assert.deepEqual(read, heights);
        }),
        60,
      );
    });
  });
});
