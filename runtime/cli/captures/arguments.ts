// Flags that `decode`, `capture` and `replay` share, and parsers for their values.
import { InvalidArgumentError, Option } from 'commander';
import { DAY, HOUR, MINUTE, SECOND } from '../../model/time.js';
import { toTime } from './record.js';

const UNITS_MS: Record<string, number> = { ms: 1, s: SECOND, m: MINUTE, h: HOUR, d: DAY };
/** About the longest that a timer can run. */
const MAX_DURATION_MS = 24 * DAY;

/** It has no parser, because commander repeats a refused value, password and all. */
export function brokerOption(): Option {
  return new Option('--broker <url>', 'mqtt, mqtts, ws or wss, with user:password@ if needed').default(
    'mqtt://127.0.0.1:1883',
  );
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

/** In milliseconds. A bare number is seconds. */
export function parseDuration(text: string): number {
  const [, amount, unit = 's'] = /^(\d*\.?\d+) ?(ms|s|m|h|d)?$/.exec(text) ?? [];
  const durationMs = Number(amount) * UNITS_MS[unit]!;
  if (durationMs > 0 && durationMs <= MAX_DURATION_MS) return durationMs;
  throw new InvalidArgumentError('Give a duration such as 500ms, 30s, 10m or 2h, up to 24d.');
}

export function parseSpeed(text: string): number {
  const speed = text === 'max' ? Infinity : Number(text.replace(/x$/, ''));
  if (speed > 0) return speed;
  throw new InvalidArgumentError('Give a factor above 0, such as 1 or 10, or "max".');
}

export function parseTime(text: string): number {
  const time = toTime(text);
  if (time !== undefined) return time;
  throw new InvalidArgumentError(
    'Give epoch milliseconds (not seconds) or ISO 8601, such as 2026-05-17T09:30:00Z.',
  );
}
