import type { OutgoingFrame } from '../../model/frame.js';
import { DAY, MINUTE } from '../../model/time.js';
import { type Channel, encodeFrame, type FrameBody } from '../../protocols/cbor/encode.js';
import type { Encoding } from '../../protocols/cbor/wire.js';
import type { SimulatedDevice } from '../device.js';
import { Random } from '../random.js';

export interface SensorNodeSpec {
  nid: string;
  hw: string;
  fw: string;
  encoding?: Encoding;
  periodMs: number;
  /** Its usual Wi-Fi signal, in dBm. */
  rssi: number;
  /** Different for each node: it seeds the noise, and ends the node's IP address. */
  seed: number;
  sid: string;
  stype: string;
  measure(time: number, random: Random): Channel[];
}

const UPTIME_AT_START_MS = 3 * DAY;
const INVENTORY_PERIOD_MS = MINUTE;
const BACKLOG_MS = DAY;
const BACKLOG_STEP_MS = 5 * MINUTE;
/** Keeps the wordiest node's frames far below the size limit. */
const STEPS_PER_FRAME = 48;

/** A sensor node that has been out of reach for a day: its first report delivers the samples that it kept. */
export class SensorNode implements SimulatedDevice {
  readonly periodMs: number;
  private readonly random: Random;
  private bootTime?: number;
  private inventoryDue = 0;
  private seq = 0;

  constructor(private readonly spec: SensorNodeSpec) {
    this.periodMs = spec.periodMs;
    this.random = new Random(spec.seed);
  }

  report(time: number): OutgoingFrame[] {
    const backlog = this.bootTime === undefined ? backlogBefore(time) : [];
    const bootTime = (this.bootTime ??= time - UPTIME_AT_START_MS);
    const bodies = [...backlog, [time]].map((times) => this.telemetry(times, bootTime));
    if (time >= this.inventoryDue) {
      bodies.unshift(this.inventory());
      this.inventoryDue = time + INVENTORY_PERIOD_MS;
    }
    const { nid, encoding } = this.spec;
    return bodies.map((body) =>
      encodeFrame({ nid, seq: ++this.seq, t_up_ms: time - bootTime, ...body }, encoding),
    );
  }

  private telemetry(times: number[], bootTime: number): FrameBody {
    const { sid, stype } = this.spec;
    const chans = times.flatMap((time) =>
      this.spec.measure(time, this.random).map((channel) => ({ ...channel, t_up_ms: time - bootTime })),
    );
    return { type: 'telemetry', sensors: [{ sid, stype, chans }] };
  }

  private inventory(): FrameBody {
    const { hw, fw, rssi, seed } = this.spec;
    const net = { ssid: 'farm', rssi: Math.round(rssi + this.random.gaussian(2)), ip: `192.0.2.${seed}` };
    return { type: 'inventory', hw, fw, caps: ['wifi', 'mqtt', 'telemetry'], net };
  }
}

/** The sample times of the day before `time`, oldest first, in one list for each frame. */
function backlogBefore(time: number): number[][] {
  const times = Array.from(
    { length: BACKLOG_MS / BACKLOG_STEP_MS },
    (_, step) => time - BACKLOG_MS + step * BACKLOG_STEP_MS,
  );
  const frames: number[][] = [];
  while (times.length > 0) frames.push(times.splice(0, STEPS_PER_FRAME));
  return frames;
}
