import assert from 'node:assert/strict';
import { eventually } from '../../support/environment.js';
import { withWorkshop } from './workshop.js';

const COMMAND = '00467768-6228-2272-4663-277478268003';
const RESULT = '00467768-6228-2272-4663-277478268004';
const URL = 'http://air-monitor.test/welcome/first-steps';
const NEVER_MS = 3_600_000;

describe('provisioning an Improv device', () => {
  const shop = withWorkshop();
  beforeEach(() => shop.open());
  const codeOf = async (...args) => (await shop.add(...args)).failure?.code;

  it('sends the frame of the standard, and takes the result however it comes', async () => {
    const device = shop.improv({ url: URL, canJoin: () => true, joinMs: 20 }, { mtu: 23 });
    const written = [];
    const { write } = device.characteristics[COMMAND];
    device.characteristics[COMMAND].write = (bytes) => (written.push(bytes.toString('hex')), write(bytes));
    const attempt = await shop.add(device, { ssid: 'lab' });
    assert.deepEqual(written, ['0105036c61620038'], "The node's password is for the node's network");
    assert.deepEqual([attempt.status, attempt.method, attempt.url], ['succeeded', 'improv', URL]);
    assert.deepEqual(shop.steps, ['waiting', 'connecting', 'sending', 'joining']);
    assert.deepEqual(shop.site.station.devices(), []);

    for (const spec of [{ packetBytes: 0, isRevision1: true }, { packetBytes: 512 }]) {
      const other = Object.assign(shop.improv({ url: URL, ...spec }, { mtu: 23 }), { goOffAir() {} });
      assert.equal((await shop.add(other)).url, URL);
    }
  });

  it('succeeds without an address, with a bad one, and when it hangs up at once', async () => {
    const abrupt = shop.improv({ url: URL });
    abrupt.on('notify', () => abrupt.state === 4 && abrupt.radio.leave());
    for (const device of [shop.improv(), shop.improv({ url: 'javascript:alert(1)' }), abrupt]) {
      const { status, url } = await shop.add(device);
      assert.deepEqual([status, url], ['succeeded', undefined]);
    }
  });

  it('waits for its button', async () => {
    const device = shop.improv({ hasButton: true });
    assert.equal(await codeOf(device, {}, { authorizeMs: 30 }), 'not_authorized');

    shop.at('authorizing', () => device.pressButton());
    shop.at('sending', () => (device.state = 1));
    assert.equal(await codeOf(device), 'not_authorized', 'It lapsed');

    shop.at('authorizing', ({ deadline }) => deadline > Date.now() && device.pressButton());
    assert.equal(await codeOf(device), undefined);
  });

  it('says why it failed, and allows a retry', async () => {
    await shop.keepBluetoothReady();
    const device = shop.improv();
    assert.equal(await codeOf(device, { password: 'not-the-password' }), 'wrong_password');
    assert.equal(await codeOf(device), undefined);

    assert.equal(await codeOf(shop.improv({ joinMs: NEVER_MS }), {}, { confirmMs: 30 }), 'timeout');
    assert.equal(
      await codeOf(shop.improv({}, { ignores: ['connect'] }), {}, { requestMs: 150 }),
      'walked_away',
    );
    for (const step of ['authorizing', 'joining']) {
      const leaver = shop.improv({ joinMs: NEVER_MS, hasButton: step === 'authorizing' });
      shop.at(step, () => leaver.radio.leave());
      assert.equal(await codeOf(leaver), 'walked_away');
    }

    const garbling = shop.improv();
    const { write } = garbling.characteristics[COMMAND];
    garbling.characteristics[COMMAND].write = () => write(Buffer.from('020003', 'hex'));
    assert.equal(await codeOf(garbling), 'device_error');
  });

  it('blames Bluetooth when that is the cause', async () => {
    shop.at('joining', () => shop.air.setState('poweredOff'));
    assert.equal(await codeOf(shop.improv({ joinMs: NEVER_MS })), 'no_bluetooth');

    const device = shop.improv();
    shop.air.setState('unauthorized');
    const { failure } = await shop.add(device);
    assert.equal(failure.code, 'no_bluetooth');
    assert.match(failure.message, /setcap/);
    shop.air.setState('poweredOn');
    assert.equal(await codeOf(device), undefined);
  });

  it('can be cancelled at each step, and then lets go', async () => {
    for (const step of ['waiting', 'connecting', 'authorizing', 'sending', 'joining']) {
      const device = shop.improv({ joinMs: NEVER_MS, hasButton: step === 'authorizing' });
      shop.at(step, ({ id }) => shop.provisioning.attempts.cancel(id));
      const attempt = await shop.add(device);
      assert.deepEqual(
        [attempt.failure.code, attempt.step, device.radio.central],
        ['cancelled', step, undefined],
      );
    }
    await eventually(() => assert.equal(shop.air.running.size, 0));
  });

  it('identifies it, and asks only what it says that it can tell', async () => {
    const { provisioning } = shop;
    const networks = [
      { ssid: 'Farmhouse', rssi: -48, secured: true },
      { ssid: 'Гості', rssi: -70, secured: false },
    ];
    const capabilities = ['identify', 'info', 'networks'];
    const device = shop.improv({ name: 'Air', capabilities, networks }, { mtu: 23 });
    const [details] = await Promise.all([provisioning.inspect(device.id), provisioning.identify(device.id)]);
    const info = { firmware: 'ESPHome', version: '2026.11.2', chip: 'ESP32-C3', name: 'Air' };
    assert.deepEqual(details, { capabilities, info, networks });
    assert.equal(device.timesIdentified, 1);

    const plain = shop.improv({ isRevision1: true });
    plain.characteristics[COMMAND].write = () => assert.fail('It has no capabilities');
    assert.deepEqual(await provisioning.inspect(plain.id), { capabilities: [] });
    await assert.rejects(provisioning.identify(plain.id), { code: 'unsupported' });
    await assert.rejects(provisioning.inspect(shop.station().id), { code: 'unsupported' });

    const mute = shop.improv({ capabilities: ['networks'], packetBytes: 0 });
    mute.characteristics[RESULT].read = () => Buffer.from('not a frame');
    provisioning.timings.resultMs = 30;
    assert.deepEqual(await provisioning.inspect(mute.id), { capabilities: ['networks'] });
  });
});
