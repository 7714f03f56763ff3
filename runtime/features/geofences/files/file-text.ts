import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../model/errors.js';
import { decodeText } from '../../../support/text.js';
import { MAX_VALUES, overLimit } from './limits.js';

const COMMA = 0x2c;
const DECLARATION = /^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?!utf)([\w.:-]+)["']/i;

function recodedAsUtf8(bytes: Buffer, encoding: string): Buffer {
  try {
    // As a stream, since some versions of Node otherwise read windows-1252 as Latin-1.
    return Buffer.from(new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true }));
  } catch {
    throw new InputError('bad_encoding', `The file cannot be read as ${encoding}: save it as UTF-8`);
  }
}

function checkValueCount(bytes: Buffer): void {
  let commas = 0;
  for (let at = 0; at < bytes.length; at++)
    if (bytes[at] === COMMA && ++commas > MAX_VALUES)
      throw overLimit(`${MAX_VALUES} coordinates and other values`);
}

/** XML may declare a legacy code page. If it is valid UTF-8 all the same, an editor has saved it again since. */
export function fileText(bytes: Buffer): string {
  checkValueCount(bytes);
  const declared = DECLARATION.exec(bytes.toString('latin1', 0, 200))?.[1];
  return decodeText(declared && !isUtf8(bytes) ? recodedAsUtf8(bytes, declared) : bytes);
}
