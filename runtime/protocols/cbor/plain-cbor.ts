// cbor-x is made for trusted peers: it recurses without a limit, and its tags can build cycles and multiply a value's
// size. It also refuses strings sent in chunks, which are valid CBOR. This pass checks a payload's structure (RFC 8949,
// section 3) and leaves cbor-x only what it reads safely.
import { InputError } from '../../model/errors.js';
import { MAX_DEPTH } from '../../model/frame.js';
import { tooDeep } from '../../model/limits.js';

const MAJOR = { bytes: 2, text: 3, array: 4, map: 5, tag: 6, simple: 7 };
const ONE_BYTE_ARGUMENT = 24;
const FOUR_BYTE_ARGUMENT = 26;
const EIGHT_BYTE_ARGUMENT = 27;
const INDEFINITE = 31;
const BREAK = 0xff;
const FALSE = 20;

const NULL = Buffer.of(0xf6);
const NOTHING = Buffer.alloc(0);

const BIGNUM_TAGS = [2, 3];
const DECIMAL_FRACTION_TAG = 4;
/** cbor-x takes quadratic time over a bignum. */
const MAX_BIGNUM_BYTES = 128;

/** String references, shared values, packed CBOR and cbor-x's records: without the tag they would be misread. */
function isCompression(tag: number): boolean {
  return [6, 25, 29, 51, 105, 113].includes(tag) || (tag >= 0xdff9 && tag <= 0xffff);
}

interface Head {
  start: number;
  major: number;
  /** The low five bits of the first byte. */
  form: number;
  /** A value, length or tag number; `Infinity` for an indefinite length. */
  argument: number;
}

function malformed(cause: string): InputError {
  return new InputError('malformed', `The payload is not valid CBOR: ${cause}`);
}

class Scan {
  private position = 0;
  /** The rewritten payload, as far as `copiedTo`. */
  private readonly pieces: Buffer[] = [];
  private copiedTo = 0;

  constructor(private readonly bytes: Buffer) {}

  run(): Buffer {
    this.item(0);
    if (this.position < this.bytes.length) throw malformed(`more follows its end at byte ${this.position}`);
    // Always a new view, because cbor-x adds a property to the buffer that it is given.
    const rest = this.bytes.subarray(this.copiedTo);
    return this.pieces.length === 0 ? rest : Buffer.concat([...this.pieces, rest]);
  }

  private item(depth: number): void {
    let head = this.head();
    while (head.major === MAJOR.tag) head = this.tagged(head);
    if (head.major === MAJOR.bytes || head.major === MAJOR.text) this.string(head);
    else if (head.major === MAJOR.array || head.major === MAJOR.map) this.container(head, depth);
    else if (head.major === MAJOR.simple) this.simple(head);
  }

  private head(): Head {
    const start = this.skip(1);
    const major = this.bytes[start]! >> 5;
    const form = this.bytes[start]! & 0x1f;
    if (form < ONE_BYTE_ARGUMENT) return { start, major, form, argument: form };
    if (form === INDEFINITE && major >= MAJOR.bytes && major <= MAJOR.map)
      return { start, major, form, argument: Infinity };
    if (form > EIGHT_BYTE_ARGUMENT) throw malformed(`byte ${start} cannot start a value`);

    let argument = 0;
    const size = 2 ** (form - ONE_BYTE_ARGUMENT);
    for (let at = this.skip(size); at < this.position; at++) argument = argument * 256 + this.bytes[at]!;
    return { start, major, form, argument };
  }

  /** Keeps a tag that spells a number and drops any other. Returns the head of what it wraps. */
  private tagged({ start, argument: tag }: Head): Head {
    if (isCompression(tag)) throw malformed(`tag ${tag} is an extension; send plain maps and arrays`);
    const isBignum = BIGNUM_TAGS.includes(tag);
    if (!isBignum && tag !== DECIMAL_FRACTION_TAG) {
      this.replaceFrom(start, NOTHING);
      return this.head();
    }
    const content = this.head();
    const fits = isBignum
      ? content.major === MAJOR.bytes && content.argument <= MAX_BIGNUM_BYTES
      : content.major === MAJOR.array;
    if (!fits)
      throw malformed(`the number with tag ${tag} at byte ${start} is too long or of the wrong type`);
    return content;
  }

  private string({ start, major, argument: length }: Head): void {
    if (length !== Infinity) {
      this.skip(length);
      return;
    }
    const chunks: Buffer[] = [];
    while (!this.takeBreak()) {
      const chunk = this.head();
      if (chunk.major !== major) throw malformed(`byte ${chunk.start} is not a part of its string`);
      chunks.push(this.bytes.subarray(this.skip(chunk.argument), this.position));
    }
    const joined = Buffer.concat([Buffer.of((major << 5) | FOUR_BYTE_ARGUMENT, 0, 0, 0, 0), ...chunks]);
    joined.writeUInt32BE(joined.length - 5, 1);
    this.replaceFrom(start, joined);
  }

  /** A declared length allocates nothing here: one that is too long runs into the end of the payload. */
  private container({ major, argument: length }: Head, depth: number): void {
    if (depth === MAX_DEPTH) throw tooDeep();
    for (let entry = 0; length === Infinity ? !this.takeBreak() : entry < length; entry++) {
      if (major === MAJOR.map) this.item(depth + 1);
      this.item(depth + 1);
    }
  }

  /** Simple values that have no assigned meaning become null. */
  private simple({ start, form, argument }: Head): void {
    if (form === ONE_BYTE_ARGUMENT && argument < 32) throw malformed(`byte ${start} cannot start a value`);
    if (form < FALSE || form === ONE_BYTE_ARGUMENT) this.replaceFrom(start, NULL);
  }

  private takeBreak(): boolean {
    const found = this.bytes[this.position] === BREAK;
    if (found) this.position++;
    return found;
  }

  /** Returns where the skipped bytes begin. */
  private skip(count: number): number {
    const start = this.position;
    if (count > this.bytes.length - start)
      throw malformed(`it is cut short after ${this.bytes.length} bytes`);
    this.position += count;
    return start;
  }

  private replaceFrom(start: number, replacement: Buffer): void {
    if (start > this.copiedTo) this.pieces.push(this.bytes.subarray(this.copiedTo, start));
    if (replacement.length > 0) this.pieces.push(replacement);
    this.copiedTo = this.position;
  }
}

/** The same value with whole strings and no tags but those of numbers. Throws `malformed` or `too_deep`. */
export function toPlainCbor(payload: Buffer): Buffer {
  return new Scan(payload).run();
}
