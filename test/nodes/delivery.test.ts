import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import mqtt from 'mqtt';
import { statsOf } from '../../runtime/features/status/stats.js';
import { eventually } from '../support/environment.js';
import { helper, withFlows } from '../support/flows.js';
import { sensorFrame } from '../support/sensor.js';

/** Long enough for the checkpoint to pass whatever a flow has finished with. */
const SETTLE_MS = 900;

describe('field-mqtt-in', () => {
  const t = withFlows();
  const input = (wires, rest = {}) => ({
    id: 'in',
    type: 'field-mqtt-in',
    name: 'Sensors',
    topics: 'tele/+/v1',
    wires: [wires],
    ...rest,
  });
  const decode = (wires) => ({ id: 'cbor', type: 'field-cbor', wires: [wires] });
  const store = { id: 'store', type: 'field-store', wires: [['out']] };
  const levels = () => t.received.map(({ payload }) => payload.values['probe.level']);
  async function publish(...frames) {
    const client = await mqtt.connectAsync(`mqtt://127.0.0.1:${t.mqttPort}`);
    await Promise.all(frames.map(([topic, payload]) => client.publishAsync(topic, payload, { qos: 1 })));
    await client.endAsync();
  }

  it('has a frame in the journal when it acknowledges it, with nothing wired', async () => {
    await t.load([input([])]);
    await publish(sensorFrame('a', 1));
    assert.equal((await t.site.store.reader.selectFrom('journal').selectAll().execute()).length, 1);
  });

  it('takes any root for a leading *', async () => {
    await t.load([input(['out'], { topics: '*/2/e/#' })]);
    await publish(['other/2/x', ''], ['msh/2/e/a', ''], ['/mesh/2/e/a', ''], ['msh/US/CA/x/2/e/a/b', '']);
    await eventually(() =>
      assert.deepEqual(
        t.received.map(({ topic }) => topic),
        ['msh/2/e/a', '/mesh/2/e/a', 'msh/US/CA/x/2/e/a/b'],
      ),
    );
  });

  it('does not send again what has been stored', async () => {
    await t.load([input(['cbor']), decode(['store']), store]);
    await publish(sensorFrame('a', 1));
    await eventually(() => assert.deepEqual(levels(), [1]));
    assert.equal(t.received[0].replay, undefined);
    await sleep(SETTLE_MS);
    await t.stop();
    await t.load([input(['cbor']), decode(['out'])]);
    await publish(sensorFrame('a', 2));
    await eventually(() => assert.deepEqual(levels(), [1, 2]));
  });

  const HOLDERS = {
    'a Delay node': { type: 'delay', pauseType: 'delay', timeout: 60, timeoutUnits: 'seconds', outputs: 1 },
    'a Function node that does not say so': {
      type: 'function',
      func: 'setTimeout(() => node.send(msg), 60000);',
      outputs: 1,
    },
  };
  for (const [name, holder] of Object.entries(HOLDERS)) {
    it(`replays a frame that was waiting in ${name}, with its first time`, async () => {
      await t.load([input(['cbor']), decode(['slow']), { id: 'slow', ...holder, wires: [['store']] }, store]);
      await publish(sensorFrame('a', 1));
      const published = Date.now();
      await sleep(SETTLE_MS);
      await t.stop();
      await t.load([input(['cbor']), decode(['store']), store]);
      await eventually(() => assert.deepEqual(levels(), [1]));
      assert.equal(t.received[0].replay, true);
      assert.ok(t.received[0].payload.time <= published);
    });
  }

  it('keeps the checkpoint behind a frame of which only one part has reached the store', async () => {
    const fork = {
      id: 'fork',
      type: 'function',
      outputs: 2,
      wires: [['store'], ['slow']],
      func: 'return [msg, { payload: { kind: "message", text: "second part" } }];',
    };
    const slow = { id: 'slow', ...HOLDERS['a Delay node'], wires: [['store']] };
    await t.load([input(['cbor']), decode(['fork']), fork, slow, store]);
    await publish(sensorFrame('a', 1));
    await sleep(SETTLE_MS);
    await t.stop();
    await t.load([input(['cbor']), decode(['fork']), fork, { ...slow, timeout: 0.01 }, store]);
    await eventually(() =>
      assert.deepEqual(
        t.received.map(({ payload }) => payload.kind),
        ['reading', 'message'],
      ),
    );
  });

  it('is not held back by an old-style node that never says it is done', async () => {
    const legacy = (RED) =>
      RED.nodes.registerType('legacy', function (this: any, config) {
        RED.nodes.createNode(this, config);
        this.on('input', (msg) => this.send(msg));
      });
    await t.load(
      [input(['old']), { id: 'old', type: 'legacy', wires: [['cbor']] }, decode(['store']), store],
      { extraNodes: [legacy] },
    );
    await publish(sensorFrame('a', 1));
    await eventually(async () => {
      const cursor = await t.site.store.reader
        .selectFrom('cursors')
        .selectAll()
        .where('name', '=', 'journal/in')
        .executeTakeFirst();
      assert.equal(cursor.seq, 1);
    });
  });

  it('acknowledges nothing while the disk is full, and resumes by itself', async () => {
    await t.load([input(['cbor']), decode(['store']), store]);
    await sql`pragma max_page_count = 1`.execute(t.site.store.writer);
    const client = await mqtt.connectAsync(`mqtt://127.0.0.1:${t.mqttPort}`, { reconnectPeriod: 100 });
    client.on('error', () => {});
    let acknowledged = false;
    const [topic, payload] = sensorFrame('a', 1);
    const publishing = client
      .publishAsync(topic, payload.padEnd(30_000), { qos: 1 })
      .then(() => (acknowledged = true));
    await eventually(() => assert.match(t.site.sources.statuses()[0].detail, /Cannot store.*disk is full/));
    assert.equal(acknowledged, false);
    await sql`pragma max_page_count = 100000`.execute(t.site.store.writer);
    await publishing;
    await client.endAsync();
    await eventually(() => assert.deepEqual(levels(), [1]));
    assert.equal(t.site.sources.statuses()[0].state, 'connected');
  });

  it('notices a link that is connected but silent, and its return', async () => {
    await t.load([input([], { silenceMinutes: 0.02 })]);
    const shown = [];
    helper.getNode('in').on('call:status', ({ args }) => shown.push(args[0].text));
    await eventually(() => assert.ok(shown.includes('shared.status.silent')));
    assert.equal(t.site.sources.statuses()[0].state, 'silent');
    await publish(sensorFrame('a', 1));
    assert.equal(t.site.sources.statuses()[0].state, 'connected');
  });

  it('lets a protocol node work after core mqtt in, and counts its rejections', async () => {
    await t.load([
      {
        id: 'core-broker',
        type: 'mqtt-broker',
        broker: '127.0.0.1',
        port: t.mqttPort,
        autoConnect: true,
        cleansession: true,
      },
      {
        id: 'in',
        type: 'mqtt in',
        broker: 'core-broker',
        topic: 'tele/#',
        qos: 1,
        datatype: 'auto-detect',
        wires: [['cbor']],
      },
      decode(['out']),
    ]);
    const client = await mqtt.connectAsync(`mqtt://127.0.0.1:${t.mqttPort}`);
    await client.publishAsync(...sensorFrame('a', 7), { qos: 1, retain: true });
    await client.publishAsync('tele/b/v1', Buffer.from([0xa6]), { qos: 1, retain: true });
    await client.endAsync();
    await eventually(
      () => assert.deepEqual([levels(), statsOf(t.site).rejected], [[7], { malformed: 1 }]),
      25_000,
    );
    assert.equal(t.received[0].topic, 'reading/cbor:a');
  }).timeout(30_000);
});
