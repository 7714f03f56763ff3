import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, freePort } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { startMosquitto } from '../support/mosquitto.js';
import { needsPrograms } from '../support/programs.js';
import { sensorFrame } from '../support/sensor.js';
import { INSIDE, publishFix, YARD } from '../support/yard.js';

const running = [];
const alarms = async (gateway) => (await gateway.api('alarms')).items;

async function start(options?) {
  const gateway = await startGateway(options);
  running.push(gateway);
  return gateway;
}

async function killOnce(reached) {
  const port = await freePort();
  let gateway = await start();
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
  await publishFix(gateway, 1, INSIDE);
  await eventually(async () => assert.ok(await reached(gateway)), 15_000);
  await gateway.kill();
  gateway = await gateway.restart();
  running.push(gateway);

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
    assert.equal((await alarms(gateway)).length, 1);
    assert.equal((await gateway.api('observations?kind=event')).items.length, 1);
  } finally {
    receiver.close().closeAllConnections();
  }
}

async function stopTheBroker() {
  const mosquitto = await startMosquitto({ persistent: true });
  running.push(mosquitto);
  const gateway = await start({
    args: ['--broker', mosquitto.url],
    ports: { port: await freePort(), mqttPort: mosquitto.port },
  });
  for (const nid of ['a', 'b', 'c']) await gateway.publish(...sensorFrame(nid, 1));
  await gateway.api('rules', { body: { name: 'Silent', when: { type: 'silence', afterS: 5 } } });
  await mosquitto.stop();
  await eventually(async () => assert.notDeepEqual(await alarms(gateway), []), 70_000);
  await sleep(2000);
  assert.deepEqual(
    (await alarms(gateway)).map(({ entity, active }) => [entity, active]),
    [[undefined, true]],
  );
  await mosquitto.restart();
  await eventually(
    async () => assert.equal((await alarms(gateway)).find(({ entity }) => !entity).active, false),
    70_000,
  );
}

const CASES = {
  'notifies after kill -9 once the position is stored, with the receiver down': () =>
    killOnce(async (gateway) => (await gateway.api('stats')).observations.position > 0),
  'notifies after kill -9 once the alarm is raised, with the receiver down': () =>
    killOnce(async (gateway) => (await alarms(gateway)).length > 0),
  'notifies after kill -9 once the first attempt has failed, with the receiver down': () =>
    killOnce(async (gateway) => (await gateway.api('deliveries')).items[0]?.attempts > 0),
  'raises one alarm for a dead broker, not one for each device behind it, and gives the all-clear':
    stopTheBroker,
};

describe('alarms through an outage', function () {
  this.timeout(180_000);
  needsPrograms('mosquitto');
  const outcomes = new Map();

  // They mostly wait for real timers, so they run side by side.
  before(async () => {
    for (const [title, run] of Object.entries(CASES)) {
      outcomes.set(title, run());
      outcomes.get(title).catch(() => undefined);
      await sleep(2000);
    }
  });
  after(async () => {
    for (const each of running.reverse()) await each.stop();
  });

  for (const title of Object.keys(CASES)) it(title, () => outcomes.get(title));
});
