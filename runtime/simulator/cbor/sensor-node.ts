import type { OutgoingFrame } from '../../model/frame.js';
import { DAY, HOUR, MINUTE } from '../../model/time.js';
import { checkConfig } from '../../protocols/cbor/config.js';
import { encodeFrame, type FrameBody } from '../../protocols/cbor/encode.js';
import { type Encoding, nameOf, OPERATIONS, RESULTS } from '../../protocols/cbor/wire.js';
import type { SimulatedDevice } from '../device.js';
import { Random } from '../random.js';
import { type ParsedCommand, parseCommand } from './command-parser.js';
import { driverFor, refusalOf, type SimulatedSensor } from './drivers.js';

export interface SensorNodeSpec {
  nid: string;
  hw: string;
  fw: string;
  /** As the shipped firmware: it reports in JSON, and refuses SET_CONFIG. */
  stock?: boolean;
  periodMs: number;
  /** Its usual Wi-Fi signal, in dBm. */
  rssi: number;
  /** Different for each node: it seeds the noise, and ends the node's IP address. */
  seed: number;
  /** Without one the node is blank, and sends only its inventory until it gets a config. */
  sensor?: SimulatedSensor;
}

type Answer = Omit<Extract<FrameBody, { type: 'ack' }>, 'type' | 'ack_mid'>;

const UPTIME_AT_START_MS = 3 * DAY;
const INVENTORY_PERIOD_MS = MINUTE;
const BACKLOG_MS = DAY;
const BACKLOG_STEP_MS = 5 * MINUTE;
/** Keeps the wordiest node's frames far below the size limit. */
const STEPS_PER_FRAME = 48;

const UNSUPPORTED: Answer = { rc: RESULTS.UNSUPPORTED_SENSOR, detail: 'unsupported_op' };
const invalid = (detail: string): Answer => ({ rc: RESULTS.INVALID_SCHEMA, detail });
const isPeriod = (ms: number): boolean => ms >= 500 && ms <= HOUR;

/** A sensor node that has been out of reach for a day: its first report delivers the samples that it kept. */
export class SensorNode implements SimulatedDevice {
  private publishPeriodMs: number;
  /** What a restart brings back. */
  private flash: { periodMs: number; groups: string[]; sensors: SimulatedSensor[] };
  private readonly random: Random;
  private bootTime?: number;
  private hasBacklog = true;
  private inventoryDue = 0;
  private sampledAt = -Infinity;
  private seq = 0;

  constructor(private readonly spec: SensorNodeSpec) {
    this.publishPeriodMs = spec.periodMs;
    this.flash = { periodMs: spec.periodMs, groups: ['all'], sensors: spec.sensor ? [spec.sensor] : [] };
    this.random = new Random(spec.seed);
  }

  /** A long publish period must hold up neither the inventory nor a return to a short one. */
  get periodMs(): number {
    return Math.min(this.publishPeriodMs, this.spec.periodMs);
  }

  /** Like the firmware, it does not listen on the topics of its sensors. */
  get topics(): string[] {
    return [`cmnd/node/${this.spec.nid}/v1`, ...this.flash.groups.map((group) => `cmnd/group/${group}/v1`)];
  }

  report(time: number): OutgoingFrame[] {
    const backlog = this.hasBacklog ? backlogBefore(time) : [];
    this.hasBacklog = false;
    const isDue = this.publishPeriodMs === this.periodMs || time >= this.sampledAt + this.publishPeriodMs;
    if (isDue) this.sampledAt = time;
    const bodies = (isDue ? [...backlog, [time]] : []).flatMap((times) => this.telemetry(times, time));
    if (time >= this.inventoryDue) {
      bodies.unshift(this.inventory());
      this.inventoryDue = time + INVENTORY_PERIOD_MS;
    }
    return bodies.map((body) => this.frameOf(body, time));
  }

  receive({ payload }: OutgoingFrame, time: number): OutgoingFrame[] {
    const command = parseCommand(payload);
    if (!command) return [];
    const answer = this.obey(command);
    const bodies = answer.detail === 'read_now' ? this.telemetry([time], time) : [];
    if (command.acknowledged) bodies.push({ type: 'ack', ack_mid: command.mid, ...answer });
    const frames = bodies.map((body) => this.frameOf(body, time));
    if (answer.reboot_required) this.restart(time);
    return frames;
  }

  private obey({ nid = this.spec.nid, op, args, periodMs = 0 }: ParsedCommand): Answer {
    if (nid !== this.spec.nid) return { rc: RESULTS.WRONG_TARGET, detail: 'wrong_target' };
    switch (nameOf(OPERATIONS, op)) {
      case 'READ_NOW':
        return { rc: RESULTS.OK, detail: 'read_now' };
      case 'SET_PERIOD':
        if (!isPeriod(periodMs)) return invalid('missing_period');
        this.publishPeriodMs = periodMs;
        return { rc: RESULTS.OK, detail: 'period_updated' };
      case 'REBOOT':
        return { rc: RESULTS.OK, detail: 'rebooting', reboot_required: true };
      case 'SET_CONFIG':
        return this.spec.stock ? UNSUPPORTED : this.configure(args);
      case 'OTA':
        return UNSUPPORTED;
      case undefined:
        return invalid(op === undefined ? 'missing_op' : 'unknown_op');
    }
  }

  private configure(document: unknown): Answer {
    const { config, errors } = checkConfig(document, { ignoreUnknown: true });
    if (!config || errors.length > 0) return invalid('invalid_config');
    const periodMs = config.defaults.publish_period_ms;
    if (!isPeriod(periodMs)) return invalid('invalid_period');
    const refusal = config.sensors.map(refusalOf).find(Boolean);
    if (refusal) return refusal;

    const groups = [...new Set(['all', ...config.groups])];
    this.flash = { periodMs, groups, sensors: config.sensors.map(driverFor) };
    this.publishPeriodMs = periodMs;
    this.hasBacklog = false;
    return { rc: RESULTS.OK, detail: 'config_applied', applied_cfg_id: config.cfg_id };
  }

  private restart(time: number): void {
    this.bootTime = time;
    this.seq = this.inventoryDue = 0;
    this.hasBacklog = false;
    this.publishPeriodMs = this.flash.periodMs;
  }

  private bootedAt(now: number): number {
    return (this.bootTime ??= now - UPTIME_AT_START_MS);
  }

  private frameOf(body: FrameBody, time: number): OutgoingFrame {
    const { nid, stock } = this.spec;
    const encoding: Encoding = stock && body.type !== 'ack' ? 'json' : 'cbor';
    return encodeFrame({ nid, seq: ++this.seq, t_up_ms: time - this.bootedAt(time), ...body }, encoding);
  }

  /** One frame with the samples of these times, or none from a blank node. */
  private telemetry(times: number[], now: number): FrameBody[] {
    const bootTime = this.bootedAt(now);
    const sensors = this.flash.sensors.map((sensor) => ({
      sid: sensor.sid,
      stype: sensor.stype,
      chans: times.flatMap((time) =>
        sensor.measure(time, this.random).map((channel) => ({ ...channel, t_up_ms: time - bootTime })),
      ),
    }));
    return sensors.length > 0 ? [{ type: 'telemetry', sensors }] : [];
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
