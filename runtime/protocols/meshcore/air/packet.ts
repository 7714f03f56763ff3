// A packet as it is on the air. Hex is upper-case, but for `textSha256`.

/** By the number in the header. */
export const PACKET_TYPES = [
  'request',
  'response',
  'text',
  'ack',
  'advert',
  'group_text',
  'group_data',
  'anon_request',
  'path',
  'trace',
  'multipart',
  'control',
  'reserved',
  'reserved',
  'reserved',
  'raw_custom',
] as const;
export type PacketType = (typeof PACKET_TYPES)[number];

/** Route types 0 and 1; the other two are direct. */
export const isFlood = (routeType: number): boolean => routeType < 2;

/** The key of what goes into observations or errors only, and so is left out of a packet's JSON. */
export const ASIDE = Symbol('aside');

export interface Header {
  routeType: number;
  payloadType: number;
  payloadVersion: number;
  transportCodes?: [number, number];
  pathHashSize: number;
  hopCount: number;
  /** Flood: the repeaters passed. Direct: those still to go. Trace: the raw SNR of each hop done. */
  path: string[];
  payloadLength: number;
}

/** Each type of payload has a few of these. */
export interface PayloadFields {
  destHash?: string;
  srcHash?: string;
  senderPublicKey?: string;
  ackHex?: string;
  publicKey?: string;
  /** Unix seconds, by the sender's clock. */
  timestamp?: number;
  signatureValid?: boolean;
  flags?: number;
  role?: number;
  lat?: number;
  lon?: number;
  name?: string;
  channelHash?: string;
  /** Present when a key opened it. */
  channel?: string;
  textBytes?: number;
  textSha256?: string;
  dataType?: number;
  dataHex?: string;
  traceTag?: number;
  traceAuth?: number;
  traceFlags?: number;
  /** The planned route. */
  traceHashes?: string[];
  traceSnr?: number[];
  partsLeft?: number;
  innerType?: number;
  controlSubType?: number;
  controlTag?: number;
  nodeType?: number;
  snr?: number;
  [ASIDE]?: { text: string; isPublic: boolean };
}

export interface Packet extends Header, PayloadFields {
  valid: true;
  /** The same at every observer and along every route. */
  packetHash: string;
  region?: string;
}

export interface BrokenPacket {
  valid: false;
  [ASIDE]: { fault: string };
}
