import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Real captures are other people's data, so they live outside the repository. */
const CAPTURES = process.env.FIELDSTATION_CAPTURES ?? resolve(import.meta.dirname, '../../../shared/data');

export const capturePath = (name) => join(CAPTURES, name);

/** Call inside `describe`. Skips the suite, saying so, where the captures are absent. */
export function needsCaptures(...names) {
  before(function () {
    if (names.every((name) => existsSync(capturePath(name)))) return;
    console.log(`    (skipped: no ${names.join(', ')} in ${CAPTURES}; set FIELDSTATION_CAPTURES)`);
    this.skip();
  });
}

export function readCaptures(name) {
  return readFileSync(capturePath(name), 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export const payloadOf = ({ payloadHex, payloadText }) =>
  payloadHex === undefined ? Buffer.from(payloadText) : Buffer.from(payloadHex, 'hex');
