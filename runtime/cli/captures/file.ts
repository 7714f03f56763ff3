import { createReadStream, fstatSync, type Stats, statSync } from 'node:fs';
import { codeOf, InputError, messageOf } from '../../model/errors.js';
import { readLines } from '../../support/text.js';
import { type CaptureRecord, parseRecord } from './record.js';

export const STANDARD_STREAM = '-';

export type CaptureEntry = { number: number } & ({ record: CaptureRecord } | { error: InputError });

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EEXIST: 'it already exists; choose another name, or add --force to replace it',
};

export function fileError(action: 'read' | 'write', path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const cause = FILE_PROBLEMS[codeOf(error) ?? ''] ?? messageOf(error);
  const stream = action === 'read' ? 'standard input' : 'standard output';
  return new InputError('bad_file', `Cannot ${action} ${path === STANDARD_STREAM ? stream : path}: ${cause}`);
}

export function statsOf(path: string): Stats {
  try {
    return path === STANDARD_STREAM ? fstatSync(0) : statSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

function toEntry(number: number, text: string): CaptureEntry {
  try {
    return { number, record: parseRecord(text) };
  } catch (error) {
    if (error instanceof InputError) return { number, error };
    throw error;
  }
}

/** Streams a capture: an entry for each line that is not blank. Aborting ends a wait for more input. */
export async function* readCapture(path: string, signal?: AbortSignal): AsyncGenerator<CaptureEntry> {
  const source = path === STANDARD_STREAM ? process.stdin : createReadStream(path);
  signal?.addEventListener('abort', () => source.destroy());
  try {
    for await (const line of readLines(source)) {
      if ('error' in line) yield line;
      else if (line.text.trim()) yield toEntry(line.number, line.text.trim());
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** How many entries `readCapture` will give, unless the input is a pipe, which can be read only once. */
export async function countEntries(path: string): Promise<number | undefined> {
  if (path === STANDARD_STREAM || !statsOf(path).isFile()) return undefined;
  let count = 0;
  try {
    for await (const line of readLines(createReadStream(path)))
      if ('error' in line || line.text.trim()) count++;
  } catch (error) {
    throw fileError('read', path, error);
  }
  return count;
}
