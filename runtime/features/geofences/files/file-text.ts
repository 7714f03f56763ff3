import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../model/errors.js';
import { decodeText } from '../../../support/text.js';

const DECLARATION = /^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?!utf)([\w.:-]+)["']/i;

function recodedAsUtf8(bytes: Buffer, encoding: string): Buffer {
  try {
    // As a stream, since some versions of Node otherwise read windows-1252 as Latin-1.
    return Buffer.from(new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true }));
  } catch {
    throw new InputError('bad_encoding', `The file cannot be read as ${encoding}: save it as UTF-8`);
  }
}

/** XML may declare a legacy code page. If it is valid UTF-8 all the same, an editor has saved it again since. */
export function fileText(bytes: Buffer): string {
  const declared = DECLARATION.exec(bytes.toString('latin1', 0, 200))?.[1];
  return decodeText(declared && !isUtf8(bytes) ? recodedAsUtf8(bytes, declared) : bytes);
}
