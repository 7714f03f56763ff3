/** The number, if the text is a whole one within the limits. */
export function within(text: string | undefined, least: number, most: number): number | undefined {
  const value = /^-?\d+$/.test(text ?? '') ? Number(text) : NaN;
  return value >= least && value <= most ? value : undefined;
}

/** What a detector keeps between scans, and the commands that change it. */
export class Settings {
  targets: string[] = [];
  weakestDbm = -95;
  heartbeats = false;
  heartbeatMin = 10;
  sensesVibration = true;
  /** The minutes between heartbeats while the battery saver is on. */
  saverMin: number | undefined;

  constructor(public id: string) {}

  /** The reply, or nothing if the command is not one of these or is malformed. */
  change(name: string, value: string): string | undefined {
    switch (name) {
      case 'CONFIG_CHANNELS':
        return `CONFIG_ACK:CHANNELS:${value}`;
      case 'CONFIG_TARGETS':
        // The firmware does not split the list at `|`, so only a single entry works.
        this.targets = value ? [value] : [];
        return 'CONFIG_ACK:TARGETS:OK';
      case 'CONFIG_RSSI': {
        const dbm = within(value, -128, -10);
        this.weakestDbm = dbm ?? this.weakestDbm;
        return `CONFIG_ACK:RSSI:${dbm === undefined ? 'INVALID_RANGE' : 'OK'}`;
      }
      case 'CONFIG_NODEID':
        return `CONFIG_ACK:NODE_ID:${this.rename(value)}`;
      case 'CONFIG_DEDUP_TTL':
        return `CONFIG_ACK:DEDUP_TTL:${within(value, 0, 3600) ?? 'INVALID'}`;
      case 'CONFIG_SESSION_DEDUP':
        return `CONFIG_ACK:SESSION_DEDUP:${value === '1' ? 1 : 0}`;
      case 'MESH_DEDUP_CLEAR':
        return 'DEDUP_CLEAR_ACK:OK';
      case 'HB_ON':
      case 'HB_OFF':
        this.heartbeats = name === 'HB_ON';
        return `HB_ACK:${this.heartbeats ? 'ENABLED' : 'DISABLED'}`;
      case 'HB_INTERVAL':
        this.heartbeatMin = within(value, 1, 60) ?? this.heartbeatMin;
        return `HB_ACK:INTERVAL ${this.heartbeatMin}min`;
      case 'VIBRATION_ON':
      case 'VIBRATION_OFF':
        this.sensesVibration = name === 'VIBRATION_ON';
        return `${name}_ACK:OK`;
      case 'BATTERY_SAVER_START':
        this.saverMin = within(value, 1, 30) ?? 5;
        return `BATTERY_SAVER_ACK:STARTED Interval:${this.saverMin}min`;
      case 'BATTERY_SAVER_STOP':
        this.saverMin = undefined;
        return 'BATTERY_SAVER_ACK:STOPPED';
      default:
        return undefined;
    }
  }

  private rename(id: string): string {
    if (id.length < 2 || id.length > 5) return 'INVALID_LENGTH';
    if (!/^[A-Z0-9]+$/i.test(id)) return 'INVALID_CHARS';
    this.id = id.toUpperCase();
    return 'OK';
  }
}
