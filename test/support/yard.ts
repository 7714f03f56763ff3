import { positionFrame } from '../../runtime/simulator/meshtastic/packets.js';

export const YARD = {
  name: 'Yard',
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [10, 50],
        [10.003, 50],
        [10.003, 50.002],
        [10, 50.002],
        [10, 50],
      ],
    ],
  },
  on: ['enter'],
  level: 'critical',
};
export const INSIDE = { lat: 50.001, lon: 10.0015 };

export function publishFix(gateway, id, fix) {
  const { topic, payload } = positionFrame({ from: 7, id, gateway: 2 }, fix);
  return gateway.publish(topic, payload);
}
