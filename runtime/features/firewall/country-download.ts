import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { codeOf, InputError } from '../../model/errors.js';

/** The file is held in memory. Country editions have 5 to 50 MB; city editions are larger and add nothing. */
export const MAX_COUNTRY_FILE_BYTES = 64 * 1024 * 1024;
const TAR_BLOCK = 512;

const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
const isTar = (bytes: Buffer): boolean => bytes.toString('latin1', 257, 262) === 'ustar';
const isZip = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === 'PK\x03\x04';

async function inflate(bytes: Buffer): Promise<Buffer> {
  try {
    return await promisify(gunzip)(bytes, { maxOutputLength: MAX_COUNTRY_FILE_BYTES });
  } catch (error) {
    if (codeOf(error) !== 'ERR_BUFFER_TOO_LARGE')
      throw new InputError('invalid', 'The archive is damaged or cut off; download it again');
    const limit = `${MAX_COUNTRY_FILE_BYTES / 2 ** 20} MB`;
    throw new InputError('too_large', `The file unpacks to more than ${limit}; get the country edition`);
  }
}

function databaseInTar(tar: Buffer): Buffer {
  const found: Buffer[] = [];
  for (let at = 0; at + TAR_BLOCK <= tar.length;) {
    const name = tar.toString('latin1', at, at + 100).split('\0')[0]!;
    const size = parseInt(tar.toString('latin1', at + 124, at + 136), 8);
    if (!(size >= 0)) break;
    at += TAR_BLOCK;
    // macOS adds a `._` twin to each file, and some tars a header under the file's own name.
    const isFile = [0, 0x30].includes(tar[at - TAR_BLOCK + 156]!) && !/(^|\/)\._/.test(name);
    if (isFile && /\.mmdb$/i.test(name)) found.push(tar.subarray(at, at + size));
    at += Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
  }
  if (found.length === 1) return found[0]!;
  throw new InputError('invalid', `The archive must hold one .mmdb file, and holds ${found.length}`);
}

/** The MMDB file in what a provider hands out: itself, gzipped, or in a tar. */
export async function unpackCountryFile(download: Buffer): Promise<Buffer> {
  if (isZip(download)) {
    throw new InputError(
      'invalid',
      'This is a zip file, as CSV editions are. Upload the .mmdb, .mmdb.gz or .tar.gz file',
    );
  }
  const bytes = isGzip(download) ? await inflate(download) : download;
  return isTar(bytes) ? databaseInTar(bytes) : bytes;
}
