import assert from 'node:assert/strict';
import mqtt from 'mqtt';
import { statsOf } from '../../runtime/features/status/stats.js';
import { eventually } from '../support/environment.js';
import { withFlows } from '../support/flows.js';
import { startMosquitto } from '../support/mosquitto.js';
import { needsPrograms } from '../support/programs.js';

describe('field-mqtt-out', () => {
  needsPrograms('mosquitto');
  const t = withFlows();
  const flow = [{ id: 'send', type: 'field-mqtt-out' }];

  it('delivers in order what was sent during an outage and before a restart', async () => {
    const mosquitto = await startMosquitto({ persistent: true });
    const session = { clientId: 'reader', clean: false, reconnectPeriod: 0 };
    const first = await mqtt.connectAsync(mosquitto.url, session);
    await first.subscribeAsync('out/#', { qos: 1 });
    await first.endAsync();
    await mosquitto.stop();

    const broker = { mode: 'external', url: mosquitto.url };
    const payloads = [
      Buffer.from([0, 255]),
      { json: true },
      ...Array.from({ length: 200 }, (_, n) => `text ${n}`),
    ];
    await t.load(flow, { broker });
    payloads.forEach((payload) => t.send('send', { topic: 'out/a', payload }));
    await eventually(async () =>
      assert.equal((await t.site.store.outbox.oldest('mqtt/send', 999)).length, 202),
    );
    assert.doesNotMatch(
      JSON.stringify(await t.site.store.outbox.oldest('mqtt/send', 999)),
      new RegExp(`text 199|${btoa('text 199')}`),
    );
    await t.stop();

    await t.load(flow, { broker });
    await mosquitto.restart();
    const got = [];
    const reader = mqtt
      .connect(mosquitto.url, session)
      .on('message', (_topic, payload) => got.push(payload.toString('latin1')));
    try {
      await eventually(() => assert.deepEqual(got, ['\x00\xff', '{"json":true}', ...payloads.slice(2)]));
      await eventually(() => assert.equal(t.site.store.outbox.waiting('mqtt/send'), 0));
    } finally {
      await reader.endAsync();
      await mosquitto.stop();
    }
  }).timeout(20_000);

  it("drops a scanner's batch whose key has gone, and sends the rest", async () => {
    const mosquitto = await startMosquitto();
    const got = [];
    const reader = await mqtt.connectAsync(mosquitto.url);
    await reader
      .on('message', (_topic, payload) => got.push(String(payload)))
      .subscribeAsync('out', { qos: 1 });
    try {
      await t.load([]);
      const parcels = [3, 2, 1, 0].map((daysAgo) => {
        const payload = Buffer.from(`${daysAgo} days old`);
        const sealed = t.site.presence.privacy.parcels.encrypt(payload, Date.now() - daysAgo * 86_400_000);
        return { topic: 'out', qos: 1, payloadBase64: sealed.toString('base64') };
      });
      for (const parcel of parcels) await t.site.store.outbox.add('mqtt/send', parcel);
      await t.stop();
      await t.load(flow, { broker: { mode: 'external', url: mosquitto.url } });
      await eventually(() => assert.deepEqual(got, ['2 days old', '1 days old', '0 days old']));
      await eventually(async () => assert.equal((await statsOf(t.site)).dropped.outbox, 1));
    } finally {
      await reader.endAsync();
      await mosquitto.stop();
    }
  }).timeout(20_000);

  it('refuses what could never be published, before it is queued', async () => {
    await t.load(flow);
    for (const msg of [{ payload: 1 }, { topic: 'a/#' }, { topic: 'a', payload: Buffer.alloc(300_000) }])
      t.send('send', msg);
    await eventually(() => assert.equal(t.caught.length, 3));
    assert.equal(t.site.store.outbox.waiting('mqtt/send'), 0);
  });
});
