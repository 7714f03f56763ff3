// One line of a capture file. docs/captures.md describes the format.
import { InputError } from '../../model/errors.js';

export interface CaptureRecord {
  payload: Buffer;
  time?: number;
  topic?: string;
  /** A key that opens this payload. */
  key?: string;
}

const MAX_TIME = 8.64e15;
/** As seconds these are the years 2008 to 2128; as milliseconds, some weeks of 1970. */
const LIKELY_SECONDS = { from: 1.2e9, to: 5e9 };
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;

function badLine(message: string): InputError {
  return new InputError('bad_line', message);
}

function fromIso(text: string): number {
  const [, date, clock, zone = ''] = ISO_TIME.exec(text) ?? [];
  // Date.parse would take 30 February for a day in March.
  if (!clock || new Date(`${date}T00:00Z`).getUTCDate() !== Number(date?.slice(-2))) return NaN;
  return Date.parse(`${date}T${clock.replace(',', '.')}${zone.length === 3 ? `${zone}:00` : zone}`);
}

/** Epoch milliseconds from a number, or from text that holds one or an ISO 8601 time. */
export function toTime(value: unknown): number | undefined {
  const text = typeof value === 'number' || typeof value === 'string' ? String(value).trim() : '';
  const time = /^\d+(?:\.\d+)?$/.test(text) ? Math.round(Number(text)) : fromIso(text);
  if (time >= LIKELY_SECONDS.from && time <= LIKELY_SECONDS.to) return undefined;
  return time >= 0 && time <= MAX_TIME ? time : undefined;
}

/** Also takes hex as other tools print it: `A6 00`, `a6:00`, `A6-00`, `0xA6, 0x00`. */
function fromHex(text: string): Buffer {
  const groups = text.split(/[\s:,-]+/).map((group) => group.replace(/^0x/i, ''));
  if (groups.some((group) => group.length % 2 === 1 || /[^0-9a-f]/i.test(group)))
    throw badLine('"payloadHex" must be pairs of hex digits');
  return Buffer.from(groups.join(''), 'hex');
}

function parseObject(line: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    // V8's message is left out: it quotes the line, which may hold a key.
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw badLine('The line is not a JSON object; a capture has one whole object on each line');
  return value as Record<string, unknown>;
}

export function parseRecord(line: string): CaptureRecord {
  const fields = parseObject(line);
  const text = (name: string): string | undefined => {
    const value = fields[name] ?? undefined;
    if (value === undefined || typeof value === 'string') return value;
    throw badLine(`"${name}" must be text`);
  };

  const hex = text('payloadHex');
  const content = hex ?? text('payloadText') ?? text('line');
  if (content === undefined) throw badLine('The line has no "payloadHex", "payloadText" or "line"');

  const time = toTime(fields.time);
  if (time === undefined && fields.time != null)
    throw badLine(
      '"time" must be epoch milliseconds (not seconds) or ISO 8601, such as 2026-05-17T09:30:00Z',
    );

  const payload = hex === undefined ? Buffer.from(content) : fromHex(hex);
  return { payload, time, topic: text('topic') || undefined, key: text('key') || undefined };
}

export function formatRecord(time: number, topic: string, payload: Buffer): string {
  return `${JSON.stringify({ time, topic, payloadHex: payload.toString('hex') })}\n`;
}
