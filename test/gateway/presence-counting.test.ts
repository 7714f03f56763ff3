import assert from 'node:assert/strict';
import { once } from 'node:events';
import WebSocket from 'ws';
import { MAX_BATCH_BYTES } from '../../runtime/protocols/presence/batch.js';
import { hashOfAddress } from '../../runtime/protocols/presence/hashes.js';
import { eventually } from '../support/environment.js';
import { apiClient, startGateway } from '../support/gateway.js';

const heard = (rssis) =>
  rssis.map((rssi, n) => ({ device_hash: hashOfAddress(`A1:B2:C3:D4:E5:0${n}`), rssi }));

describe("occupancy and the presence server's API, through the shipped flows", () => {
  let gateway, base, key, api, request;
  const bulk = (body) => api('detections/bulk', { body, token: '', headers: { 'x-api-key': key } });

  before(async () => {
    gateway = await startGateway();
    base = `${gateway.url}/compat/presence`;
    ({ api, request } = apiClient(base, gateway.token));
    ({ key } = await gateway.api('presence/keys', { body: { name: 'Door' } }));
  });
  after(() => gateway.stop());

  it('shows a batch to the next read and to the socket, and raises an alarm on occupancy', async () => {
    await gateway.api('rules', {
      body: { name: 'Crowded', when: { type: 'threshold', metric: 'people', above: 2 } },
    });
    const socket = new WebSocket(`${base.replace('http', 'ws')}/ws?token=${gateway.token}`);
    const texts: string[] = [];
    await once(
      socket.on('message', (data: Buffer) => texts.push(data.toString())),
      'open',
    );
    socket.send('ping');
    assert.equal(
      (await bulk({ device_id: 'door', name: 'Door', detections: heard([-50, -65, -70, -90]) })).count,
      4,
    );
    assert.deepEqual((await api('statistics/realtime')).total, {
      unique_devices: 4,
      total_detections: 4,
      estimated_people: 3,
    });
    await eventually(async () => {
      assert.match(texts.join(), /^pong,.*detection_event.*"count":4.*stats_update/);
      assert.ok((await gateway.api('alarms')).items.some(({ entity }) => entity === 'scanner:door'));
      assert.equal((await gateway.api('series?entity=scanner:door&metric=people')).points[0][1], 3);
    }, 10_000);
    assert.equal(((await (await fetch(`${base}/health`)).json()) as any).websocket_connections, 1);
    socket.close();
  });

  it('counts, exports and reclassifies', async () => {
    assert.equal((await api('detections/count?zone=MEDIUM')).unique_devices, 2);
    assert.equal((await api('statistics/distribution')).distribution.near.percentage, 25);
    assert.deepEqual(
      (await api('statistics/daily')).statistics.map(({ zone }) => zone),
      ['far', 'medium', 'near'],
    );
    for (const [range, length] of Object.entries({ hour: 6, today: 8, week: 7 }))
      assert.equal((await api(`statistics/histogram?range=${range}`)).buckets.length, length);
    const csv = await request('export/detections/csv?last_days=2&zone=Near');
    assert.equal(
      csv.headers.get('content-disposition'),
      'attachment; filename=detections_last_2d_zone_near.csv',
    );
    assert.match(await csv.text(), /^ID,Device Hash,.*\r\n\d+,\w{64},-50,near,.*,door,.*\r\n$/);
    const { recalculated } = await api('settings/thresholds', {
      method: 'PUT',
      body: { near_threshold: -70, medium_threshold: -80 },
    });
    assert.deepEqual(Object.values(recalculated), [4, 3, 0, 1]);
    assert.equal((await api('settings/thresholds/reset', { body: {} })).thresholds.near_threshold, -60);
  });

  it("keeps a scanner's record, and refuses in that server's form", async () => {
    await api('devices/door', { method: 'PUT', body: { name: 'Front' } });
    assert.equal((await api('devices/door/deactivate', { body: {} })).is_active, false);
    await bulk({ device_id: 'door', name: 'Door', detections: [] });
    assert.deepEqual(
      (await api('devices/')).map(({ name, is_active }) => [name, is_active]),
      [['Front', true]],
    );
    const one = await api('detections/?device_id=door', { body: heard([-44])[0] });
    assert.deepEqual(await api('detections/recent?limit=1'), [one]);
    assert.deepEqual(await (await request('devices/none')).json(), { detail: 'Device no encontrado' });
    assert.deepEqual((await (await request('statistics/realtime?minutes=0')).json()).detail[0].loc, [
      'query',
      'minutes',
    ]);
    assert.equal((await request('statistics/range?start_time=x&end_time=y')).status, 400);
    assert.equal((await request('detections/bulk', { body: {}, token: '' })).status, 401);
  });

  it("takes a crowd's batch whole, for the next read and for occupancy", async () => {
    const detections = Array.from({ length: 900 }, (_, n) => ({
      device_hash: hashOfAddress(`${n}`),
      rssi: -70,
    }));
    assert.equal((await bulk({ device_id: 'fair', detections })).count, 900);
    assert.equal((await api('devices/fair/stats')).total_detections, 900);
    await eventually(
      async () => assert.equal((await gateway.api('entities/scanner:fair')).values.people, 600),
      10_000,
    );
    const body = { device_id: 'fair', detections, padding: 'x'.repeat(MAX_BATCH_BYTES) };
    assert.equal((await request('detections/bulk', { body })).status, 413);
  });

  it('says 0 for an empty room, and nothing for a failing scanner or a late batch', async () => {
    await bulk({ device_id: 'empty', scanner: { interval_s: 40, state: 'scanning' }, detections: [] });
    await bulk({ device_id: 'failing', scanner: { interval_s: 40, state: 'failing' }, detections: [] });
    await bulk({
      device_id: 'late',
      detections: [{ ...heard([-50])[0], timestamp: new Date(Date.now() - 3_600_000) }],
    });
    for (const [id, people] of Object.entries({ empty: 0, failing: null, late: null })) {
      await eventually(
        async () => assert.equal((await gateway.api(`entities/scanner:${id}`)).values.people, people),
        10_000,
      );
      assert.equal(
        (await gateway.api('presence/scanners')).items.find(({ name }) => name === id).people,
        people,
      );
    }
  });
});
