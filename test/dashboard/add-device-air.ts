// Preloaded into the gateway. The test moves the devices in range by posting `[action, ...values]` to AIR_PORT.
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { isMainThread } from 'node:worker_threads';
import { ImprovDevice } from '../../runtime/simulator/ble/improv-device.js';
import { NewStationDevice } from '../../runtime/simulator/ble/new-station-device.js';
import { substituteBle } from '../support/ble.js';

const air = substituteBle();
const placed = new Map();
let timings;

const actions = {
  /** Replaces any device of that name. A station device's handshake is the test's to send. */
  place(method, spec) {
    placed.get(spec.name)?.peripheral.leave();
    const canJoin = (_ssid, password) => password === spec.password;
    const Device = method === 'improv' ? ImprovDevice : NewStationDevice;
    const device = new Device({ ...spec, canJoin, onJoined() {} });
    placed.set(spec.name, { device, peripheral: air.addDevice(device) });
  },
  leave: (name) => placed.get(name).peripheral.leave(),
  move: (name, rssi) => void (placed.get(name).peripheral.script.rssi = rssi),
  press: (name) => placed.get(name).device.pressButton(),
  read: (name, field) => placed.get(name).device[field],
  adapter: (state) => air.setState(state),
  isScanning: () => [...air.running].some(({ scanning }) => scanning),
  time: (changes) => void Object.assign(timings, changes),
  /** The gateway has no setting for its waits, so they are changed on the object itself. */
  async takeTimings(moduleUrl) {
    const { prototype } = (await import(moduleUrl)).Provisioning;
    const { offer } = prototype;
    prototype.offer = function (settings) {
      timings = this.timings;
      actions.time({ refreshMs: 50 });
      return offer.call(this, settings);
    };
  },
};

if (isMainThread)
  createServer(async (request, response) => {
    const [action, ...values] = (await json(request)) as any[];
    response.end(JSON.stringify((await actions[action](...values)) ?? null));
  })
    .listen(Number(process.env.AIR_PORT), '127.0.0.1')
    .unref();
