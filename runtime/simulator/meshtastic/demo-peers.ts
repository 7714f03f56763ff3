// The demo's nodes as they answer, to the base radio and to the broker alike.
import { ChannelKey } from '../../protocols/meshtastic/keys/channel-key.js';
import { Random } from '../random.js';
import { valleyAir } from './demo-mesh.js';
import { fixOf, type NodePlan, userOf } from './mesh-node.js';
import { positionOf } from './packets.js';
import type { Peer } from './peer.js';
import { BASE_STATION } from './valley.js';

/** The detectors' primary channel, which keeps their lines out of people's talk. */
export const DETECTOR_CHANNEL = 'Perimeter';
/** Every node has these, whichever is its primary one. */
export const CHANNELS = ['LongFast', 'Crew', DETECTOR_CHANNEL];
export const DEFAULT_PSK = Buffer.of(1);
export const DEFAULT_KEY = new ChannelKey(DEFAULT_PSK);

export function peerOf(plan: NodePlan): Peer {
  const [air, random, bootTime] = [valleyAir(), new Random(plan.node), Date.now()];
  return {
    node: plan.node,
    user: userOf(plan),
    position: plan.isTag ? undefined : (time) => positionOf(fixOf(plan, time, random), time),
    telemetry: (time) =>
      plan.sensors.map((sensor) => sensor({ time, uptimeMs: Math.max(0, time - bootTime), random })),
    path: (time) => air.path(plan, BASE_STATION, time),
    reply: plan.chat?.reply,
  };
}
