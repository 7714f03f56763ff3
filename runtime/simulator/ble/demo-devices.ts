import { isIPv6 } from 'node:net';
import type { Provisioning } from '../../features/provisioning/provisioning.js';
import { SECOND } from '../../model/time.js';
import { startDemo } from '../demo.js';
import { StationDevice, type StationDeviceSpec } from '../station/station-device.js';
import { ImprovDevice } from './improv-device.js';
import { NewStationDevice, type NewStationSpec } from './new-station-device.js';
import { SimulatedBluetooth } from './simulated-bluetooth.js';

const NETWORKS = [
  { ssid: 'Farmhouse', rssi: -48, secured: true },
  { ssid: 'Barn', rssi: -67, secured: true },
  { ssid: 'Farm shop guests', rssi: -79, secured: false },
];

/** A visitor knows none of the farm's passwords, so nearly any will do. */
const WIFI = {
  joinMs: 2 * SECOND,
  canJoin: (ssid: string, password: string): boolean =>
    password
      ? !/wrong/i.test(password)
      : NETWORKS.some((network) => network.ssid === ssid && !network.secured),
};

/** Offers new devices to add, in place of the machine's Bluetooth. `login` is for a broker that wants one. */
export function startDemoProvisioning(
  provisioning: Provisioning,
  login: { username?: string; password?: string },
): { stop(): Promise<void> } {
  const joined: ReturnType<typeof startDemo>[] = [];
  const becomes =
    (spec: Omit<StationDeviceSpec, 'deviceId' | 'stationId'>): NewStationSpec['onJoined'] =>
    ({ mqtt_host: host, mqtt_port: port, device_id: deviceId, station_id: stationId }) => {
      const url = `mqtt://${isIPv6(host) ? `[${host}]` : host}:${port}`;
      const running = startDemo({ url, ...login }, [new StationDevice({ ...spec, deviceId, stationId })]);
      // Like a real one, a device that cannot reach its broker just stays silent.
      joined.push(running.catch(() => ({ stop: () => Promise.resolve() })));
    };

  // The simulated devices are quick, and a minute is long to wait for the sight of a failure.
  provisioning.timings.confirmMs = 10 * SECOND;
  provisioning.bluetooth = new SimulatedBluetooth([
    new NewStationDevice({
      ...{ address: 'a4:cf:12:b3:c4:d5', name: 'Light C4D5', rssi: -46, ...WIFI },
      onJoined: becomes({ type: 'light', state: { on: true, brightness: 80 } }),
    }),
    new NewStationDevice({
      ...{ address: 'a4:cf:12:b3:c4:d6', name: 'Climate C4D6', rssi: -71, ...WIFI },
      onJoined: becomes({ type: 'climate', state: { temperature: 20.5, humidity: 48, pressure: 1009 } }),
    }),
    new ImprovDevice({
      ...{ address: '7c:df:a1:0e:55:20', name: 'Air monitor', rssi: -57, ...WIFI },
      capabilities: ['identify', 'info', 'networks'],
      networks: NETWORKS,
      url: 'http://air-monitor.local/',
    }),
    new ImprovDevice({
      ...{ address: '7c:df:a1:0e:55:21', name: 'Smart plug', rssi: -82, ...WIFI },
      capabilities: ['identify'],
      hasButton: true,
      pressedAfterMs: 4 * SECOND,
    }),
  ]);
  return {
    async stop() {
      for (const device of await Promise.all(joined)) await device.stop();
    },
  };
}
