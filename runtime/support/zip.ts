// Streams single files out of a zip archive on disk. fflate reads an archive only whole or from its front, and checks no CRC.
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import { codeOf, InputError } from '../model/errors.js';

export interface ZipEntry {
  /** Without its folder. */
  name: string;
  packedBytes: number;
  bytes: number;
  crc: number;
  method: number;
  encrypted: boolean;
  offset: number;
}

const LOCAL_HEADER = { mark: 'PK\x03\x04', bytes: 30 };
const ENTRY_HEADER = { mark: 'PK\x01\x02', bytes: 46 };
const END_RECORD = { mark: 'PK\x05\x06', bytes: 22 };
const MAX_COMMENT_BYTES = 0xffff;
const MAX_DIRECTORY_BYTES = 256 * 1024;
const SEE_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

const damaged = (how: string): InputError =>
  new InputError('damaged', `The zip archive is damaged: ${how}. Download it again`);
const unsupported = (how: string): InputError =>
  new InputError('unknown_format', `The zip archive ${how}. Unpack it, and upload the file inside`);

const startsWith = (bytes: Buffer, record: { mark: string; bytes: number }): boolean =>
  bytes.length >= record.bytes && bytes.toString('latin1', 0, record.mark.length) === record.mark;

export async function readAt(path: string, position: number, length: number): Promise<Buffer> {
  const file = await open(path);
  const { buffer, bytesRead } = await file
    .read(Buffer.alloc(length), 0, length, position)
    .finally(() => file.close());
  return buffer.subarray(0, bytesRead);
}

export async function isZip(path: string): Promise<boolean> {
  const start = await readAt(path, 0, LOCAL_HEADER.bytes);
  return startsWith(start, LOCAL_HEADER) || startsWith(start, END_RECORD);
}

function entriesIn(directory: Buffer): ZipEntry[] {
  const entries: ZipEntry[] = [];
  for (let rest = directory; rest.length > 0;) {
    if (!startsWith(rest, ENTRY_HEADER)) throw damaged('its list of files cannot be read');
    const nameEnd = ENTRY_HEADER.bytes + rest.readUInt16LE(28);
    entries.push({
      name: rest.toString('utf8', ENTRY_HEADER.bytes, nameEnd).split(/[/\\]/).at(-1)!,
      encrypted: (rest.readUInt16LE(8) & 1) === 1,
      method: rest.readUInt16LE(10),
      crc: rest.readUInt32LE(16),
      packedBytes: rest.readUInt32LE(20),
      bytes: rest.readUInt32LE(24),
      offset: rest.readUInt32LE(42),
    });
    rest = rest.subarray(nameEnd + rest.readUInt16LE(30) + rest.readUInt16LE(32));
  }
  return entries;
}

export async function listZip(path: string, fileBytes: number): Promise<ZipEntry[]> {
  const tailBytes = Math.min(fileBytes, END_RECORD.bytes + MAX_COMMENT_BYTES);
  const tail = await readAt(path, fileBytes - tailBytes, tailBytes);
  const end = tail.subarray(Math.max(0, tail.lastIndexOf(END_RECORD.mark)));
  if (!startsWith(end, END_RECORD))
    throw new InputError('cut_short', 'The zip archive is cut short. Download it again');
  const [length, position] = [end.readUInt32LE(12), end.readUInt32LE(16)];
  if (position === SEE_ZIP64) throw unsupported('is in the Zip64 format');
  if (length > MAX_DIRECTORY_BYTES) throw unsupported('lists too many files');
  const entries = entriesIn(await readAt(path, position, length));
  if (entries.some(({ bytes }) => bytes === SEE_ZIP64)) throw unsupported('is in the Zip64 format');
  return entries;
}

/** Gives no more than the entry's stated size, and throws at its end if the checksum is wrong. */
export async function* unpack(path: string, entry: ZipEntry): AsyncGenerator<Buffer> {
  if (entry.encrypted) throw unsupported('has a password');
  if (entry.method !== STORED && entry.method !== DEFLATED) throw unsupported('is not packed with Deflate');
  const header = await readAt(path, entry.offset, LOCAL_HEADER.bytes);
  if (!startsWith(header, LOCAL_HEADER)) throw damaged(`${entry.name} is not where it is listed`);
  const start = entry.offset + LOCAL_HEADER.bytes + header.readUInt16LE(26) + header.readUInt16LE(28);
  const packed = createReadStream(path, { start, end: start + Math.max(0, entry.packedBytes - 1) });
  // A failure of either stream reaches the loop below.
  const content =
    entry.method === STORED ? packed : pipeline(packed, createInflateRaw({ chunkSize: 65_536 }), () => {});
  let [bytes, crc] = [0, 0];
  try {
    for await (const chunk of content as AsyncIterable<Buffer>) {
      if ((bytes += chunk.length) > entry.bytes) throw damaged(`${entry.name} is larger than it states`);
      crc = crc32(chunk, crc);
      yield chunk;
    }
  } catch (error) {
    throw codeOf(error)?.startsWith('Z_') ? damaged(`${entry.name} cannot be unpacked`) : error;
  }
  if (crc !== entry.crc) throw damaged(`${entry.name} fails its checksum`);
}
