import assert from 'node:assert/strict';
import { once } from 'node:events';
import express from 'express';
import { serveCompat } from '../../runtime/http/compat/compat.js';
import { presence } from '../../runtime/http/compat/presence/index.js';
import { histogramOf } from '../../runtime/http/compat/presence/statistics.js';
import { DAY, HOUR, MINUTE } from '../../runtime/model/time.js';
import { apiClient } from '../support/gateway.js';
import { observation, withSite } from '../support/site.js';

const heard = (device, rssi, time, scanner = 'hall') =>
  observation({ kind: 'sighting', entity: `anon:${device}`, receiver: `scanner:${scanner}`, rssi, time });
const report = (scanner, time) => observation({ kind: 'identity', entity: `scanner:${scanner}`, time });

describe("the presence server's API", () => {
  const t = withSite();
  let server, base, api, request;
  const refusal = async (path, options?) => {
    const response = await request(path, options);
    return [response.status, (await response.json()).detail];
  };

  beforeEach(async () => {
    await t.site.presence.change({ timeZone: 'Europe/Madrid' });
    t.site.accounts.userOfToken = async (role) => ({ username: role, role });
    server = express()
      .use(serveCompat(t.site, presence(t.site)).router)
      .listen(0, '127.0.0.1');
    await once(server, 'listening');
    base = `http://127.0.0.1:${server.address().port}`;
    ({ api, request } = apiClient(base, 'operator'));
  });
  afterEach(() => server.close().closeAllConnections());

  it('says what it is to anyone, and lets a page elsewhere ask', async () => {
    assert.deepEqual(await (await fetch(base)).json(), {
      app: 'Fieldstation',
      version: 'v1',
      environment: 'production',
      status: 'running',
    });
    const preflight = await fetch(`${base}/api/v1/settings/thresholds`, { method: 'OPTIONS' });
    assert.match(preflight.headers.get('access-control-allow-methods'), /PUT/);
    assert.match(preflight.headers.get('access-control-allow-headers'), /Authorization.*X-API-Key/);
    const { status, headers } = await request('devices/', { token: '' });
    assert.deepEqual([status, headers.get('access-control-allow-origin')], [401, '*']);
    assert.equal((await request('settings/thresholds/reset', { body: {}, token: 'viewer' })).status, 403);
  });

  for (const { date, offset, hours, clock } of [
    { date: '2025-03-30', offset: '+01:00', hours: 23, clock: ['01:00+01', '03:00+02', '04:00+02'] },
    { date: '2025-10-26', offset: '+02:00', hours: 25, clock: ['01:00+02', '02:00+02', '02:00+01'] },
  ]) {
    it(`follows the clock on a day of ${hours} hours`, async () => {
      const midnight = Date.parse(`${date}T00:00${offset}`);
      // One device in each hour, and in the hours on either side of the day.
      await t.add(Array.from({ length: hours + 2 }, (_, n) => heard(n, -50, midnight + (n - 1) * HOUR)));
      const clockOf = ({ period_start }) => period_start.slice(11, 16) + period_start.slice(-6, -3);

      const { statistics } = await api(`statistics/hourly?date=${date}`);
      assert.deepEqual([statistics.length, statistics.slice(1, 4).map(clockOf)], [hours, clock]);
      assert.deepEqual((await api(`statistics/daily?start_date=${date}&end_date=${date}`)).statistics, [
        {
          period_type: 'day',
          period_start: `${date}T00:00:00.000${offset}`,
          zone: 'near',
          unique_devices: hours,
          total_detections: hours,
          estimated_people: Math.round(hours / 1.5),
          avg_rssi: -50,
        },
      ]);

      const totals = async (range) => {
        const now = midnight + 3 * HOUR + 15 * MINUTE;
        const { buckets }: any = await histogramOf(t.site.presence.counts, range, now);
        return buckets.map(({ total }) => total);
      };
      assert.deepEqual(await totals('hour'), [1, 0, 0, 0, 0, 0]);
      assert.deepEqual(await totals('today'), [hours - 21, 3, 3, 3, 3, 3, 3, 3]);
      assert.deepEqual(await totals('week'), [0, 0, 0, 0, 0, 1, hours]);
    });
  }

  it("counts a range with both its ends, in the site's time unless it has an offset", async () => {
    const noon = Date.parse('2025-06-01T12:00+02:00');
    await t.add(heard('a', -50, noon), heard('a', -81, noon + HOUR), heard('b', -80, noon, 'yard'));
    await t.add(heard('c', -50, noon - 1), heard('d', -50, noon + HOUR + 1));
    const range = await api(
      'statistics/range?start_time=2025-06-01T12:00:00&end_time=2025-06-01T12:00:00+01:00',
    );
    assert.deepEqual(range, {
      timestamp: range.timestamp,
      start_time: '2025-06-01T12:00:00.000+02:00',
      end_time: '2025-06-01T13:00:00.000+02:00',
      total: { unique_devices: 2, total_detections: 3, estimated_people: 1, avg_rssi: null },
      by_zone: {
        far: { unique_devices: 2, total_detections: 2, estimated_people: 1, avg_rssi: -80.5 },
        near: { unique_devices: 1, total_detections: 1, estimated_people: 1, avg_rssi: -50 },
      },
    });
    const yard = await api('statistics/range?start_time=2025-06-01&end_time=2025-06-02&device_id=yard');
    assert.equal(yard.total.total_detections, 1);
    assert.equal((await api('statistics/daily?end_date=2025-06-08')).start_date, '2025-06-01');

    const csv = await request(
      'export/detections/csv?start_date=2025-06-01&end_date=2025-06-01&last_days=1&zone=x',
    );
    assert.equal(
      csv.headers.get('content-disposition'),
      'attachment; filename=detections_2025-06-01_to_2025-06-01.csv',
    );
    assert.equal(csv.headers.get('content-type'), 'text/csv; charset=utf-8');
    const rows = (await csv.text()).trim().split('\r\n');
    assert.deepEqual(
      [rows.length, rows[1]],
      [6, '5,d,-50,near,2025-06-01T13:00:00.001+02:00,hall,2025-06-01,13:00:00'],
    );
  });

  it('registers a scanner once, and tells which are active and what each has heard', async () => {
    const gate = await api('devices/register', { body: { device_id: 'gate', location: 'Lane' } });
    assert.deepEqual(
      [gate.name, gate.location, gate.is_active, gate.last_seen],
      ['gate', 'Lane', true, null],
    );
    assert.deepEqual(await api('devices/register', { body: { device_id: 'gate', name: 'Other' } }), gate);

    const now = Date.now();
    await t.add(report('yard', now - 2 * HOUR), report('hall', now - MINUTE));
    await t.add(heard('a', -50, now - DAY), heard('b', -50, now - MINUTE));
    const idsOf = async (path) => (await api(path)).map(({ device_id }) => device_id);
    assert.deepEqual(await idsOf('devices/active'), ['hall']);
    assert.deepEqual(await idsOf('devices/active?threshold_minutes=180'), ['hall', 'yard']);
    await api('devices/hall/deactivate', { method: 'POST' });
    assert.deepEqual(await idsOf('devices/?active_only=true'), ['gate', 'yard']);
    assert.equal((await api('devices/hall/activate', { method: 'POST' })).is_active, true);

    const stats = await api('devices/hall/stats');
    assert.deepEqual(
      [
        stats.total_detections,
        ...[stats.first_detection, stats.last_detection, stats.last_seen].map(Date.parse),
      ],
      [2, now - DAY, now - MINUTE, now - MINUTE],
    );
    assert.equal((await api('devices/gate/stats')).first_detection, null);
  });

  it("refuses in that server's form", async () => {
    const thresholds = (near_threshold) => ({
      method: 'PUT',
      body: { near_threshold, medium_threshold: -70 },
    });
    assert.deepEqual(await refusal('settings/thresholds', thresholds(-70)), [
      400,
      'near_threshold debe ser mayor que medium_threshold',
    ]);
    assert.deepEqual(await refusal('detections/count?zone=roof'), [400, 'Zona inválida: roof']);
    assert.deepEqual(await refusal('devices/none/activate', { method: 'POST' }), [
      404,
      'Device no encontrado',
    ]);
    for (const [path, status, options] of [
      ['settings/thresholds', 422, thresholds(0)],
      ['devices/register', 422, { body: { device_id: 'two\nlines' } }],
      ['detections/recent?limit=1001', 422],
      ['statistics/histogram?range=year', 422],
      ['statistics/range?start_time=2025-06-01&end_time=2025-06-01', 400],
      ['statistics/hourly?date=2025-02-30', 400],
      ['statistics/hourly?date=9999-12-31', 400],
      ['statistics/daily?start_date=2025-06-02&end_date=2025-06-01', 400],
    ] as const)
      assert.equal((await refusal(path, options))[0], status, path);
  });
});
