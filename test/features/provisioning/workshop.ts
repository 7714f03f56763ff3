import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ImprovDevice } from '../../../runtime/simulator/ble/improv-device.js';
import { NewStationDevice } from '../../../runtime/simulator/ble/new-station-device.js';
import { startDemo } from '../../../runtime/simulator/demo.js';
import { StationDevice } from '../../../runtime/simulator/station/station-device.js';
import { substituteBle } from '../../support/ble.js';
import { eventually } from '../../support/environment.js';
import { withFlows } from '../../support/flows.js';

export const WIFI = { ssid: 'Ферма "1"', password: 'hay-and-clover-42' };
/** As if a proxy there passed connections on to the tests' broker, which listens on loopback. */
export const PROXY = { mqttHost: 'gateway.test', mqttPort: 1884 };

const canJoin = (ssid, password) => ssid === WIFI.ssid && password === WIFI.password;
const stationFlow = JSON.parse(readFileSync(new URL('../../../flows/station.json', import.meta.url), 'utf8'))
  .filter(({ z, type }) => z && type.startsWith('field-'))
  .map((node) => ({ ...node, z: 'tab', site: 'site', broker: 'broker' }));

/** Call inside `describe`. The node `provision` beside the shipped Station flow, and devices on noble's bindings. */
export function withWorkshop() {
  let clients;
  let count;
  function place(Device, spec, script) {
    const address = `a4:cf:12:00:00:${String(++count).padStart(2, '0')}`;
    const device = new Device({ address, canJoin, ...spec });
    return Object.assign(device, {
      id: address.replaceAll(':', ''),
      radio: shop.air.addDevice(device, script),
    });
  }
  afterEach(() => Promise.all(clients.map(async (client) => (await client).stop())));

  const shop = Object.assign(withFlows(), {
    async open(settings = {}) {
      const node = { id: 'provision', type: 'field-ble-provision', ssid: WIFI.ssid, ...PROXY, ...settings };
      await shop.load([...stationFlow, { ...node, wires: [['out'], ['out']] }], {
        credentials: { provision: { password: WIFI.password } },
      });
      shop.provisioning = shop.site.provisioning;
      shop.steps = [];
      shop.provisioning.attempts.on(
        'change',
        ({ step }) => shop.steps.at(-1) === step || shop.steps.push(step),
      );
      Object.assign(shop.provisioning.timings, { pollMs: 20, refreshMs: 20 });
    },
    /** So that a short timeout is not spent on starting the adapter. */
    async keepBluetoothReady() {
      clients.push({ stop: shop.provisioning.candidates.watch() });
      await eventually(() => assert.equal(shop.provisioning.bluetooth.status.state, 'connected'));
    },
    improv: (spec = {}, script = {}) => place(ImprovDevice, spec, script),
    station: (spec = {}) => place(NewStationDevice, { onJoined: shop.handshake, ...spec }, {}),
    handshake({ device_id: deviceId, station_id: stationId }) {
      const light = new StationDevice({ deviceId, stationId, type: 'light', state: { on: true } });
      clients.push(startDemo({ url: `mqtt://127.0.0.1:${shop.mqttPort}` }, [light]));
    },
    /** Resolves to the attempt once it has ended. `timings` last for this one only. */
    async add({ id: externalId }, request = {}, timings = {}) {
      const { provisioning } = shop;
      const before = { ...provisioning.timings };
      Object.assign(provisioning.timings, timings);
      const attempt = await provisioning.attempts.ended(provisioning.add({ externalId, ...request }).id);
      Object.assign(provisioning.timings, before);
      return attempt;
    },
    /** Calls `act` when an attempt first reaches `step`. */
    at(step, act) {
      const { attempts } = shop.provisioning;
      attempts.on('change', function check(attempt) {
        if (attempt.step !== step) return;
        attempts.off('change', check);
        act(attempt);
      });
    },
  });
  beforeEach(() => {
    [clients, count] = [[], 0];
    shop.air = substituteBle();
  });
  return shop;
}
