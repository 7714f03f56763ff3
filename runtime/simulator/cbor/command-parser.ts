// Reads a command as strictly as the firmware does. It shares no code with the gateway's encoder, so that a mistake
// in one cannot hide in the other.
import type { Json } from '../../model/observation.js';

export interface ParsedCommand {
  /** A JSON command is obeyed, but never acknowledged. */
  acknowledged: boolean;
  nid?: string;
  mid: Buffer;
  op?: number;
  args: Record<string, Json>;
  /** Only if it was written as an integer. */
  periodMs?: number;
}

const MAJOR = { unsigned: 0, negative: 1, bytes: 2, text: 3, array: 4, map: 5, simple: 7 };
const KEY = { nid: 2, mid: 5, op: 30, args: 31 };
const SIMPLE_VALUES: Record<number, Json> = { 20: false, 21: true };
const PERIOD_NAMES = ['period_ms', 'publish_period_ms'];
const MAX = { nidBytes: 47, midBytes: 32, keyBytes: 31, depth: 16 };

class Unreadable extends Error {}

function need(condition: boolean): asserts condition {
  if (!condition) throw new Unreadable();
}

/** Knows neither tags nor indefinite lengths. */
class Reader {
  private position = 0;

  constructor(private readonly bytes: Buffer) {}

  get atInteger(): boolean {
    return this.major <= MAJOR.negative;
  }

  integer(): number {
    need(this.atInteger);
    return this.major === MAJOR.negative ? -1 - this.head(MAJOR.negative) : this.head(MAJOR.unsigned);
  }

  string(major: number, maxBytes = Infinity): Buffer {
    const length = this.head(major);
    need(length <= maxBytes);
    return this.take(length);
  }

  /** Calls `read` once for each item of an array, or each pair of a map. */
  each<Item>(major: number, read: () => Item): Item[] {
    const count = this.head(major);
    need(count <= this.bytes.length - this.position);
    return Array.from({ length: count }, read);
  }

  key(): string {
    return this.string(MAJOR.text, MAX.keyBytes).toString();
  }

  value(depth = 0): Json {
    need(depth < MAX.depth);
    switch (this.major) {
      case MAJOR.bytes:
        return this.string(MAJOR.bytes).toString('hex');
      case MAJOR.text:
        return this.string(MAJOR.text).toString();
      case MAJOR.array:
        return this.each(MAJOR.array, () => this.value(depth + 1));
      case MAJOR.map:
        return Object.fromEntries(this.each(MAJOR.map, () => [this.key(), this.value(depth + 1)] as const));
      case MAJOR.simple:
        return this.simple();
      default:
        return this.integer();
    }
  }

  private get major(): number {
    need(this.position < this.bytes.length);
    return this.bytes[this.position]! >> 5;
  }

  private simple(): Json {
    const start = this.position + 1;
    const argument = this.head(MAJOR.simple);
    const size = this.position - start;
    if (size === 8) return this.bytes.readDoubleBE(start);
    if (size === 4) return this.bytes.readFloatBE(start);
    return size === 0 ? (SIMPLE_VALUES[argument] ?? null) : null;
  }

  private head(major: number): number {
    need(this.major === major);
    const form = this.take(1)[0]! & 0x1f;
    if (form < 24) return form;
    need(form <= 27);
    return this.take(2 ** (form - 24)).reduce((sum, byte) => sum * 256 + byte, 0);
  }

  private take(count: number): Buffer {
    need(count <= this.bytes.length - this.position);
    return this.bytes.subarray(this.position, (this.position += count));
  }
}

function parseCbor(payload: Buffer): ParsedCommand {
  const reader = new Reader(payload);
  const command: ParsedCommand = { acknowledged: true, mid: Buffer.alloc(0), args: {} };
  const readArgument = (): [string, Json] => {
    const name = reader.key();
    const isPeriod = PERIOD_NAMES.includes(name) && reader.atInteger;
    return [name, isPeriod ? (command.periodMs = reader.integer()) : reader.value()];
  };
  reader.each(MAJOR.map, () => {
    const key = reader.integer();
    if (key === KEY.nid) command.nid = reader.string(MAJOR.text, MAX.nidBytes).toString();
    else if (key === KEY.mid) command.mid = reader.string(MAJOR.bytes, MAX.midBytes);
    else if (key === KEY.op) command.op = reader.integer();
    else if (key === KEY.args) command.args = Object.fromEntries(reader.each(MAJOR.map, readArgument));
    else reader.value();
  });
  return command;
}

function parseJson(payload: Buffer): ParsedCommand {
  const fields = JSON.parse(payload.toString()) as Record<number, unknown>;
  const { [KEY.nid]: nid, [KEY.op]: op } = fields;
  const args = Object(fields[KEY.args]) as Record<string, Json>;
  return {
    acknowledged: false,
    mid: Buffer.alloc(0),
    nid: typeof nid === 'string' ? nid : undefined,
    op: typeof op === 'number' ? op : undefined,
    args,
    periodMs: PERIOD_NAMES.map((name) => args[name]).find((value): value is number =>
      Number.isInteger(value),
    ),
  };
}

/** Undefined for what the firmware cannot parse, and so does not answer. */
export function parseCommand(payload: Buffer): ParsedCommand | undefined {
  try {
    return payload.toString('latin1', 0, 1) === '{' ? parseJson(payload) : parseCbor(payload);
  } catch (error) {
    if (error instanceof Unreadable || error instanceof SyntaxError) return undefined;
    throw error;
  }
}
