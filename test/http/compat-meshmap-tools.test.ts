import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { PNG } from 'pngjs';
import { observation } from '../support/site.js';
import { listening, withMeshmap } from './meshmap-rig.js';

const HOUR = 3_600_000;
const keyOf = (digit) => digit.repeat(64);
const position = (digit, lat, lon, time = Date.now()) =>
  observation({ kind: 'position', entity: `meshcore:${keyOf(digit)}`, lat, lon, time });

describe('/compat/meshmap', () => {
  const rig = withMeshmap();
  let service;
  afterEach(() => service?.close().closeAllConnections());

  /** Stands in for an outside service. `answer` gives a body, a status, or nothing to stay silent. */
  async function mockService(answer) {
    const asked = [];
    service = createServer((request, response) => {
      asked.push(request.url);
      const reply = answer(new URL(request.url, 'http://mock'));
      if (typeof reply === 'number') response.writeHead(reply).end(request.url);
      else if (reply) response.end(typeof reply === 'string' ? reply : JSON.stringify(reply));
    });
    return { origin: `http://${await listening(service)}`, asked };
  }

  it('takes a token in five forms, and opens nothing without one', async () => {
    for (const [query, headers] of [
      ['?token=viewer', {}],
      ['?access_token=viewer', {}],
      ['', { authorization: 'Bearer viewer' }],
      ['', { 'x-access-token': 'viewer' }],
      ['', { 'x-token': 'viewer' }],
    ]) {
      assert.equal((await rig.fetch(`/snapshot${query}`, headers)).status, 200);
      await (await rig.connect(query, headers)).first('snapshot');
    }
    const paths = ['/snapshot', '/stats', '/api/nodes', '/peers/AB', '/los', '/los/elevations', '/coverage'];
    for (const path of [
      ...paths,
      '/weather/radar/country-bounds',
      '/preview.png',
      '/debug/last',
      '/debug/status',
      '/other',
    ])
      for (const token of ['', 'wrong'])
        assert.deepEqual(await rig.call(path, token), [401, { detail: 'unauthorized' }]);
    for (const path of ['/debug/last', '/debug/status'])
      assert.deepEqual(await rig.call(path, 'operator'), [403, { detail: 'forbidden' }]);
    for (const query of ['', '?token=wrong', '?access_token=two%20words%0A']) {
      const { closed, messages } = await rig.connect(query);
      assert.deepEqual([await closed, messages], [1008, []]);
    }
  });

  it('lists the placed MeshCore nodes, whole or since a time', async () => {
    assert.equal((await rig.get('/api/nodes')).max_last_seen_ts, null);
    const earlier = Math.floor(Date.now() / 1000) * 1000 - 2 * HOUR;
    await rig.add(
      position('B', 48.5, 24.5, earlier + 500),
      position('A', 48.6, 24.6, earlier + HOUR),
      observation({
        kind: 'identity',
        entity: `meshcore:${keyOf('A')}`,
        name: 'Hut',
        role: 'room',
        time: earlier,
      }),
      position('C', 48.7, 24.7, Date.now() - 97 * HOUR),
      position('D', 0, 0),
      observation({ kind: 'position', entity: 'meshtastic:!a1b6eabc', lat: 48, lon: 24 }),
    );
    const whole = await rig.get('/api/nodes');
    const lastSeen = new Date(earlier).toISOString().replace('.000', '');
    assert.deepEqual(whole.nodes, whole.data);
    assert.deepEqual(
      whole.nodes.map(({ name, device_role }) => [name, device_role]),
      [
        ['Hut', 3],
        ['', 1],
      ],
    );
    assert.deepEqual(whole.nodes[1], {
      ...{ public_key: keyOf('B'), name: '', device_role: 1, role: null, battery_voltage: 0 },
      ...{ location: { latitude: 48.5, longitude: 24.5 }, lat: 48.5, lon: 24.5 },
      ...{
        last_seen_ts: earlier / 1000 + 0.5,
        timestamp: earlier / 1000,
        last_seen: lastSeen,
        first_seen: lastSeen,
      },
    });

    const clockAt = (hours) => new Date(earlier + hours * HOUR).toISOString().slice(0, 19);
    for (const [query, ...expected] of [
      ['', 2, false, false],
      [`updated_since=${clockAt(1)}Z`, 1, true, false],
      [`updated_since=${clockAt(1)}`, 1, true, false],
      [`updated_since=${clockAt(3)}+02:00`, 1, true, false],
      [`updated_since=${clockAt(2)}Z`, 0, true, false],
      ['updated_since=yesterday', 2, false, true],
      ...['full', 'ALL', 'snapshot'].map((mode) => [
        `updated_since=${clockAt(2)}Z&mode=${mode}`,
        2,
        false,
        true,
      ]),
    ]) {
      const reply = await rig.get(`/api/nodes?${query}`);
      assert.deepEqual(
        [query, reply.nodes.length, reply.updated_since_applied, reply.updated_since_ignored],
        [query, ...expected],
      );
      assert.equal(reply.max_last_seen_ts, (earlier + HOUR) / 1000);
    }
    for (const format of ['nested', 'object', 'wrapped', 'v2']) {
      const { data, nodes } = await rig.get(`/api/nodes?format=${format}`);
      assert.deepEqual([data, nodes], [{ nodes: whole.nodes }, undefined]);
    }
  });

  it('keeps the last 30 places of a trail', async () => {
    const start = Date.now() - HOUR;
    await rig.add(Array.from({ length: 70 }, (_, n) => position('A', 40 + Math.floor(n / 2), 24, start + n)));
    const trail = (await rig.get('/snapshot')).trails[keyOf('A')];
    assert.deepEqual([trail.length, trail[0][0], trail.at(-1)], [30, 45, [74, 24, (start + 69) / 1000]]);
  });

  it('counts each message once, however often it is asked', async () => {
    const frame = { source: 'test', time: Date.now(), topic: 'meshcore/packets', payload: Buffer.from('{}') };
    for (const total of [3000, 6000, 9000]) {
      await Promise.all(Array.from({ length: 3000 }, () => rig.store.journal.append(frame)));
      for (const { stats } of await Promise.all([rig.get('/stats'), rig.get('/stats')]))
        assert.equal(stats.received_total, total);
    }
    assert.equal((await rig.get('/debug/last', 'admin')).count, 50);
  });

  describe('line of sight', () => {
    const PATH = '/los?lat1=48&lon1=24&lat2=48.09&lon2=24';
    const LENGTH_M = (0.09 * Math.PI * 6_371_000) / 180;
    const useGround = async (heightAt) => {
      const { origin } = await mockService(({ searchParams }) => ({
        status: 'OK',
        results: searchParams
          .get('locations')
          .split('|')
          .map((pair) => ({ elevation: heightAt(parseFloat(pair)) })),
      }));
      rig.site.settings.elevationUrl = `${origin}/v1/srtm90m?key=s3cret`;
    };

    it('agrees with the formulas over a ridge', async () => {
      await useGround((lat) => (Math.abs(lat - 48.045) < 0.001 ? 150 : 100));
      const { profile, profile_points, note, ...reply } = await rig.get(`${PATH}&h1=10&h2=20&profile=true`);
      const top = 150 + (LENGTH_M / 2) ** 2 / (2 * 1.333333 * 6_371_000);
      const [metres, middle] = [(value) => Number(value.toFixed(2)), { lat: 48.045, lon: 24 }];
      assert.deepEqual(reply, {
        ...{
          ok: true,
          blocked: true,
          max_obstruction_m: metres(top - 115),
          samples: 41,
          provider: 'service',
        },
        ...{ distance_m: metres(LENGTH_M), distance_km: 10.008, distance_mi: 6.218 },
        elevation_m: { start: 110, end: 120, max_terrain: 150 },
        suggested: { ...middle, elevation_m: metres(top), clear: true, max_obstruction_m: 0 },
        peaks: [{ index: 1, ...middle, elevation_m: 150, distance_m: metres(LENGTH_M / 2) }],
      });
      assert.deepEqual(
        [profile.length, profile[0], profile[20], profile[40]],
        [41, [0, 110, 110], [metres(LENGTH_M / 2), metres(top), 115], [metres(LENGTH_M), 120, 120]],
      );
      assert.deepEqual(profile_points[20], [48.045, 24, 0.5, 150]);

      const raised = await rig.get(`${PATH}&h1=60&h2=60`);
      assert.deepEqual([raised.blocked, raised.suggested, raised.profile_points], [false, null, undefined]);
    });

    it('gives heights, and fails where the ground is not known', async () => {
      const missing = 'elevation_fetch_failed: No terrain for N48E024';
      assert.deepEqual(await rig.get(PATH), { ok: false, error: missing });
      await useGround((lat) => (lat > 48.05 ? null : lat));
      assert.deepEqual(await rig.get('/los/elevations?locations=47.5,24|480000000,240000000|'), {
        status: 'OK',
        results: [{ elevation: 47.5 }, { elevation: 48 }],
        provider: 'service',
      });
      const { status, error } = await rig.get('/los/elevations?locations=47.5,24|48.5,24');
      assert.equal(status, 'ERROR');
      assert.match(error, /^elevation_fetch_failed: .*N48E024$/);
      assert.doesNotMatch(error, /s3cret/);
    });

    it('names what is wrong with a question', async () => {
      assert.deepEqual(await rig.get('/los?lat1=1e12&lon1=0&lat2=1&lon2=1'), {
        ok: false,
        error: 'invalid_coords',
      });
      assert.deepEqual(await rig.get('/los?lat1=1&lon1=1&lat2=1&lon2=1'), {
        ok: false,
        error: 'zero_distance',
      });
      assert.deepEqual(await rig.call('/los?lat1=1&lon1=1&lat2=1'), [
        422,
        { detail: [{ loc: ['query', 'lon2'], msg: 'Field required', type: 'missing' }] },
      ]);
      for (const [locations, error] of [
        ['', 'missing_locations'],
        ['1,1|'.repeat(201), 'too_many_locations'],
        ['1,1|1', 'invalid_location'],
        ['1,east', 'invalid_coords'],
        ['1,', 'invalid_coords'],
      ])
        assert.deepEqual(await rig.get(`/los/elevations?locations=${locations}`), { status: 'ERROR', error });
    });
  });

  it('finds a country with no internet', async () => {
    const at = (lat, lon) => rig.call(`/weather/radar/country-bounds?lat=${lat}&lon=${lon}`);
    const [[, ukraine], [, boston], [, chukotka], ocean] = await Promise.all([
      at(48.6, 24.7),
      at(42.35, -70.95),
      at(66.5, -175),
      at(30, -40),
    ]);
    const { bounds, boundingbox, source, ...names } = ukraine;
    assert.deepEqual(names, { country_code: 'UA', country_iso3: 'UKR', country_name: 'Ukraine' });
    assert.deepEqual(boundingbox, [bounds.south, bounds.north, bounds.west, bounds.east]);
    assert.deepEqual(boundingbox.slice(1).map(Math.round), [52, 22, 40]);
    // In the harbour. Alaska and Hawaii are other parts.
    assert.deepEqual(
      [boston.country_iso3, ...boston.boundingbox.map(Math.round)],
      ['USA', 25, 49, -125, -67],
    );
    assert.deepEqual(
      [chukotka.country_code, chukotka.bounds.west, Math.round(chukotka.bounds.east)],
      ['RU', -180, -170],
    );
    assert.deepEqual(ocean, [404, { detail: 'country_not_found' }]);
    assert.deepEqual(await at(1e12, 0), [400, { detail: 'invalid_coords' }]);
  });

  describe('coverage', () => {
    it('is off until it has an address, then asks once for all viewers', async () => {
      const [status, { detail }] = await rig.call('/coverage');
      assert.deepEqual([status, detail.split(':')[0]], [503, 'coverage_api_not_configured']);
      const samples = [{ hash: 'u2xv' }];
      const answers = {
        '/a/get-samples': { keys: samples },
        '/get-samples': samples,
        '/coverage.php': { grid_squares: samples },
      };
      const { origin, asked } = await mockService(({ pathname }) => answers[pathname]);
      for (const path of ['/a/?key=s3cret', '/get-samples', '/coverage.php?key=s3cret']) {
        rig.site.settings.coverageUrl = origin + path;
        assert.deepEqual(await Promise.all([rig.get('/coverage'), rig.get('/coverage?url=/other')]), [
          samples,
          samples,
        ]);
      }
      assert.deepEqual(asked, ['/a/get-samples?key=s3cret', '/get-samples', '/coverage.php?key=s3cret']);
    });

    it('says why it failed, and never the key', async () => {
      let reply;
      const { origin, asked } = await mockService(() => reply);
      rig.site.settings.coverageUrl = `${origin.replace('//', '//ann:s3cret@')}/s3cret?key=s3cret`;
      const failsWith = async (status, cause) => {
        const [given, { detail }] = await rig.call('/coverage');
        assert.deepEqual([given, detail.includes('s3cret')], [status, false]);
        assert.match(detail, cause);
      };
      const { timeout } = AbortSignal;
      AbortSignal.timeout = (ms) => timeout.call(AbortSignal, ms === 10_000 ? 20 : ms);
      await failsWith(504, /^coverage_api_timeout$/).finally(() => (AbortSignal.timeout = timeout));
      for (const [answer, status, cause] of [
        [500, 502, /^coverage_api_error: HTTP 500/],
        ['<html>s3cret', 502, /^coverage_api_error: .*JSON/],
        [{ success: false, error: 's3cret is unknown' }, 502, /^coverage_api_error: .*failed/],
        [429, 429, /^coverage_rate_limited/],
      ]) {
        reply = answer;
        await failsWith(status, cause);
      }
      const requests = asked.length;
      await failsWith(429, /^coverage_rate_limited/);
      assert.equal(asked.length, requests);
    });
  });

  it('draws the nodes and links round a place', async () => {
    async function picture(query) {
      const response = await rig.fetch(`/preview.png?${query}`);
      assert.equal(response.headers.get('content-type'), 'image/png');
      const { width, height, data } = PNG.sync.read(Buffer.from(await response.arrayBuffer()));
      assert.deepEqual([width, height], [1200, 630]);
      return (x, y) => data.toString('hex', 4 * (y * width + x), 4 * (y * width + x) + 3);
    }
    // Across the date line, 200 and 400 pixels to the east at zoom 12.
    const lonAt = (pixels) => 179.99 + (360 * pixels) / 2 ** 20 - 360;
    const [a, b] = ['A', 'B'].map((digit) => `meshcore:${keyOf(digit)}`);
    await rig.add(position('A', 0.01, lonAt(200)), position('B', 0.01, lonAt(400)));
    rig.site.mesh.observe(observation({ kind: 'sighting', entity: a, receiver: b, hops: 0 }));
    const [near, far] = await Promise.all([
      picture('lat=0.01&lon=179.99&zoom=12&marker=Red-pin'),
      picture('lat=20&lon=-15&zoom=4&theme=light'),
    ]);
    const [node, link, ground] = [near(800, 315), near(890, 315), near(890, 290)];
    assert.deepEqual(
      [near(600, 315), node, near(1000, 315), ground],
      ['e5484d', '8b98a5', '8b98a5', '1c242c'],
    );
    assert.notEqual(link, near(1100, 315));
    // The Sahara, and the Atlantic.
    assert.deepEqual([far(600, 315), far(800, 250), far(400, 315)], ['2f7df6', 'f4f2ec', 'cfe0ea']);
    for (const query of ['', 'lat=1', 'lat=91&lon=0'])
      assert.equal((await rig.fetch(`/preview.png?${query}`)).status, 400);
  });
});
