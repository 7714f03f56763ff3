import { createHmac } from 'node:crypto';
import { SECOND } from '../../model/time.js';
import type { Random } from '../random.js';

const TOKEN_LIFE_S = 300;
const AUTO_ERASE_DEFAULTS = [120, 30, 3, 30, 300];
const TIERS = ['FULL', 'CONFIG', 'DATA'];

/** A detector's wiping: by a command that proves itself with a token, or after it has been disturbed. */
export class Eraser {
  private key = '';
  private token: { text: string; expiresAt: number } | undefined;
  private auto: { settings: string; armedAt: number; delayS: number } | undefined;
  private eraseAt: number | undefined;

  /** `gps` ends the lines that say where the detector is. */
  constructor(
    private readonly random: Random,
    private readonly gps: string,
  ) {}

  /** Nothing if the command is not one of its own. */
  answer(name: string, params: string[], time: number): string[] | undefined {
    const isProven = (): boolean => this.accepts(params.at(-1), time);
    // Only a wipe needs the token of a detector that has no key.
    const isAllowed = (): boolean => !this.key || isProven();
    switch (name) {
      case 'ERASE_REQUEST':
        return [`ERASE_TOKEN:${this.newToken(time)} Expires:${TOKEN_LIFE_S}s`];
      case 'ERASE_FORCE':
        return isProven() ? [...this.wipe('Force command'), 'ERASE_ACK:COMPLETE'] : ['ERASE_ACK:DENIED'];
      case 'ERASE_CANCEL':
        return isAllowed() ? [...this.cancel(), 'ERASE_ACK:CANCELLED'] : ['ERASE_ACK:DENIED'];
      case 'CONFIG_ERASE_PSK':
        this.key = params.join(':');
        return [`CONFIG_ACK:ERASE_PSK:${this.key ? 'SET' : 'CLEARED'}`];
      case 'AUTOERASE_ENABLE':
        return [`AUTOERASE_ACK:${isAllowed() ? `ENABLED ${this.arm(params, time)}` : 'DENIED'}`];
      case 'AUTOERASE_DISABLE':
        if (!isAllowed()) return ['AUTOERASE_ACK:DENIED'];
        this.auto = undefined;
        return ['AUTOERASE_ACK:DISABLED'];
      case 'AUTOERASE_STATUS':
        return [`AUTOERASE_STATUS: ${this.state(time)}`];
      case 'FACTORY_RESET':
        return [`FACTORY_RESET_ACK:${this.reset(params, time)}`];
      default:
        return undefined;
    }
  }

  /** One vibration starts the countdown, whatever count was set. */
  disturb(time: number): string[] {
    if (!this.auto || time < this.auto.armedAt || this.eraseAt !== undefined) return [];
    this.eraseAt = time + this.auto.delayS * SECOND;
    return [`TAMPER_DETECTED: Auto-erase in ${this.auto.delayS}s${this.gps}`];
  }

  report(time: number): string[] {
    return this.eraseAt !== undefined && time >= this.eraseAt ? this.wipe('Tamper timeout') : [];
  }

  private newToken(time: number): string {
    const word = (): string =>
      Math.floor(this.random.next() * 2 ** 32)
        .toString(16)
        .toUpperCase()
        .padStart(8, '0');
    this.token = { text: `AH_${word()}_${word()}_${word()}`, expiresAt: time + TOKEN_LIFE_S * SECOND };
    return this.token.text;
  }

  private accepts(credential: string | undefined, time: number): boolean {
    const { key, token } = this;
    if (!token || time > token.expiresAt) return false;
    return credential === (key ? createHmac('sha256', key).update(token.text).digest('hex') : token.text);
  }

  private wipe(reason: string): string[] {
    this.token = this.auto = this.eraseAt = undefined;
    return [`ERASE_EXECUTING: ${reason}${this.gps}`, 'ERASE_COMPLETE'];
  }

  private cancel(): string[] {
    const wasCounting = this.eraseAt !== undefined;
    this.eraseAt = undefined;
    return wasCounting ? ['TAMPER_CANCELLED'] : [];
  }

  private arm(params: string[], time: number): string {
    const [setupS, delayS, count, windowS, cooldownS] =
      params.length >= AUTO_ERASE_DEFAULTS.length ? params.map(Number) : AUTO_ERASE_DEFAULTS;
    const settings = `Setup:${setupS}s Erase:${delayS}s Vibs:${count} Window:${windowS}s Cooldown:${cooldownS}s`;
    this.auto = { settings, armedAt: time + setupS! * SECOND, delayS: delayS! };
    return settings;
  }

  private state(time: number): string {
    if (!this.auto) return 'Enabled:NO';
    const until = (due: number): string => `${Math.ceil((due - time) / SECOND)}s`;
    const setup = time < this.auto.armedAt ? `ACTIVE Activates:${until(this.auto.armedAt)}` : 'COMPLETE';
    const tamper = this.eraseAt === undefined ? 'NO' : `YES EraseIn:${until(this.eraseAt)}`;
    return `Enabled:YES SetupMode:${setup} TamperActive:${tamper} ${this.auto.settings}`;
  }

  private reset([tier = '', credential]: string[], time: number): string {
    if (credential === undefined) return 'BAD_FORMAT';
    if (!TIERS.includes(tier)) return 'BAD_TIER';
    if (!this.key) return 'DENIED_NO_PSK';
    return this.accepts(credential, time) ? `${tier} - rebooting` : 'DENIED';
  }
}
