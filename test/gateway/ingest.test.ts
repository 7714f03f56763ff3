import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { textFrame } from '../../runtime/simulator/meshtastic/packets.js';
import { needsCaptures, payloadOf, readCaptures } from '../support/captures.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';
import { sensorFrame } from '../support/sensor.js';

describe('the shipped flows', () => {
  let gateway;
  beforeEach(async () => (gateway = await startGateway()));
  afterEach(() => gateway?.stop());

  describe('on real captures', () => {
    const [MESH, SENSORS] = ['meshtastic/captures.jsonl', 'cbor-sensors/frames.jsonl'];
    needsPrograms('mosquitto_pub');
    needsCaptures(MESH, SENSORS);

    it('puts what mosquitto_pub sends on the map and in the charts, once', async () => {
      const [mesh, sensors] = [
        readCaptures(MESH),
        readCaptures(SENSORS).filter(({ topic }) => !topic.startsWith('cmnd/')),
      ];
      const records = [...mesh, ...sensors];
      for (const record of records) {
        execFileSync(
          'mosquitto_pub',
          ['-h', '127.0.0.1', '-p', gateway.mqttPort, '-q', '1', '-t', record.topic, '-s'],
          { input: payloadOf(record) },
        );
      }
      const bad = records.filter(({ expect }) => expect.malformed || expect.ok === false).length;
      const stats = await eventually(async () => {
        const now = await gateway.api('stats');
        assert.equal(
          Object.values<number>(now.rejected).reduce((sum, count) => sum + count, 0),
          bad,
        );
        return now;
      });
      assert.equal(stats.frames, records.length);
      assert.deepEqual(stats.skipped, { no_key: mesh.filter(({ expect }) => expect.undecryptable).length });

      const entities = new Map<string, any>(
        (await gateway.api('entities')).items.map((entity) => [entity.id, entity]),
      );
      for (const { expect } of mesh.filter(
        ({ expect }) => expect.portnum === 3 && expect.decoded?.latitude_i,
      )) {
        assert.ok(
          entities.get(`meshtastic:!${expect.from.toString(16).padStart(8, '0')}`).position,
          `node ${expect.from}`,
        );
      }
      for (const { nid, samples = [] } of sensors.map(({ expect }) => expect)) {
        for (const { sid, cid, val } of samples.filter(({ val }) => typeof val === 'number')) {
          const { points } = await gateway.api(`series?entity=cbor:${nid}&metric=${sid}.${cid}`);
          assert.ok(
            points.some(([, value]) => value === val),
            `${nid} ${sid}.${cid}`,
          );
        }
      }
    });
  });

  it('counts bad payloads by cause, sends each to Catch, and handles the next', async () => {
    // Catch is wired on to the store, so that what reaches it can be read back.
    const storeOn = (flows, tab) => flows.find(({ z, type }) => z === tab && type === 'field-store');
    await gateway.deploy((flows) =>
      flows.flatMap((node) =>
        node.type === 'catch' && storeOn(flows, node.z)
          ? [
              { ...node, wires: [[`${node.id}-note`]] },
              {
                id: `${node.id}-note`,
                z: node.z,
                x: 0,
                y: 0,
                type: 'function',
                outputs: 1,
                func: 'return { payload: { kind: "event", name: "caught", data: { topic: msg.topic } } };',
                wires: [[storeOn(flows, node.z).id]],
              },
            ]
          : node,
      ),
    );
    const packet = textFrame({ from: 1, id: 1, gateway: 2 }, 'still here');
    const random = createHash('shake256', { outputLength: 200 }).update('seed').digest();
    const bad = [
      [packet.topic, packet.payload.subarray(0, 20)],
      [packet.topic, random],
      [packet.topic, Buffer.alloc(3_000_000, 1)],
      ['msh/2/json/LongFast/!00000002', `{"from":1,"payload":${'['.repeat(20_000)}${']'.repeat(20_000)}}`],
      ['tele/a/v1', sensorFrame('a', 1)[1].slice(0, 30)],
      ['tele/a/v1', Buffer.alloc(70_000, 0x81)],
      ['tele/a/v1', Buffer.alloc(17_000_000)],
      ['tele/a/v1', Buffer.concat([Buffer.alloc(60_000, 0x81), Buffer.from([0])])],
    ];
    for (const [topic, payload] of [...bad, [packet.topic, packet.payload], sensorFrame('a', 2)])
      await gateway.publish(topic, payload);

    await eventually(async () => {
      const { rejected, observations } = await gateway.api('stats');
      assert.deepEqual(rejected, { malformed: 3, too_large: 3, too_deep: 2 });
      assert.deepEqual([observations.event, observations.message, observations.reading], [bad.length, 1, 1]);
    });
    const { items } = await gateway.api('frames?code=too_large');
    assert.deepEqual(
      items.map(({ bytes }) => bytes),
      [70_000, 3_000_000],
    );
  });

  it('opens a private channel with a key that stays out of flows, replies and the log', async () => {
    const key = Buffer.alloc(32, 7).toString('base64');
    const say = (id) => {
      const { topic, payload } = textFrame({ from: 1, id, gateway: 2, channel: 'Farm', key }, `secret ${id}`);
      return gateway.publish(topic, payload);
    };
    await say(1);
    await eventually(async () => assert.deepEqual((await gateway.api('stats')).skipped, { no_key: 1 }));
    await gateway.deploy((flows) =>
      flows.map((node) =>
        node.type === 'field-meshtastic' ? { ...node, credentials: { channels: key } } : node,
      ),
    );
    await say(2);
    const [message] = await eventually(async () => {
      const { items } = await gateway.api('observations?channel=Farm');
      assert.equal(items[0]?.text, 'secret 2');
      return items;
    });
    assert.equal(message.source.private, true);
    const inspected = await gateway.api('frames/1');
    assert.equal(inspected.decoded.decoded.text, 'secret 1');
    assert.ok(
      !JSON.stringify([inspected, await gateway.api('/editor/flows'), gateway.output()]).includes(key),
    );
  });

  it('stops storing when the wire to the store is cut', async () => {
    await gateway.deploy((flows) =>
      flows.map((node) => (node.type === 'field-cbor' ? { ...node, wires: [[]] } : node)),
    );
    await gateway.publish(...sensorFrame('a', 1));
    const { topic, payload } = textFrame({ from: 1, id: 1, gateway: 2 }, 'sent later');
    await gateway.publish(topic, payload);
    await eventually(async () => assert.equal((await gateway.api('stats')).observations.message, 1));
    assert.equal((await gateway.api('stats')).observations.reading, 0);
  });
});
