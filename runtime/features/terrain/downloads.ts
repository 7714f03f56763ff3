// Tiles as people download them: bare, gzipped or zipped. The content decides, since browsers unpack without renaming.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf, InputError } from '../../model/errors.js';
import { isZip, listZip, readAt, unpack } from '../../support/zip.js';
import { isHgtSize, MAX_HGT_BYTES, sideOf } from './hgt.js';
import { type Tile, tileNamedIn } from './tiles.js';

export interface HeldTile {
  tile: Tile;
  arcSeconds: number;
  /** The .hgt bytes. Absent if the file is a bare one, and can be read where it is. */
  unpack?: () => AsyncIterable<Buffer>;
}

const GZIP_MARK = '\x1f\x8b';
const OTHER_FORMATS: [RegExp, string][] = [
  [/^(\xef\xbb\xbf)?\s*</, 'It is a web page, which a download site sends when you are not signed in'],
  [/^(II\*|MM.\*)/s, 'It is a GeoTIFF. Download the tile in the .hgt format'],
];

const arcSecondsOf = (bytes: number): number => 3600 / (sideOf(bytes) - 1);

function tileOf(name: string): Tile {
  const tile = tileNamedIn(basename(name));
  if (tile) return tile;
  throw new InputError('invalid', 'Its name does not say which tile it is, as N48E024.hgt does');
}

async function* gunzip(path: string): AsyncGenerator<Buffer> {
  let bytes = 0;
  try {
    // A failure of either stream reaches the loop.
    const content = pipeline(createReadStream(path), createGunzip({ chunkSize: 65_536 }), () => {});
    for await (const chunk of content as AsyncIterable<Buffer>) {
      if ((bytes += chunk.length) > MAX_HGT_BYTES) break;
      yield chunk;
    }
  } catch (error) {
    if (!codeOf(error)?.startsWith('Z_')) throw error;
    throw new InputError('damaged', 'It is cut short or damaged. Download it again');
  }
  sideOf(bytes);
}

async function tilesInZip(path: string, bytes: number): Promise<HeldTile[]> {
  // A Mac adds a hidden twin of each file.
  const entries = (await listZip(path, bytes)).filter(({ name }) => /^[^.].*\.hgt$/i.test(name));
  if (entries.length === 0) throw new InputError('unknown_format', 'The zip archive holds no .hgt file');
  return entries.map((entry) => ({
    tile: tileOf(entry.name),
    arcSeconds: arcSecondsOf(entry.bytes),
    unpack: () => unpack(path, entry),
  }));
}

/** What a file holds, as far as can be told without unpacking it. `name` is the one that it came with. */
export async function tilesIn(path: string, name: string): Promise<HeldTile[]> {
  const { size } = await stat(path);
  if (await isZip(path)) return tilesInZip(path, size);
  const start = (await readAt(path, 0, 64)).toString('latin1');
  if (start.startsWith(GZIP_MARK) && !isHgtSize(size)) {
    // Gzip ends with the unpacked size.
    const end = await readAt(path, Math.max(0, size - 4), 4);
    const stated = end.length === 4 ? end.readUInt32LE() : 0;
    if (!isHgtSize(stated))
      throw new InputError('damaged', 'It is cut short, or holds no SRTM tile. Download it again');
    return [{ tile: tileOf(name), arcSeconds: arcSecondsOf(stated), unpack: () => gunzip(path) }];
  }
  const other = isHgtSize(size) ? undefined : OTHER_FORMATS.find(([mark]) => mark.test(start));
  if (other) throw new InputError('unknown_format', other[1]);
  return [{ tile: tileOf(name), arcSeconds: arcSecondsOf(size) }];
}
