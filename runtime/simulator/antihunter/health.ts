import { HOUR, MINUTE, SECOND } from '../../model/time.js';
import type { Settings } from './settings.js';

export interface Fitting {
  /** As the lines print it. */
  place: string;
  hdop: number;
  satellites: number;
  usualTempC: number;
}

const clockText = (time: number): string => new Date(time).toISOString().slice(0, 19).replace('T', ' ');

/** What a detector says about itself. */
export class Health {
  private lastHeartbeatAt: number;
  private lastVibrationAt: number | undefined;

  constructor(
    private readonly fitting: Fitting,
    private readonly settings: Settings,
    private readonly bootTime: number,
  ) {
    this.lastHeartbeatAt = bootTime;
  }

  startup(): string[] {
    const { satellites, hdop } = this.fitting;
    const tempC = this.tempC(this.bootTime);
    return [
      `STARTUP: System initialized GPS:SEARCHING TEMP: ${tempC.toFixed(1)}C / ${(tempC * 1.8 + 32).toFixed(1)}F\n`,
      `GPS: LOCKED Satellites:${satellites} HDOP:${hdop.toFixed(2)}`,
    ];
  }

  /** `activity` is the part about scanning. */
  status(activity: string, time: number): string {
    const { place, hdop } = this.fitting;
    const upMs = time - this.bootTime;
    const uptime = `${String(Math.floor(upMs / HOUR)).padStart(2, '0')}:${clockText(upMs).slice(-5)}`;
    return `STATUS: ${activity} Temp:${this.tempC(time).toFixed(1)}C Up:${uptime} GPS:${place} HDOP=${hdop.toFixed(1)}`;
  }

  heartbeat(time: number): string[] {
    const { heartbeats, heartbeatMin, saverMin } = this.settings;
    if (!(heartbeats || saverMin) || time - this.lastHeartbeatAt < (saverMin ?? heartbeatMin) * MINUTE)
      return [];
    this.lastHeartbeatAt = time;
    const [tempC, gps] = [this.tempC(time), `GPS:${this.fitting.place}`];
    return saverMin
      ? [`HEARTBEAT: Temp:${Math.round(tempC)}C ${gps} Battery:SAVER`]
      : [`Time:${clockText(time).replace(' ', '_')} Temp:${tempC.toFixed(1)}C ${gps}`];
  }

  vibration(time: number): string {
    this.lastVibrationAt = time;
    return `VIBRATION: Movement detected at ${clockText(time)} GPS:${this.fitting.place}`;
  }

  vibrationStatus(time: number): string {
    const at = this.lastVibrationAt;
    const last = at === undefined ? 'never' : `${Math.round((time - at) / SECOND)}s`;
    return `VIBRATION_STATUS: ${this.settings.sensesVibration ? 'ENABLED' : 'DISABLED'} Last:${last}`;
  }

  saverStatus(time: number): string {
    const { saverMin } = this.settings;
    const nextS = Math.max(0, Math.round((this.lastHeartbeatAt + (saverMin ?? 0) * MINUTE - time) / SECOND));
    const state = saverMin ? `YES Interval:${saverMin}min NextHB:${nextS}s` : 'NO';
    return `BATTERY_SAVER_STATUS: Enabled:${state} Temp:${Math.round(this.tempC(time))}C GPS:${this.fitting.place}`;
  }

  private tempC(time: number): number {
    return this.fitting.usualTempC + 1.5 * Math.sin(time / (10 * MINUTE));
  }
}
