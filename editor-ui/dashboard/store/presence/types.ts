import type { BluetoothStatus } from '../../../../runtime/model/api/bluetooth.js';
import type {
  PresenceCount,
  Scanner,
  ScannerKey,
  SignalSpread,
  Tag,
  TrendStep,
  ZoneCalibration,
} from '../../../../runtime/model/api/presence.js';
import type { PresenceSettings } from '../../../../runtime/model/presence.js';

/** A range, for one scanner or for all. */
export interface Scope {
  from: number;
  to: number;
  scanner?: string;
}

export interface Trend {
  scope: Scope;
  step: TrendStep;
  periods: PresenceCount[];
}

/** Each is asked for at its own pace. */
export interface Answers {
  settings: PresenceSettings;
  live: { scanners: Scanner[]; count: PresenceCount };
  range: PresenceCount;
  histogram: Trend;
  trend: Trend;
  signals: SignalSpread;
  calibration: ZoneCalibration;
  bluetooth: BluetoothStatus;
  tags: Tag[];
  keys: ScannerKey[];
}

export type Topic = keyof Answers;

export interface PresenceState extends Partial<Answers> {
  errors: Partial<Record<Topic, string>>;
}
