// A frame is a command byte, a length byte, a list of strings with a length byte each, and the sum of all those bytes.
import { InputError } from '../../model/errors.js';

export interface ImprovFrame {
  command: number;
  strings: string[];
}

export const MAX_DATA_BYTES = 255;
const HEAD_BYTES = 2;

const checksumOf = (bytes: Buffer): number => bytes.reduce((sum, byte) => (sum + byte) % 256, 0);
const sizeOf = (frame: Buffer): number => HEAD_BYTES + (frame[1] ?? 0) + 1;
const malformed = (cause: string): InputError => new InputError('malformed', `The Improv frame ${cause}`);

export function encodeFrame({ command, strings }: ImprovFrame): Buffer {
  const data = Buffer.concat(
    strings.flatMap((text) => [Buffer.of(Buffer.byteLength(text)), Buffer.from(text)]),
  );
  if (data.length > MAX_DATA_BYTES)
    throw new InputError('too_large', `An Improv frame holds ${MAX_DATA_BYTES} bytes, not ${data.length}`);
  const body = Buffer.concat([Buffer.of(command, data.length), data]);
  return Buffer.concat([body, Buffer.of(checksumOf(body))]);
}

export function decodeFrame(frame: Buffer): ImprovFrame {
  if (frame.length !== sizeOf(frame)) throw malformed(`has ${frame.length} bytes, not ${sizeOf(frame)}`);
  if (checksumOf(frame.subarray(0, -1)) !== frame.at(-1)) throw malformed('has a wrong checksum');
  const strings: string[] = [];
  for (let rest = frame.subarray(HEAD_BYTES, -1); rest.length > 0;) {
    const end = 1 + rest[0]!;
    if (end > rest.length) throw malformed('ends in the middle of a string');
    strings.push(rest.toString('utf8', 1, end));
    rest = rest.subarray(end);
  }
  return { command: frame[0]!, strings };
}

/** Joins packets into frames. It holds less than one frame between calls. */
export class FrameReader {
  private unfinished = Buffer.alloc(0);

  /** A bad frame is returned as its error, so that those after it are still read. */
  push(packet: Buffer): (ImprovFrame | InputError)[] {
    const frames: (ImprovFrame | InputError)[] = [];
    let rest = Buffer.concat([this.unfinished, packet]);
    while (rest.length >= sizeOf(rest)) {
      frames.push(tryDecode(rest.subarray(0, sizeOf(rest))));
      rest = rest.subarray(sizeOf(rest));
    }
    this.unfinished = rest;
    return frames;
  }
}

function tryDecode(frame: Buffer): ImprovFrame | InputError {
  try {
    return decodeFrame(frame);
  } catch (error) {
    return error as InputError;
  }
}
