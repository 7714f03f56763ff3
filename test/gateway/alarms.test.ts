import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE } from '../../runtime/model/time.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { openLive } from '../support/live.js';
import { INSIDE, publishFix, YARD } from '../support/yard.js';

describe('alarms through the shipped flows', function () {
  this.timeout(90_000);
  let gateway;
  const alarms = async (query = '') => (await gateway.api(`alarms${query}`)).items;
  afterEach(() => gateway?.stop());

  it('raises one for a fence on the live socket, and not for a blurred fix', async () => {
    gateway = await startGateway();
    const fence = await gateway.api('geofences', { body: YARD });
    const live = await openLive(gateway);
    await gateway.api('observations', {
      body: [{ kind: 'position', entity: 'test:blurred', ...INSIDE, accuracyM: 3000 }],
    });
    await publishFix(gateway, 1, INSIDE);
    const [alarm] = await eventually(() =>
      live.all('alarms').length ? live.all('alarms') : assert.fail('no alarm'),
    );
    assert.deepEqual(
      [alarm.entity, alarm.level, alarm.active, alarm.data.fenceId],
      ['meshtastic:!00000007', 'critical', true, fence.id],
    );
    assert.deepEqual(
      (await alarms()).map(({ id }) => id),
      [alarm.id],
    );
    live.socket.terminate();
  });

  it('clears it on leaving, and keeps it open until a named user acknowledges it', async () => {
    gateway = await startGateway();
    await gateway.api('geofences', { body: YARD });
    const fix = (minutesAgo, lat) => ({
      kind: 'position',
      entity: 'test:cow',
      time: Date.now() - minutesAgo * MINUTE,
      ...INSIDE,
      lat,
    });
    await gateway.api('observations', { body: [fix(2, 50.001), fix(0, 50.006)] });
    const { id } = await eventually(async () => {
      const [alarm] = await alarms('?state=open');
      assert.equal(alarm?.active, false);
      return alarm;
    });

    await gateway.api('users', { body: { username: 'ann', role: 'operator', password: 'a-password' } });
    const { token } = await gateway.api('auth/login', { body: { username: 'ann', password: 'a-password' } });
    const path = `alarms/${encodeURIComponent(id)}`;
    assert.equal((await gateway.api(`${path}/acknowledge`, { method: 'POST', token })).acknowledgedBy, 'ann');
    assert.deepEqual(await alarms('?state=open'), []);
    const log = (await gateway.api(`${path}/log`)).items;
    assert.deepEqual(
      log.map(({ change, by }) => [change, by]),
      [
        ['raised', undefined],
        ['cleared', undefined],
        ['acknowledged', 'ann'],
      ],
    );
  });

  it("keeps the alarm of a fence drawn in the node's form while the device is inside", async () => {
    gateway = await startGateway();
    await gateway.deploy((flows) =>
      flows.map((node) =>
        node.type === 'field-geofence' ? { ...node, fences: [{ ...YARD, id: 'drawn' }] } : node,
      ),
    );
    await publishFix(gateway, 1, INSIDE);
    await eventually(async () => assert.equal((await alarms()).length, 1));
    await sleep(3500);
    assert.equal((await alarms())[0].active, true);
  });

  it('stores an uploaded tone, and refuses what is not a WAV file', async () => {
    gateway = await startGateway();
    const upload = (body) => gateway.request('tones/alert', { method: 'PUT', body });
    const wav = 'RIFF....WAVEfmt ................data....';
    assert.match((await (await upload('ID3 an mp3 file')).json()).detail, /not a WAV file/);
    assert.equal((await upload(wav.padEnd(3_000_000))).status, 413);
    assert.equal((await (await upload(wav)).json()).bytes, wav.length);
    assert.equal(await (await gateway.request('tones/alert')).text(), wav);
    assert.equal((await gateway.request('tones/..%2Ffieldstation')).status, 404);
    await gateway.api('tones/alert', { method: 'DELETE' });
    assert.deepEqual((await gateway.api('tones')).items, []);
  });
});
