import { createHash } from 'node:crypto';
import { mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Turns } from '../../support/turns.js';

type Content = AsyncIterable<Buffer> | Iterable<Buffer> | Buffer;

/** Files that can be made again. When they pass `maxBytes`, the oldest go. */
export class DiskCache {
  private readonly turns = new Turns();

  constructor(
    private readonly folder: string,
    private readonly maxBytes: number,
  ) {}

  /** The path of the file for `key`, which `make` fills if there is none. */
  pathOf(key: string, make: () => Content | Promise<Content>): Promise<string> {
    const path = join(this.folder, createHash('sha256').update(key).digest('hex').slice(0, 32));
    return this.turns.take(key, async () => {
      if (await stat(path).catch(() => undefined)) return path;
      const content = await make();
      await mkdir(this.folder, { recursive: true });
      await this.makeRoom();
      await writeInPlace(path, content);
      return path;
    });
  }

  private async makeRoom(): Promise<void> {
    const files = [];
    for (const name of await readdir(this.folder)) {
      const path = join(this.folder, name);
      const facts = await stat(path).catch(() => undefined);
      if (facts) files.push({ path, bytes: facts.size, time: facts.mtimeMs });
    }
    let bytes = 0;
    for (const file of files.sort((a, b) => b.time - a.time))
      if ((bytes += file.bytes) > this.maxBytes) await rm(file.path, { force: true });
  }
}

/** The file appears whole or not at all. */
async function writeInPlace(path: string, content: Content): Promise<void> {
  const partial = `${path}.partial`;
  try {
    await writeFile(partial, content, { flush: true });
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}
