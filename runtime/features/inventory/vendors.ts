// The IEEE's list would take tens of megabytes as an object, so it is searched where it lies on disk.
import { type FileHandle, open } from 'node:fs/promises';
import { createRequire } from 'node:module';

/** The digits of a small, a medium and a large block of addresses. A small one lies within a large one. */
const PREFIX_LENGTHS = [9, 7, 6];
/** Holds the end of one line, and all of the next. */
const WINDOW_BYTES = 1024;
const ENTRY = /\n "([0-9A-F]+)": (".*"),?\n/;

/** The file has an entry on each line, in order of the prefix's length and then of the prefix. */
const isBefore = (a: string, b: string): boolean => (a.length === b.length ? a < b : a.length < b.length);

async function entryAfter(file: FileHandle, offset: number): Promise<RegExpExecArray | null> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(WINDOW_BYTES), 0, WINDOW_BYTES, offset);
  return ENTRY.exec(buffer.toString('utf8', 0, bytesRead));
}

async function ownerOf(file: FileHandle, size: number, prefix: string): Promise<string | undefined> {
  for (let low = 0, high = size; low < high;) {
    const middle = (low + high) >>> 1;
    const [, found, owner] = (await entryAfter(file, middle)) ?? [];
    // The owner's postal address follows its name.
    if (found === prefix) return (JSON.parse(owner!) as string).split('\n')[0]!.trim();
    if (found && isBefore(found, prefix)) low = middle + 1;
    else high = middle;
  }
  return undefined;
}

/** By address, which is 12 hex digits in upper case. One that nobody has registered is left out. */
export async function vendorsOf(addresses: string[]): Promise<Map<string, string>> {
  const vendors = new Map<string, string>();
  if (addresses.length === 0) return vendors;
  const file = await open(createRequire(import.meta.url).resolve('oui-data'));
  try {
    const { size } = await file.stat();
    for (const address of addresses) {
      for (const length of PREFIX_LENGTHS) {
        const owner = await ownerOf(file, size, address.slice(0, length));
        if (owner === undefined) continue;
        vendors.set(address, owner);
        break;
      }
    }
  } finally {
    await file.close();
  }
  return vendors;
}
