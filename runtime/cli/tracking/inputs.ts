import { createReadStream } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../model/errors.js';
import { MAX_TABLE_BYTES, tableTooLarge } from '../../support/table/table.js';
import { fileError, STANDARD_STREAM, statsOf } from '../captures/file.js';

export interface InputFile {
  name: string;
  bytes: Buffer;
}

const SURVEY_FILE = /^(?:sightings|truth|survey)\.(?:csv|tsv|txt)$/i;

export async function readInput(path: string): Promise<InputFile> {
  const name = path === STANDARD_STREAM ? 'standard input' : path;
  const source: AsyncIterable<Buffer> = path === STANDARD_STREAM ? process.stdin : createReadStream(path);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of source) {
      if ((size += chunk.length) > MAX_TABLE_BYTES) throw tableTooLarge(name);
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
  return { name, bytes: Buffer.concat(chunks) };
}

export async function readSurveyFiles(path: string): Promise<InputFile[]> {
  if (!statsOf(path).isDirectory()) return [await readInput(path)];
  const names = await readdir(path).catch((error: unknown) => {
    throw fileError('read', path, error);
  });
  const found = names.filter((name) => SURVEY_FILE.test(name)).sort();
  if (found.length === 0)
    throw new InputError('bad_survey', `${path} has neither sightings.csv and truth.csv, nor survey.csv`);
  return Promise.all(found.map((name) => readInput(join(path, name))));
}
