// From the text of one delivery to lines, minding what the delivery before it left unfinished.
import { SECOND } from '../../model/time.js';
import { defined } from '../shared/defined.js';
import type { Delivery } from './delivery.js';
import { MAX_LINE_LENGTH, readLine } from './grammar/index.js';
import type { Line } from './line.js';
import { fitsInName, roomInName } from './names.js';
import { printable, unwrap, type Unwrapped, withSignedHeartbeat } from './unwrap.js';

/** One line of a delivery, unwrapped. */
interface Row {
  text: string;
  time: number;
  /** Firmware ends a line with CRLF, and the rows of a batch with LF. `none`: the packet ended first. */
  ending: 'crlf' | 'lf' | 'none';
  cut: boolean;
  radioId?: string;
  /** Set while a console's message goes on in the next row. */
  logLength?: number;
}

type ReadRow = Row & { line: Line };

/** `room` is how much more a name that began in this row, or in one just before it, could hold. */
type LastRow = ReadRow & { room: number };

/** What one route carries over to its next delivery. */
export interface Context {
  last?: LastRow;
  batch?: { node: string; time: number };
}

const BATCH_MS = 30 * SECOND;
/** The rest of a line is in the very next packet. */
const NEXT_PACKET_MS = 15 * SECOND;
/** The rows of one message reach a port within this. */
const BURST_MS = SECOND / 2;
/** The console's limits for a log's body, on boards and on Linux. */
const LOG_LIMITS = [158, 510];
/** A packet longer than any line was filled by the radio, which stops anywhere. */
const MAX_LINE_BYTES = 230;
const BROKEN_OFF = /^ ?(?:Type:|RSSI:|GPS=)/;

const isWithin = (ms: number, time: number, since: number): boolean => time >= since && time - since <= ms;

const withoutLastWord = (text: string): string => text.slice(0, Math.max(0, text.lastIndexOf(' ')));

class Reader {
  readonly lines: Line[] = [];
  last: Context['last'];
  batch: Context['batch'];
  private hasReadRow = false;

  constructor(
    private readonly delivery: Delivery,
    { last, batch }: Context,
  ) {
    if (last && isWithin(NEXT_PACKET_MS, delivery.time, last.time)) this.last = last;
    if (batch && isWithin(BATCH_MS, delivery.time, batch.time)) this.batch = batch;
  }

  read(raw: string, isFinal: boolean): void {
    const shown = printable(raw);
    if (!shown.trim()) return this.passBlank(isFinal);
    const { form } = this.delivery;
    const unwrapped = form === 'message' ? { text: shown, wrapped: false } : unwrap(shown);
    if (unwrapped.text === undefined) return void this.lines.push({ kind: 'noise' });

    const row = this.rowOf(unwrapped, raw, isFinal);
    if (!row.text.trim()) return this.passBlank(isFinal);
    const line = this.lineOf(row);
    const { last } = this;
    const joint = last && this.jointBetween(last, { ...row, line }, shown, unwrapped.wrapped);
    const room = last && this.isInBurst(last) ? last.room - shown.length - 1 : 0;
    if (!last || joint === undefined) return this.add(row, line, room);

    const whole = { ...row, text: (last.text + joint + row.text).slice(0, MAX_LINE_LENGTH + 1) };
    const mended = this.lineOf(whole);
    if (this.lines.at(-1) === last.line && (mended.node || !last.line.node)) this.lines.pop();
    this.add(whole, mended, room);
  }

  /** A line end that came in a packet of its own still ends the line. */
  private passBlank(isFinal: boolean): void {
    if (this.last && !isFinal && this.last.ending === 'none') this.last = { ...this.last, ending: 'crlf' };
  }

  private rowOf({ text = '', wrapped, ...log }: Unwrapped, raw: string, isFinal: boolean): Row {
    const { time, form } = this.delivery;
    const before = !wrapped && this.last?.logLength && this.isInBurst(this.last) ? this.last : undefined;
    const logLength = before ? before.logLength! + 1 + text.length : log.logLength;
    const radioId = log.radioId ?? before?.radioId ?? this.delivery.radioId;
    // The console prints a CR as `#`.
    if ((wrapped || before) && text.endsWith('#'))
      return { text: text.replace(/#+$/, ''), time, radioId, ending: 'crlf', cut: false };
    if (logLength !== undefined) {
      const cut = LOG_LIMITS.includes(logLength);
      return { text, time, radioId, ending: 'lf', cut, logLength: cut ? undefined : logLength };
    }
    if (raw.endsWith('\r') || (isFinal && form !== 'message'))
      return { text, time, radioId, ending: 'crlf', cut: false };
    const cut = isFinal && Buffer.byteLength(this.delivery.text) > MAX_LINE_BYTES;
    return { text, time, radioId, ending: isFinal ? 'none' : 'lf', cut };
  }

  /** A cut may fall inside a number and leave a plausible one, so the last word goes. */
  private lineOf({ text, cut, radioId }: Row): Line {
    const sound = cut ? withoutLastWord(text) : text;
    const line = readLine(withSignedHeartbeat(sound.trimEnd()), this.batch?.node);
    return { ...line, ...defined({ radioId, truncated: cut || undefined }) };
  }

  /** What goes between two rows that are one line; undefined if the second stands alone. */
  private jointBetween(last: LastRow, next: ReadRow, shown: string, wrapped: boolean): string | undefined {
    const { room } = last;
    const fits = fitsInName(next.cut ? withoutLastWord(shown) : shown, room);
    const isSameNode = next.line.node === last.line.node;
    if (last.ending === 'none') return next.line.kind === 'text' || (last.cut && fits) ? '' : undefined;
    if (next.line.kind === 'device' && last.line.kind === 'device' && isSameNode) return undefined;
    if (!last.cut && BROKEN_OFF.test(next.text)) return next.text.startsWith(' ') ? '' : ' ';
    if (room <= 0 || !this.isInBurst(last)) return undefined;
    if (last.ending === 'lf' && !wrapped && !last.cut) return ' ';
    // A lost answer is likelier than a forged one, which counts only while its command waits.
    const isOwnAnswer = next.line.kind === 'ack' && isSameNode;
    return fits && !isOwnAnswer ? ' ' : undefined;
  }

  /** Whether the row may have come in one message with what is being read. */
  private isInBurst({ time }: Row): boolean {
    const { form, time: now } = this.delivery;
    return this.hasReadRow || (form === 'line' && isWithin(BURST_MS, now, time));
  }

  private add(row: Row, line: Line, roomLeft: number): void {
    this.lines.push(line);
    this.hasReadRow = true;
    this.last = { ...row, line, room: Math.max(roomLeft, roomInName(row.text)) };
    if (line.kind === 'device') this.batch = { node: line.node, time: row.time };
  }
}

/** Leaves `context` as it is, and returns the next one. */
export function readDelivery(delivery: Delivery, context: Context = {}): { lines: Line[]; context: Context } {
  const reader = new Reader(delivery, context);
  const rows = delivery.text.split('\n');
  rows.forEach((row, index) => reader.read(row, index === rows.length - 1));
  return { lines: reader.lines, context: { last: reader.last, batch: reader.batch } };
}
