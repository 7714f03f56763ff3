import { mkdir, readdir, rename, rm, stat, statfs, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { TerrainFile } from '../../model/api/terrain.js';
import { codeOf, InputError, messageOf } from '../../model/errors.js';
import { notFound } from '../route.js';
import { DiskCache } from './disk-cache.js';
import { type HeldTile, tilesIn } from './downloads.js';
import { MAX_HGT_BYTES, readHgt } from './hgt.js';
import { groupBy, type Soundings } from './soundings.js';
import { type Tile, tileAt, tileNamedIn } from './tiles.js';

/** Made-up ground for the demo. It is kept apart from real files, which go before it. */
export interface DemoGround {
  tiles: string[];
  /** Writes the tile's .hgt file when it is first needed. */
  pathOf(tile: Tile): Promise<string>;
}

export const MAX_UPLOAD_BYTES = 256 * 1024 * 1024;
const MAX_TILES_PER_UPLOAD = 64;
const MAX_LISTED = 500;
const MAX_UNPACKED_BYTES = 9 * MAX_HGT_BYTES;
/** Left free for the database. */
const SPARE_DISK_BYTES = 100 * 1024 * 1024;
const TERRAIN_FILE = /\.(hgt|zip|gz|tiff?)$/i;
const MAX_DEPTH = 2;

/** A place on the edge of its tile is also in the tiles to the south and west. */
const NEIGHBOURS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
] as const;

const diskFull = (): InputError => new InputError('disk_full', 'The disk is too full. Free some space');

/** The system's own messages hold paths, which are not for every viewer. */
function causeOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (codeOf(error) === 'ENOSPC') return diskFull().message;
  return `It cannot be used (${codeOf(error) ?? messageOf(error)})`;
}

/** The .hgt files in a folder. It is read anew for each question, so files can be copied in at any time. */
export class TerrainFiles {
  demo?: DemoGround;
  private readonly unpacked: DiskCache;
  private uploading = false;

  constructor(
    private readonly folder: string,
    cacheFolder: string,
  ) {
    this.unpacked = new DiskCache(cacheFolder, MAX_UNPACKED_BYTES);
  }

  async list(): Promise<{ files: TerrainFile[]; fileCount: number }> {
    const names = await this.names();
    const files: TerrainFile[] = [];
    for (const name of names.slice(0, MAX_LISTED)) {
      const bytes = (await stat(join(this.folder, name)).catch(() => undefined))?.size ?? 0;
      const facts = await this.inspect(name).then(
        ({ tile, arcSeconds }) => ({ tile: tile.name, arcSeconds }),
        (error: unknown) => ({ problem: causeOf(error) }),
      );
      files.push({ name, bytes, ...facts });
    }
    return { files, fileCount: names.length };
  }

  /** Keeps every tile of a download as a bare file, or none if one is damaged. Resolves to their names. */
  async add(name: string, content: AsyncIterable<Buffer>): Promise<string[]> {
    if (this.uploading)
      throw new InputError('conflict', 'Another terrain file is being uploaded. Wait for it');
    const staging = join(this.folder, '.upload');
    this.uploading = true;
    try {
      await mkdir(staging, { recursive: true });
      const tiles = await stage(staging, name, content);
      for (const tile of tiles) await rename(join(staging, tile), join(this.folder, `${tile}.hgt`));
      return tiles;
    } catch (error) {
      const code = error instanceof InputError ? error.code : 'unavailable';
      throw new InputError(codeOf(error) === 'ENOSPC' ? 'disk_full' : code, `${name}: ${causeOf(error)}`);
    } finally {
      await rm(staging, { recursive: true, force: true }).catch(() => {});
      this.uploading = false;
    }
  }

  async remove(name: string): Promise<void> {
    if (!(await this.names()).includes(name)) notFound('such terrain file');
    await rm(join(this.folder, name));
  }

  async sound(soundings: Soundings): Promise<void> {
    const names = await this.names();
    const byTile = groupBy([...names.keys()], (index) => tileNamedIn(basename(names[index]!)));
    for (const [south, west] of NEIGHBOURS) {
      // A large grid takes a while to sort, and the flows should not wait for all of it.
      await nextTurn();
      const groups = groupBy(soundings.gaps(), (index) => {
        const { lat, lon } = soundings.placeOf(index);
        const isShared = (!south || Number.isInteger(lat)) && (!west || Number.isInteger(lon));
        return isShared ? tileAt(lat - south, lon - west) : undefined;
      });
      for (const [tile, indexes] of groups) {
        const files = byTile.get(tile)?.map((index) => names[index]!);
        if (files) await this.soundFiles(files, soundings, indexes);
        else if (this.demo?.tiles.includes(tile.name))
          await readHgt(await this.demo.pathOf(tile), tile, soundings, indexes, (index, heightM) =>
            soundings.fill(index, heightM, 'demo'),
          );
      }
    }
  }

  /** Of several files for one tile the finest is read first, and the others fill its voids. */
  private async soundFiles(names: string[], soundings: Soundings, indexes: number[]): Promise<void> {
    const report = (name: string, error: unknown): void => soundings.report(`${name}: ${causeOf(error)}`);
    const usable: (HeldTile & { name: string })[] = [];
    for (const name of names)
      await this.inspect(name).then(
        (held) => usable.push({ ...held, name }),
        (error: unknown) => report(name, error),
      );
    for (const held of usable.sort((a, b) => a.arcSeconds - b.arcSeconds)) {
      const gaps = indexes.filter((index) => Number.isNaN(soundings.heightsM[index]));
      if (gaps.length === 0) return;
      try {
        await readHgt(await this.barePathOf(held.name, held), held.tile, soundings, gaps, (index, heightM) =>
          soundings.fill(index, heightM, 'files'),
        );
        soundings.tilesRead.add(held.tile.name);
      } catch (error) {
        report(held.name, error);
      }
    }
  }

  private async barePathOf(name: string, { unpack }: HeldTile): Promise<string> {
    const path = join(this.folder, name);
    if (!unpack) return path;
    const { size, mtimeMs } = await stat(path);
    return this.unpacked.pathOf(`${name} ${size} ${mtimeMs}`, unpack);
  }

  private async inspect(name: string): Promise<HeldTile> {
    const named = tileNamedIn(basename(name));
    const held = (await tilesIn(join(this.folder, name), name)).find(({ tile }) => tile === named);
    if (held) return held;
    throw new InputError('invalid', 'Its name is not that of a tile inside. Unpack it, or upload it');
  }

  private async names(): Promise<string[]> {
    const names = await namesIn(this.folder, MAX_DEPTH).catch((error: unknown) => {
      if (codeOf(error) === 'ENOENT') return [];
      throw new InputError('unavailable', `The terrain folder: ${causeOf(error)}`);
    });
    return names.sort();
  }
}

/** Skips what is hidden, and folders that cannot be read, such as a disk's `lost+found`. */
async function namesIn(folder: string, depth: number): Promise<string[]> {
  const names: string[][] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.name.startsWith('.')) continue;
    if (!entry.isDirectory() && TERRAIN_FILE.test(entry.name)) names.push([entry.name]);
    else if (!entry.isFile() && depth > 0) {
      const inner = await namesIn(join(folder, entry.name), depth - 1).catch(() => []);
      names.push(inner.map((name) => `${entry.name}/${name}`));
    }
  }
  return names.flat();
}

/** Saves a download in `folder` and unpacks it there, each tile under its own name. */
async function stage(folder: string, name: string, content: AsyncIterable<Buffer>): Promise<string[]> {
  const save = async (path: string, bytes: AsyncIterable<Buffer>): Promise<void> => {
    const { bavail, bsize } = await statfs(folder);
    if (bavail * bsize < SPARE_DISK_BYTES + MAX_HGT_BYTES) throw diskFull();
    await writeFile(path, bytes, { flush: true });
  };
  const download = join(folder, 'download');
  await save(download, content);
  const held = await tilesIn(download, name);
  if (held.length > MAX_TILES_PER_UPLOAD)
    throw new InputError('too_large', `It holds ${held.length} tiles; the limit is ${MAX_TILES_PER_UPLOAD}`);
  for (const { tile, unpack } of held) {
    const path = join(folder, tile.name);
    await (unpack ? save(path, unpack()) : rename(download, path));
  }
  return [...new Set(held.map(({ tile }) => tile.name))];
}
