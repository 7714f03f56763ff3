import { InputError } from '../../../model/errors.js';
import { hexPieces } from '../bytes.js';
import type { Header } from './packet.js';

const MAX_PATH_BYTES = 64;
const MAX_PAYLOAD_BYTES = 184;
const MAX_HASH_SIZE = 3;

export const malformed = (fault: string): InputError => new InputError('malformed', `The packet ${fault}`);

export interface Parts {
  header: Header;
  pathByte: number;
  pathBytes: Buffer;
  payload: Buffer;
}

/** Throws `malformed` on what the firmware would refuse. */
export function splitPacket(bytes: Buffer): Parts {
  const first = bytes[0] ?? 0;
  const routeType = first & 3;
  const hasCodes = routeType === 0 || routeType === 3;
  const pathStart = hasCodes ? 6 : 2;
  const pathByte = bytes[pathStart - 1];
  if (pathByte === undefined) throw malformed(`ends in its header, after ${bytes.length} bytes`);

  const [pathHashSize, hopCount] = [(pathByte >> 6) + 1, pathByte & 63];
  const pathLength = pathHashSize * hopCount;
  if (pathHashSize > MAX_HASH_SIZE)
    throw malformed(`has hops of ${pathHashSize} bytes, which no radio sends`);
  if (pathLength > MAX_PATH_BYTES)
    throw malformed(`has a path of ${pathLength} bytes; the limit is ${MAX_PATH_BYTES}`);
  const payloadLength = bytes.length - pathStart - pathLength;
  if (payloadLength < 1) throw malformed(`ends before its payload, after ${bytes.length} bytes`);
  if (payloadLength > MAX_PAYLOAD_BYTES) {
    throw malformed(`has a payload of ${payloadLength} bytes; the limit is ${MAX_PAYLOAD_BYTES}`);
  }

  const pathBytes = bytes.subarray(pathStart, pathStart + pathLength);
  const header: Header = {
    routeType,
    payloadType: (first >> 2) & 15,
    payloadVersion: first >> 6,
    pathHashSize,
    hopCount,
    path: hexPieces(pathBytes, pathHashSize),
    payloadLength,
  };
  if (hasCodes) header.transportCodes = [bytes.readUInt16LE(1), bytes.readUInt16LE(3)];
  return { header, pathByte, pathBytes, payload: bytes.subarray(pathStart + pathLength) };
}
