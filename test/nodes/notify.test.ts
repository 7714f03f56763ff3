import assert from 'node:assert/strict';
import mqtt from 'mqtt';
import { Webhook } from 'standardwebhooks';
import { listDeliveries } from '../../runtime/features/notifications/delivery-log.js';
import { alarmChange, answerWith, newSecret } from '../bridges/notify/support.js';
import { eventually } from '../support/environment.js';
import { helper, withFlows } from '../support/flows.js';
import { startReceiver } from '../support/receiver.js';
import { addTo, observation, reading } from '../support/site.js';

describe('field-notify', () => {
  const t = withFlows();
  let receiver;
  beforeEach(async () => (receiver = await startReceiver()));
  afterEach(() => receiver.stop());

  const load = (settings = {}, credentials: object = { url: receiver.url }, others = []) =>
    t.load([{ id: 'notify', type: 'field-notify', ...settings }, ...others], {
      credentials: { notify: credentials },
    });
  const send = (...payloads) => payloads.forEach((payload) => t.send('notify', { payload }));
  const notifier = () => t.site.notifiers.get('notify').describe();
  const deliveries = async () => (await listDeliveries(t.site.store.reader, { limit: 99 })).items.reverse();
  const received = (...messages) =>
    eventually(() =>
      assert.deepEqual(
        receiver.requests.map(({ json }) => json.message),
        messages,
      ),
    );
  const shownStatus = () => helper.getNode('notify').status.args.at(-1)?.[0];
  const pressTest = async (id = 'notify') => (await helper.request().post(`/field-notify/${id}/test`)).body;

  it('is idle until it has an address', async () => {
    await load({}, {});
    send(alarmChange('a'));
    await eventually(() => assert.equal(shownStatus().text, 'status.unset'));
    assert.deepEqual([t.caught, await deliveries(), (await notifier()).state], [[], [], 'unset']);
    assert.deepEqual(await pressTest(), { delivered: false, detail: 'It has no address yet' });
  });

  it('keeps notifications over a restart, once and in order, for a corrected address and secret', async () => {
    const [wrong, secret] = [newSecret(), newSecret()];
    await receiver.stop();
    await load({}, { url: `${receiver.url}/wrong-hidden-path`, secret: wrong });
    send(alarmChange('a'), alarmChange('b'), alarmChange('a'));
    await eventually(() => assert.match(shownStatus().text, /waiting: .* refused the connection/));
    const [before, state] = [await deliveries(), await notifier()];
    assert.deepEqual(
      [state.state, state.waiting, state.oldestWaitingAt],
      ['failing', 2, before[0].createdAt],
    );
    const shown = JSON.stringify([
      before,
      state,
      shownStatus(),
      await t.site.store.outbox.oldest('notify/notify', 9),
    ]);
    assert.ok(!shown.includes('hidden') && !shown.includes(wrong.slice(6)));
    await t.stop();

    await receiver.start();
    await load({}, { url: `${receiver.url}/right`, secret });
    send(alarmChange('b'), 'Last');
    await received('Message of a', 'Message of b', 'Last');
    const ids = receiver.requests.map(
      ({ body, headers }) => (new Webhook(secret).verify(body, headers) as any).id,
    );
    assert.deepEqual(
      ids.slice(0, 2),
      before.map(({ id }) => id),
    );
    await eventually(async () => assert.equal((await notifier()).waiting, 0));
    assert.ok((await notifier()).lastDeliveredAt);
  });

  it('names a bad setting, and keeps notifications until it is corrected', async () => {
    await load({}, { url: receiver.url, secret: 'hunter2' });
    send('Kept');
    await eventually(() => assert.match(shownStatus().text, /waiting: A secret must be whsec_/));
    await t.stop();
    await load();
    await received('Kept');
  });

  it('sends the chosen changes from the chosen level, and the all-clear of what it sent', async () => {
    await load({ minLevel: 'alert' });
    send(
      alarmChange('low', 'raised', { level: 'notice' }),
      alarmChange('low', 'cleared', { level: 'notice' }),
      alarmChange('high', 'raised', { private: true }),
      alarmChange('high', 'acknowledged'),
      alarmChange('high', 'cleared', { level: 'notice', message: 'Over' }),
      'Last',
    );
    await received('Message of high', 'Over', 'Last');
  });

  it('sends the chosen observations of a watch node', async () => {
    const settings = { kinds: 'event,message', events: 'geofence.*, door', includePrivate: false };
    await load(settings, undefined, [{ id: 'watch', type: 'field-watch', wires: [['notify']] }]);
    const event = (name) => observation({ kind: 'event', entity: 'farm:cow', name });
    const said = (text, source) =>
      observation({ kind: 'message', text, source: { protocol: 'test', ...source } });
    send(reading('farm:cow', 1, { a: 1 }), event('geofence.exit'), event('doorbell'), event('door'));
    send(said('Private', { private: true }), said('Not for MQTT', { okToMqtt: false }));
    send(alarmChange('a', 'raised', { private: true }));
    await received('farm:cow: geofence.exit', 'farm:cow: door');
    await addTo(t.site.store, event('geofence.enter'), said('Public', {}));
    await received('farm:cow: geofence.exit', 'farm:cow: door', 'cow: geofence.enter', 'Public');
  });

  it('passes to Catch what it cannot send', async () => {
    await load();
    send(undefined, ' \n', Buffer.from('a'), { change: 'raised' }, { kind: 'position' });
    await eventually(() => assert.equal(t.caught.length, 5));
    t.caught.forEach(({ error }) => assert.match(error.message, /msg\.payload/));
  });

  it('publishes to one MQTT topic, whatever a device is called', async () => {
    await load({ channel: 'mqtt', topic: 'farm/alarms' }, {});
    const client = await mqtt.connectAsync(`mqtt://127.0.0.1:${t.mqttPort}`);
    try {
      const got = [];
      client.on('message', (topic, payload) => got.push([topic, JSON.parse(String(payload)).title]));
      await client.subscribeAsync('#');
      send(alarmChange('a', 'raised', { entity: 'x:a/#', entityName: '+/#' }));
      await eventually(() => assert.deepEqual(got, [['farm/alarms', 'Alarm: +/#']]));
    } finally {
      await client.endAsync();
    }
  });

  it('sends and logs a test from the form', async () => {
    await load();
    assert.deepEqual(await pressTest(), { delivered: true });
    receiver.answer = answerWith(404);
    assert.match((await pressTest()).detail, /^HTTP 404: .* Check the URL$/);
    assert.deepEqual(
      (await deliveries()).map(({ state, attempts }) => [state, attempts]),
      [
        ['delivered', 1],
        ['failed', 1],
      ],
    );
    assert.deepEqual(await pressTest('other'), { delivered: false, detail: 'test.notRunning' });
  });
});
