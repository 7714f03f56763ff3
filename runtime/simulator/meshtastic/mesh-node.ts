import type { OutgoingFrame } from '../../model/frame.js';
import { MINUTE } from '../../model/time.js';
import type { User } from '../../protocols/meshtastic/messages/payloads.js';
import type { SimulatedDevice } from '../device.js';
import { Random } from '../random.js';
import type { Air, Radio } from './air.js';
import {
  type Copy,
  type Fix,
  neighbourInfoFrame,
  nodeInfoFrame,
  positionFrame,
  telemetryFrame,
  textFrame,
} from './packets.js';
import type { Sensor } from './sensors.js';
import { toDegrees } from './terrain.js';

export const ROLE = { client: 0, router: 2, tracker: 5, sensor: 6 };
export const BOARD = {
  tBeam: 4,
  tEcho: 7,
  rak4631: 9,
  stationG2: 31,
  heltecV3: 43,
  t1000e: 71,
  solarNode: 95,
};

export interface NodePlan extends Radio {
  name: string;
  shortName: string;
  /** Numbers from `ROLES` and `HARDWARE`. */
  role: number;
  hardware: number;
  altitudeM: number;
  periodMs: number;
  sensors: Sensor[];
  precisionBits?: number;
  /** It has no GPS, and sends its sensors' readings in every report, so that it can be located by them. */
  isTag?: boolean;
  reportsNeighbours?: boolean;
  /** Its primary channel, if not LongFast with the default key. */
  primary?: Pick<Copy, 'channel' | 'key'>;
  /** Said in turn, one line each `everyMs`. `reply` answers a text from the base station. */
  chat?: { channel: string; everyMs: number; lines: string[]; reply: string };
}

export const ROOT = 'msh/EU_868';
const GPS_NOISE_M = 2;

/** Far more often than a real mesh could bear, so that a demo has something to show. */
const INTERVALS_MS = {
  nodeInfo: 10 * MINUTE,
  fixedPosition: 5 * MINUTE,
  neighbours: 2 * MINUTE,
  sensors: 25_000,
};

type Packet = (copy: Copy) => OutgoingFrame;

export function userOf({ name, shortName, role, hardware }: NodePlan): User {
  return { long_name: name, short_name: shortName, role, hw_model: hardware };
}

export function fixOf({ course, altitudeM, precisionBits }: NodePlan, time: number, random: Random): Fix {
  const { at, speedMps, headingDeg } = course(time);
  const noise = (): number => (speedMps ? random.gaussian(GPS_NOISE_M) : 0);
  const place = toDegrees([at[0] + noise(), at[1] + noise()]);
  return { ...place, altitudeM, speedMps, headingDeg, precisionBits, fixed: !speedMps };
}

export class MeshNode implements SimulatedDevice {
  readonly periodMs: number;
  private readonly random: Random;
  private readonly lastSent = new Map<string, number>();
  private bootTime: number | undefined;
  private packetsSent = 0;
  private linesSaid = 0;

  constructor(
    private readonly plan: NodePlan,
    private readonly air: Air,
  ) {
    this.periodMs = plan.periodMs;
    this.random = new Random(plan.node);
  }

  report(time: number): OutgoingFrame[] {
    const bootTime = (this.bootTime ??= time);
    return this.packetsDue(time, time - bootTime).flatMap((packet) => {
      // Counted from the boot time, so that a restarted demo does not repeat its ids. Never 0.
      const id = ((bootTime + this.packetsSent++) % 0xffffffff) + 1;
      const header = { from: this.plan.node, id, time, root: ROOT, ...this.plan.primary };
      return this.air.receptions(this.plan, time).map((reception) => packet({ ...header, ...reception }));
    });
  }

  private packetsDue(time: number, uptimeMs: number): Packet[] {
    const { course, sensors, isTag, reportsNeighbours, chat } = this.plan;
    const packets: Packet[] = [];
    if (this.isDue('nodeInfo', time, INTERVALS_MS.nodeInfo)) {
      packets.push((copy) => nodeInfoFrame(copy, userOf(this.plan)));
    }
    if (!isTag && (course(time).speedMps || this.isDue('position', time, INTERVALS_MS.fixedPosition))) {
      const fix = fixOf(this.plan, time, this.random);
      packets.push((copy) => positionFrame(copy, fix));
    }
    if (isTag || this.isDue('sensors', time, INTERVALS_MS.sensors)) {
      for (const sensor of sensors) {
        const telemetry = sensor({ time, uptimeMs, random: this.random });
        packets.push((copy) => telemetryFrame(copy, telemetry));
      }
    }
    if (reportsNeighbours && this.isDue('neighbours', time, INTERVALS_MS.neighbours)) {
      const neighbours = this.air.neighbours(this.plan, time);
      packets.push((copy) => neighbourInfoFrame(copy, neighbours));
    }
    if (chat && this.isDue('chat', time, chat.everyMs)) {
      const line = chat.lines[this.linesSaid++ % chat.lines.length]!;
      packets.push((copy) => textFrame({ ...copy, channel: chat.channel }, line));
    }
    return packets;
  }

  private isDue(kind: string, time: number, intervalMs: number): boolean {
    if (time - (this.lastSent.get(kind) ?? -Infinity) < intervalMs) return false;
    this.lastSent.set(kind, time);
    return true;
  }
}
