import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE } from '../../runtime/model/time.js';
import { positionFrame } from '../../runtime/simulator/meshtastic/packets.js';
import { eventually, freePort } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { openLive } from '../support/live.js';
import { startMosquitto } from '../support/mosquitto.js';
import { needsPrograms } from '../support/programs.js';
import { sensorFrame } from '../support/sensor.js';

const YARD = {
  name: 'Yard',
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [10, 50],
        [10.003, 50],
        [10.003, 50.002],
        [10, 50.002],
        [10, 50],
      ],
    ],
  },
  on: ['enter'],
  level: 'critical',
};
const INSIDE = { lat: 50.001, lon: 10.0015 };

describe('alarms through the shipped flows', function () {
  this.timeout(90_000);
  let gateway, mosquitto;
  const alarms = async (query = '') => (await gateway.api(`alarms${query}`)).items;
  const publishFix = (id, fix) => {
    const { topic, payload } = positionFrame({ from: 7, id, gateway: 2 }, fix);
    return gateway.publish(topic, payload);
  };
  afterEach(async () => {
    await gateway?.stop();
    await mosquitto?.stop();
    gateway = mosquitto = undefined;
  });

  it('raises one for a fence on the live socket, and not for a blurred fix', async () => {
    gateway = await startGateway();
    const fence = await gateway.api('geofences', { body: YARD });
    const live = await openLive(gateway);
    await gateway.api('observations', {
      body: [{ kind: 'position', entity: 'test:blurred', ...INSIDE, accuracyM: 3000 }],
    });
    await publishFix(1, INSIDE);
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
    await publishFix(1, INSIDE);
    await eventually(async () => assert.equal((await alarms()).length, 1));
    await sleep(3500);
    assert.equal((await alarms())[0].active, true);
  });

  for (const [moment, reached] of [
    ['the position is stored', async () => (await gateway.api('stats')).observations.position > 0],
    ['the alarm is raised', async () => (await alarms()).length > 0],
    ['the first attempt has failed', async () => (await gateway.api('deliveries')).items[0]?.attempts > 0],
  ] as const) {
    it(`notifies after kill -9 once ${moment}, with the receiver down`, async () => {
      const port = await freePort();
      gateway = await startGateway();
      await gateway.api('geofences', { body: YARD });
      // A pause before each step makes sure that the kill falls between this step and the next.
      await gateway.deploy((flows) =>
        flows.flatMap((node) => {
          if (node.type === 'field-notify')
            return { ...node, credentials: { url: `http://127.0.0.1:${port}/hook` } };
          if (node.type !== 'field-geofence' && node.type !== 'field-alarm') return node;
          const pause = {
            type: 'delay',
            pauseType: 'delay',
            timeout: 1,
            timeoutUnits: 'seconds',
            outputs: 1,
          };
          return [
            { ...node, wires: [[`${node.id}-pause`]] },
            { ...pause, id: `${node.id}-pause`, z: node.z, x: 0, y: 0, wires: node.wires },
          ];
        }),
      );
      await publishFix(1, INSIDE);
      await eventually(async () => assert.ok(await reached()), 15_000);
      await gateway.kill();
      gateway = await gateway.restart();

      const ids = [];
      const receiver = createServer((request, response) => {
        ids.push(request.headers['webhook-id']);
        // The first answer is lost, so the sender must repeat itself.
        request.resume().on('end', () => (ids.length === 1 ? request.destroy() : response.end()));
      });
      await once(receiver.listen(port, '127.0.0.1'), 'listening');
      try {
        await eventually(
          async () =>
            assert.deepEqual(
              (await gateway.api('deliveries')).items.map(({ state }) => state),
              ['delivered'],
            ),
          40_000,
        );
        await sleep(1500);
        assert.deepEqual(ids, [ids[0], ids[0]]);
        assert.equal((await alarms()).length, 1);
        assert.equal((await gateway.api('observations?kind=event')).items.length, 1);
      } finally {
        receiver.close().closeAllConnections();
      }
    });
  }

  describe('with an external broker', () => {
    needsPrograms('mosquitto');

    it('raises one alarm for a dead broker, not one for each device behind it, and gives the all-clear', async () => {
      mosquitto = await startMosquitto({ persistent: true });
      gateway = await startGateway({
        args: ['--broker', mosquitto.url],
        ports: { port: await freePort(), mqttPort: mosquitto.port },
      });
      for (const nid of ['a', 'b', 'c']) await gateway.publish(...sensorFrame(nid, 1));
      await gateway.api('rules', { body: { name: 'Silent', when: { type: 'silence', afterS: 5 } } });
      await mosquitto.stop();
      await eventually(async () => assert.notDeepEqual(await alarms(), []), 70_000);
      await sleep(2000);
      assert.deepEqual(
        (await alarms()).map(({ entity, active }) => [entity, active]),
        [[undefined, true]],
      );
      await mosquitto.restart();
      await eventually(
        async () => assert.equal((await alarms()).find(({ entity }) => !entity).active, false),
        70_000,
      );
    }).timeout(180_000);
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
