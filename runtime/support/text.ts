// Turns the bytes of a person's file into text: UTF-8 or UTF-16, with or without a byte-order mark, and any line ending.
import { isUtf8 } from 'node:buffer';
import { InputError } from '../model/errors.js';

export const MAX_LINE_BYTES = 4 * 1024 * 1024;

/** Numbered from 1. A line that cannot be read is an error of its own, so that the rest of the file still is. */
export type Line = { number: number; text: string } | { number: number; error: InputError };

const MARK_BYTES = 4;
const LINE_END = /\r\n|\r|\n/;
const SAVE_AS_UTF8 = 'save the file as UTF-8';

/** Drops a leading byte-order mark in each call, and so also those in the middle of files joined with `cat`. */
const utf8 = new TextDecoder();

/** Without a mark, UTF-16 shows by the zero half of its first character. */
function encodingOf(start: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const mark = start.toString('hex', 0, MARK_BYTES);
  if (/^(?:fffe0000|..000000|0000)/.test(mark))
    throw new InputError('bad_encoding', `The file is UTF-32 or not text: ${SAVE_AS_UTF8}`);
  if (/^(?:fffe|..00)/.test(mark)) return 'utf-16le';
  return /^(?:feff|00..)/.test(mark) ? 'utf-16be' : 'utf-8';
}

/** A legacy code page is refused, since nothing in a file says which one it is. */
function notUtf8(place: string): InputError {
  return new InputError('bad_encoding', `${place} is not UTF-8 text: ${SAVE_AS_UTF8}`);
}

/** A whole file as text. Line endings stay as they are. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-8' && !isUtf8(bytes)) {
    const lines = bytes.toString('latin1').split(LINE_END);
    throw notUtf8(`Line ${lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1}`);
  }
  return new TextDecoder(encoding).decode(bytes);
}

function transcoderFor(start: Buffer): (chunk: Buffer) => Buffer {
  const encoding = encodingOf(start);
  if (encoding === 'utf-8') return (chunk) => chunk;
  const utf16 = new TextDecoder(encoding);
  return (chunk) => Buffer.from(utf16.decode(chunk, { stream: true }));
}

async function* asUtf8(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let start = Buffer.alloc(0);
  let transcode: ((chunk: Buffer) => Buffer) | undefined;
  for await (const chunk of source) {
    if (transcode) {
      yield transcode(chunk);
      continue;
    }
    start = Buffer.concat([start, chunk]);
    if (start.length < MARK_BYTES) continue;
    transcode = transcoderFor(start);
    yield transcode(start);
  }
  if (!transcode) yield transcoderFor(start)(start);
}

function toLine(number: number, latin1: string, maxBytes: number): Line {
  if (latin1.length > maxBytes)
    return { number, error: new InputError('too_large', `The line is longer than ${maxBytes} bytes`) };
  const bytes = Buffer.from(latin1, 'latin1');
  return isUtf8(bytes) ? { number, text: utf8.decode(bytes) } : { number, error: notUtf8('The line') };
}

/** A stream's lines, blank ones included, without their endings. Holds no more than about `maxBytes` at a time. */
export async function* readLines(
  source: AsyncIterable<Buffer>,
  maxBytes: number = MAX_LINE_BYTES,
): AsyncGenerator<Line> {
  // Lines are cut as Latin-1, one character a byte, so that a chunk may end in the middle of a UTF-8 character.
  let unfinished = '';
  let afterReturn = false;
  let number = 0;
  for await (const chunk of asUtf8(source)) {
    if (chunk.length === 0) continue;
    const text = chunk.toString('latin1');
    const pieces = (afterReturn && text.startsWith('\n') ? text.slice(1) : text).split(LINE_END);
    afterReturn = text.endsWith('\r');
    const last = pieces.pop()!;
    for (const piece of pieces) {
      yield toLine(++number, unfinished + piece, maxBytes);
      unfinished = '';
    }
    if (unfinished.length <= maxBytes) unfinished += last;
  }
  if (unfinished) yield toLine(number + 1, unfinished, maxBytes);
}
