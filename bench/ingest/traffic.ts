import type { OutgoingFrame } from '../../runtime/model/frame.js';
import {
  type Copy,
  nodeInfoFrame,
  positionFrame,
  telemetryFrame,
  textFrame,
} from '../../runtime/simulator/meshtastic/packets.js';
import { Random } from '../../runtime/simulator/random.js';

export const NODES = 500;
export const TRAFFIC_FILTER = 'msh/#';

const GATEWAYS = 8;
const FIRST_NODE = 0x1000_0000;
const FIRST_GATEWAY = 0x2000_0000;

/** Of every 100 packets, 35 are positions, 30 device and 10 weather telemetry, 20 node info and 5 text. */
function packetOf(copy: Copy, random: Random): OutgoingFrame {
  const node = copy.from - FIRST_NODE;
  const share = random.next() * 100;
  if (share < 35) {
    const lat = 50 + (node % 25) * 0.02 + random.gaussian(1e-4);
    const lon = 30 + Math.floor(node / 25) * 0.03 + random.gaussian(1e-4);
    return positionFrame(copy, { lat, lon, altitudeM: 150 + random.gaussian(10) });
  }
  if (share < 65) {
    const device_metrics = {
      battery_level: 20 + Math.floor(random.next() * 80),
      voltage: 3.5 + random.next() * 0.7,
      channel_utilization: random.next() * 30,
      air_util_tx: random.next() * 5,
      uptime_seconds: copy.id,
    };
    return telemetryFrame(copy, { device_metrics });
  }
  if (share < 75) {
    const environment_metrics = {
      temperature: 15 + random.gaussian(5),
      relative_humidity: 40 + random.next() * 40,
      barometric_pressure: 1010 + random.gaussian(5),
    };
    return telemetryFrame(copy, { environment_metrics });
  }
  if (share < 95) {
    return nodeInfoFrame(copy, { long_name: `Field node ${node}`, short_name: `N${node}`, hw_model: 9 });
  }
  return textFrame(copy, `Check-in ${copy.id} from node ${node}, all well here`);
}

/** Distinct packets on the default channel, the same in every run. */
export function meshTraffic(count: number): OutgoingFrame[] {
  const random = new Random(1);
  return Array.from({ length: count }, (_, index) => {
    const node = Math.floor(random.next() * NODES);
    const copy = {
      from: FIRST_NODE + node,
      id: index + 1,
      gateway: FIRST_GATEWAY + (node % GATEWAYS),
      root: 'msh/EU_868',
      rssi: Math.round(-100 + random.gaussian(8)),
      snr: Math.round(random.gaussian(20)) / 4,
      hops: node % 3,
    };
    return packetOf(copy, random);
  });
}
