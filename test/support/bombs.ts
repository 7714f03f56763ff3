import { constants, deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';

const MEGABYTE = 1024 * 1024;
const DEFLATE = 8;

/** One packed megabyte of spaces, repeated, so that making it costs nothing. */
function packedSpaces(megabytes: number): Buffer {
  const block = deflateRawSync(Buffer.alloc(MEGABYTE, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([...Array(megabytes).fill(block), deflateRawSync('')]);
}

/** A zip archive whose one file unpacks to `megabytes`, and claims to have `statedBytes`. */
export function zipBomb(name: string, megabytes: number, statedBytes = megabytes * MEGABYTE): Buffer {
  const zip = Buffer.from(zipSync({ [name]: packedSpaces(megabytes) }, { level: 0 }));
  // The same fields lie two bytes further on in the directory than in the file's own header.
  for (const header of [0, zip.lastIndexOf('PK\x01\x02') + 2]) {
    zip.writeUInt16LE(DEFLATE, header + 8);
    zip.writeUInt32LE(statedBytes, header + 22);
  }
  return zip;
}

export function gzipBomb(megabytes: number, statedBytes = megabytes * MEGABYTE): Buffer {
  const end = Buffer.alloc(8);
  end.writeUInt32LE(statedBytes, 4);
  return Buffer.concat([Buffer.from('1f8b0800000000000003', 'hex'), packedSpaces(megabytes), end]);
}
