import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { bleAdapter } from '../../../runtime/links/ble/adapter.js';
import { listenFor } from '../../../runtime/links/ble/listen.js';
import { MAX_REMEMBERED, startNoble, stopNoble } from '../../../runtime/links/ble/noble.js';
import { meshcoreRadio } from '../../../runtime/protocols/meshcore/companion/protocol.js';
import { SimulatedMeshcoreRadio } from '../../../runtime/simulator/meshcore/radio.js';
import { substituteBle } from '../../support/ble.js';
import { eventually } from '../../support/environment.js';
import { useRig } from '../radio/rig.js';

const ADDRESS = 'c0:ff:ee:00:00:01';

describe('the Bluetooth adapter', () => {
  const rig = useRig();
  let air;
  beforeEach(() => (air = substituteBle()));
  // Bindings that still ran would keep the process alive.
  afterEach(() => eventually(() => assert.equal(air.running.size, 0)));

  const isScanning = () => [...air.running].some(({ scanning }) => scanning);
  const addRadio = (script = {}) =>
    air.addRadio(new SimulatedMeshcoreRadio(), meshcoreRadio.ble, { address: ADDRESS, ...script });

  function scan() {
    const heard = [];
    const stop = bleAdapter.scan((advertisement) => heard.push(advertisement));
    rig.later(stop);
    const hearsMore = (before = heard.length) => eventually(() => assert.ok(heard.length > before + 1));
    return { heard, stop, hearsMore };
  }

  it('scans, with repeats, for as long as anyone wants it, and leaves Ctrl-C alone', async () => {
    air.add({
      address: ADDRESS,
      name: 'Tag',
      rssi: -71,
      advertisement: { manufacturerData: Buffer.of(1, 2) },
    });
    const handlers = process.listenerCount('SIGINT');
    rig.later(bleAdapter.hold());
    const stopFaulty = bleAdapter.scan(() => assert.fail('A faulty scanner'));
    const [first, second] = [scan(), scan()];
    await first.hearsMore();
    const { address, name, rssi, manufacturerData } = first.heard[0];
    assert.deepEqual([address, name, rssi, manufacturerData], [ADDRESS, 'Tag', -71, Buffer.of(1, 2)]);
    assert.equal(air.running.size, 1);
    assert.equal(process.listenerCount('SIGINT'), handlers);
    [stopFaulty, first.stop].forEach((stop) => stop());
    await second.hearsMore();
    second.stop();
    await eventually(() => assert.ok(!isScanning()));
  });

  it('pauses a scan to connect, then reads, writes and subscribes', async () => {
    let stored = Buffer.from('old');
    const value = { read: () => stored, write: (given) => (stored = given), notifies: true };
    const device = air.add({ address: ADDRESS, mtu: 247, services: { ff00: { ff01: value } } });
    air.add({ address: 'c0:ff:ee:00:00:02' });
    const scanner = scan();
    await scanner.hearsMore();

    const gatt = await bleAdapter.connect(ADDRESS.toUpperCase(), { service: 'FF00' });
    rig.later(() => gatt.close());
    const notified = [];
    await gatt.subscribe('ff01', (bytes) => notified.push(String(bytes)));
    const answers = await Promise.all([
      gatt.read('ff01'),
      gatt.write('ff01', Buffer.from('new')),
      gatt.read('ff01'),
    ]);
    assert.deepEqual([String(answers[0]), String(answers[2]), gatt.mtu], ['old', 'new', 247]);
    device.notify('ff01', Buffer.from('ping'));
    await eventually(() => assert.deepEqual(notified, ['ping']));
    await assert.rejects(gatt.read('ff02'), /lacks the characteristic ff02/);
    await scanner.hearsMore();
  });

  for (const [state, cause] of Object.entries({
    unsupported: /no Bluetooth LE adapter: plug one in/,
    poweredOff: /Bluetooth is off.*power on/,
    unauthorized: /No permission.*cap_net_raw,cap_net_admin/,
  })) {
    it(`names the cause and the fix when it is ${state}, and recovers`, async () => {
      air.setState(state);
      addRadio();
      const link = rig.link(meshcoreRadio, `ble://${ADDRESS}`);
      await link.fails(cause);
      assert.match(bleAdapter.status.detail, cause);
      air.setState('poweredOn');
      await link.connected();
    });
  }

  it('resumes a scan after the power was off', async () => {
    air.add({ address: ADDRESS });
    const scanner = scan();
    await scanner.hearsMore();
    air.setState('poweredOff');
    air.setState('poweredOn');
    await scanner.hearsMore();
  });

  for (const [what, script, cause] of [
    ['is out of range', { address: 'c0:ff:ee:00:00:09' }, /is not advertising.*phone/],
    ['does not connect', { ignores: ['connect'] }, /Cannot connect to .*no answer/],
    ['is of another kind', { services: { ff00: {} } }, /lacks the service/],
    ['wants pairing', { ignores: ['notify'] }, /pair it with the system/],
    ['keeps the smallest MTU', { mtu: 23 }, /cut messages short \(MTU 23\)/],
  ] as const) {
    it(`explains a radio that ${what}`, async () => {
      addRadio(script);
      await rig.link(meshcoreRadio, `ble://${ADDRESS}`, { timing: { connectMs: 100 } }).fails(cause);
    });
  }

  it('lets a radio stop in the middle of a search', async () => {
    const { radio } = rig.link(meshcoreRadio, 'ble://Nowhere', { timing: { connectMs: 600_000 } });
    await eventually(() => assert.ok(isScanning()));
    await radio.stop();
  });

  it('takes up a scan that another program ended', async () => {
    air.add({ address: ADDRESS });
    const { hearsMore } = scan();
    await hearsMore();
    for (const bindings of air.running) Object.assign(bindings, { scanning: false }).emit('scanStop');
    await hearsMore();
  });

  it('does not count the pause for a connection as listening', async () => {
    addRadio({ ignores: ['connect'] });
    await scan().hearsMore();
    const giveUp = new AbortController();
    const connecting = bleAdapter.connect(ADDRESS, { service: '180f', signal: giveUp.signal });
    await eventually(() => assert.ok(!isScanning()));
    const before = bleAdapter.listenedMs;
    let heard = 0;
    const listening = listenFor(100, () => heard++, new AbortController().signal);
    await listenFor(1, () => {}, AbortSignal.timeout(150)).then(assert.fail, () => {});
    assert.equal(bleAdapter.listenedMs, before);
    giveUp.abort();
    await assert.rejects(connecting);
    await listening;
    assert.ok(bleAdapter.listenedMs >= before + 100 && heard > 0);
  });

  it('answers how it is, and stops again', async () => {
    assert.deepEqual(await bleAdapter.ask(), { state: 'connected' });
    await eventually(() => assert.equal(air.running.size, 0));
    air.setState('unauthorized');
    assert.match((await bleAdapter.ask()).detail, /setcap/);
    await eventually(() => assert.equal(air.running.size, 0));
    air.setState('unknown');
    assert.match((await bleAdapter.ask(50)).detail, /does not answer/);
  });

  it('makes every layer of noble forget the addresses that it heard longest ago', async () => {
    const noble: any = await startNoble();
    rig.later(() => stopNoble(noble));
    const [bindings] = air.running;
    const Gap = createRequire(import.meta.url)('@stoprocent/noble/lib/hci-socket/gap');
    const gap = new Gap(new EventEmitter()).on('discover', (_status, address, ...rest) => {
      bindings._addresses[address] = address;
      bindings.emit('discover', address, address, ...rest);
    });
    Object.assign(bindings, { _gap: gap, _addresses: {} });
    for (let id = 0; id < 100_000; id++)
      gap.onHciLeAdvertisingReport(0, 3, `a${id}`, 'random', Buffer.alloc(0), -80);
    assert.equal(noble._peripherals.size, MAX_REMEMBERED);
    assert.ok(!noble._peripherals.has('a0'));
    assert.equal(Object.keys(bindings._addresses).length, MAX_REMEMBERED);
    assert.ok(Object.keys(gap._discoveries).length <= MAX_REMEMBERED);
  });
});
