import assert from 'node:assert/strict';
import { mock } from 'node:test';
import fc from 'fast-check';
import { readSiteSettings } from '../../runtime/features/site-settings.js';
import { readBreezes } from '../../runtime/features/weather/open-meteo.js';
import { Radar } from '../../runtime/features/weather/radar.js';
import { latestFrame } from '../../runtime/features/weather/rainviewer.js';
import { weatherRoutes } from '../../runtime/features/weather/routes.js';
import { latticeOver } from '../../runtime/features/weather/wind-lattice.js';
import { Wind } from '../../runtime/features/weather/wind.js';
import { MINUTE } from '../../runtime/model/time.js';
import { ServiceError } from '../../runtime/support/outside-service.js';
import { holds } from '../support/property.js';
import { startReceiver } from '../support/receiver.js';
import { withSite } from '../support/site.js';
import { RADAR_TILE, startWeatherServices } from '../support/weather.js';

const VIEW = { south: 50, west: 30, north: 50.6, east: 31 };
const IMPATIENT = { timeoutS: 0.05, limits: [] };

describe('weather', () => {
  let services, clock, skippedMs;
  const refuse = (status, headers = {}) =>
    (services.answer = (response) => response.writeHead(status, headers).end());

  beforeEach(async () => {
    services = await startWeatherServices();
    const realNow = performance.now.bind(performance);
    skippedMs = 0;
    clock = mock.method(performance, 'now', () => realNow() + skippedMs);
  });
  afterEach(() => {
    clock.mock.restore();
    return services.stop();
  });

  describe('on a site', () => {
    const context = withSite();

    it('is off until an address is set, and again once it is cleared', async () => {
      const routes = weatherRoutes(context.site);
      const get = (path): any => routes.find((each) => each.path === path)!.handle({ query: VIEW } as any);
      const codes = async () => [
        (await get('/weather/radar')).problem?.code,
        (await get('/weather/wind')).problem?.code,
      ];
      assert.deepEqual(await codes(), ['off', 'off']);
      context.site.configure(readSiteSettings({ windUrl: `${services.windUrl}?apikey=k` }));
      assert.deepEqual(get('/weather'), { radar: false, wind: true });
      assert.deepEqual(await codes(), ['off', undefined]);
      context.site.configure(readSiteSettings({}));
      assert.deepEqual(await codes(), ['off', 'off']);
      assert.equal(services.requests.length, 1);
      assert.match(services.requests[0].path, /^\/v1\/forecast\?apikey=k&latitude=/);
    });
  });

  describe('radar', () => {
    it('fetches the list and each tile once for all viewers', async () => {
      const radar = new Radar(services.radarUrl);
      const frameTime = services.frameTimeS * 1000;
      for (const report of await Promise.all([radar.report(), radar.report()]))
        assert.deepEqual(report, { frameTime, problem: null });
      const tile = () => radar.tile(frameTime, 7, 74, 43);
      assert.deepEqual([...(await Promise.all([tile(), tile()])), await tile()], Array(3).fill(RADAR_TILE));
      assert.deepEqual(
        services.requests.map(({ path }) => path),
        ['/public/weather-maps.json', `/v2/radar/${services.frameTimeS}/256/7/74/43/4/1_1.png`],
      );

      services.frameTimeS += 600;
      skippedMs = 5 * MINUTE;
      assert.equal((await radar.report()).frameTime, frameTime + 10 * MINUTE);
    });

    it('asks for no tile that cannot exist', async () => {
      const radar = new Radar(services.radarUrl);
      const time = (await radar.report()).frameTime!;
      for (const [zoom, x, y] of [
        [8, 0, 0],
        [2, 4, 0],
        [2, 0, -1],
        [NaN, 0, 0],
        [2, 0.5, 0],
      ])
        await assert.rejects(radar.tile(time, zoom, x, y), { code: 'invalid' });
      await assert.rejects(radar.tile(1, 0, 0, 0), { code: 'not_found' });
      assert.equal(services.requests.length, 1);
    });

    it('stays within 100 requests a minute', async () => {
      const radar = new Radar(services.radarUrl);
      const time = (await radar.report()).frameTime!;
      await Promise.allSettled(Array.from({ length: 120 }, (_, x) => radar.tile(time, 7, x, 0)));
      assert.equal(services.requests.length, 100);
      assert.equal((await radar.report()).problem?.code, 'rate_limited');
      assert.deepEqual(await radar.tile(time, 7, 0, 0), RADAR_TILE);
      skippedMs = 1.1 * MINUTE;
      assert.deepEqual(await radar.tile(time, 7, 119, 0), RADAR_TILE);
    });

    it('keeps the last frame when told to slow down, and waits as long as asked', async () => {
      const radar = new Radar(services.radarUrl);
      const { frameTime } = await radar.report();
      refuse(429, { 'retry-after': '600' });
      for (skippedMs of [5 * MINUTE, 14 * MINUTE]) {
        const report = await radar.report();
        assert.deepEqual([report.frameTime, report.problem?.code], [frameTime, 'rate_limited']);
      }
      assert.equal(services.requests.length, 2);
      services.answer = services.answerAsUsual;
      skippedMs = 16 * MINUTE;
      assert.equal((await radar.report()).problem, null);
    });

    it('says when the service is slow, lists nothing or sends no picture', async () => {
      const radar = new Radar(services.radarUrl);
      const time = (await radar.report()).frameTime!;
      services.answer = (response) => response.end('<html>');
      await assert.rejects(radar.tile(time, 0, 0, 0), /not a PNG/);
      assert.match((await radar.report()).problem!.message, /not a PNG/);

      services.answer = (response) =>
        response.end(JSON.stringify({ host: services.url, radar: { past: null } }));
      assert.equal((await new Radar(services.radarUrl).report()).problem?.code, 'no_data');
      services.answer = () => {};
      assert.match(
        (await new Radar(services.radarUrl, IMPATIENT).report()).problem!.message,
        /did not answer in/,
      );
    });

    it('does not follow the list to another server', async () => {
      const other = await startReceiver();
      services.tileHost = other.url;
      const radar = new Radar(services.radarUrl);
      const { problem } = await radar.report();
      const tile = await radar.tile(services.frameTimeS * 1000, 0, 0, 0).catch(({ code }) => code);
      await other.stop();
      assert.match(problem!.message, /names another host/);
      assert.deepEqual([tile, other.requests], ['not_found', []]);
    });

    it('reads a list without being led astray by it', () => {
      const listUrl = new URL('https://api.rainviewer.com/public/weather-maps.json');
      const read = (host, path = '/v2/radar/a1') =>
        latestFrame({ host, radar: { past: [{ time: 9, path }] } }, listUrl);
      const tiles = 'https://tilecache.rainviewer.com';
      assert.deepEqual(read(tiles), { time: 9000, url: `${tiles}/v2/radar/a1` });
      for (const host of [
        'http://tilecache.rainviewer.com',
        `${tiles}.example`,
        `${tiles}:8443`,
        `${tiles}@tiles.example`,
      ])
        assert.throws(() => read(host), /another host/);
      for (const path of ['.example/a', '/../a', '/a?b', '']) assert.equal(read(tiles, path), undefined);

      const frame = fc.oneof(fc.jsonValue(), fc.record({ time: fc.integer(), path: fc.webPath() }));
      const shaped = fc.record({ host: fc.constant(tiles), radar: fc.record({ past: fc.array(frame) }) });
      holds(
        fc.property(fc.oneof(fc.jsonValue(), shaped), (list) => {
          try {
            assert.ok(latestFrame(list, listUrl)?.url.startsWith(`${tiles}/`) ?? true);
          } catch (error) {
            assert.ok(error instanceof ServiceError);
          }
        }),
      );
    });
  });

  describe('wind', () => {
    it('shares places among views that overlap, for 15 minutes', async () => {
      const wind = new Wind(services.windUrl);
      const [{ points, problem }, other] = await Promise.all([
        wind.report(VIEW),
        wind.report({ ...VIEW, west: 30.01, north: 50.59 }),
      ]);
      assert.deepEqual([problem, points[0]!.speedMps, points[0]!.fromDeg], [null, 5, 270]);
      assert.deepEqual(other.points, points);
      assert.equal(services.requests.length, 1);

      const moved = await wind.report({ ...VIEW, west: 30.2, east: 31.2 });
      const asked = new URL(services.requests[1].path, services.url).searchParams.get('latitude')!.split(',');
      assert.ok(asked.length < moved.points.length / 2);
      skippedMs = 15 * MINUTE;
      await wind.report(VIEW);
      assert.equal(services.requests.length, 3);
    });

    it('reads the answer for a single place', async () => {
      const { points } = await new Wind(services.windUrl).report({
        south: 50,
        west: 30,
        north: 50,
        east: 30,
      });
      assert.equal(points.length, 1);
    });

    it('leaves out nulls, and never shows them as calm', async () => {
      services.windAt = (lat) => ({ wind_speed_10m: lat > 50.3 ? null : 0, wind_direction_10m: 0 });
      const { points, problem } = await new Wind(services.windUrl).report(VIEW);
      assert.ok(points.length > 0 && points.every(({ lat }) => lat <= 50.3));
      assert.match(problem!.message, /has no values for \d+ of \d+ places/);
    });

    it('gives old values with the cause while the service fails, but not for ever', async () => {
      const wind = new Wind(services.windUrl);
      const { points } = await wind.report(VIEW);
      refuse(429);
      skippedMs = 20 * MINUTE;
      for (const report of [await wind.report(VIEW), await wind.report(VIEW)])
        assert.deepEqual([report.points, report.problem?.code], [points, 'rate_limited']);
      assert.equal(services.requests.length, 2);
      skippedMs = 121 * MINUTE;
      assert.deepEqual((await wind.report(VIEW)).points, []);

      services.answer = () => {};
      assert.match(
        (await new Wind(services.windUrl, IMPATIENT).report(VIEW)).problem!.message,
        /did not answer in/,
      );
    });

    it('counts each place against 600 a minute', async () => {
      const wind = new Wind(services.windUrl);
      const views = Array.from({ length: 80 }, (_, step) => ({
        ...VIEW,
        west: 2 * step,
        east: 2 * step + 1,
      }));
      const reports = await Promise.all(views.map((view) => wind.report(view)));
      const answered = reports.flatMap(({ points }) => points).length;
      assert.ok(answered > 600 - 48 && answered <= 600, `${answered} places`);
      assert.ok(reports.some(({ problem }) => problem?.code === 'rate_limited'));
    });

    it('refuses a view that is inside out', () =>
      assert.rejects(new Wind(services.windUrl).report({ ...VIEW, west: 170, east: -170 }), {
        code: 'invalid',
      }));

    it('lays 1 to 48 distinct places on the globe for any view', () => {
      const span = (limit) =>
        fc
          .array(fc.double({ min: -limit, max: limit, noNaN: true }), { minLength: 2, maxLength: 2 })
          .map((ends) => ends.sort((a, b) => a - b));
      holds(
        fc.property(span(90), span(720), ([south, north], [west, east]) => {
          const places = latticeOver({ south, west, north, east });
          assert.ok(places.length >= 1 && places.length <= 48);
          assert.equal(new Set(places.map(({ lat, lon }) => `${lat},${lon}`)).size, places.length);
          assert.ok(places.every(({ lat, lon }) => Math.abs(lat) <= 90 && Math.abs(lon) <= 180));
        }),
      );
    });

    it('reads any answer as values in range or none', () => {
      const value = fc.oneof(fc.jsonValue(), fc.integer({ min: -50, max: 400 }));
      const shaped = fc.record({ current: fc.record({ wind_speed_10m: value, wind_direction_10m: value }) });
      holds(
        fc.property(fc.array(fc.oneof(fc.jsonValue(), shaped)), (answer) => {
          for (const breeze of readBreezes(answer, answer.length))
            assert.ok(!breeze || (breeze.speedMps >= 0 && breeze.fromDeg >= 0 && breeze.fromDeg <= 360));
          assert.throws(() => readBreezes(answer, answer.length + 1), ServiceError);
        }),
      );
    });
  });
});
