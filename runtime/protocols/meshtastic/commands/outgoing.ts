import { InputError } from '../../../model/errors.js';
import type { OutgoingFrame } from '../../../model/frame.js';
import { BROADCAST } from '../address.js';
import { PORT } from '../messages/enums.js';
import { Data } from '../messages/envelope.js';
import { encode } from '../protobuf/encode.js';

/** A packet that has yet to get a sender, an id and a form. */
export interface Outgoing {
  to: number;
  /** A name; absent for the main channel. */
  channel?: string;
  data: Data;
}

/** A way for one packet to leave. */
export interface Carrier {
  /** The node that it comes from, and that answers go to. */
  from: number;
  /** No answer can be matched to it. */
  unanswered: boolean;
  frames(id: number): OutgoingFrame[];
}

export function refusal(code: string, message: string): never {
  throw new InputError(code, message);
}

/** A LoRa frame, less its header. */
const MAX_DATA_BYTES = 239;
const PKI_BYTES = 12;
const NEVER_PKI = new Set<number | undefined>([PORT.position, PORT.nodeInfo, PORT.routing, PORT.traceroute]);

export function checkFits({ to, data }: Outgoing): void {
  const isPki = to !== BROADCAST && !NEVER_PKI.has(data.portnum);
  // The radio adds the bitfield.
  const excess = encode(Data, { ...data, bitfield: 0 }).length + (isPki ? PKI_BYTES : 0) - MAX_DATA_BYTES;
  if (excess <= 0) return;
  const bytes = data.payload?.length ?? 0;
  const packet = isPki ? 'a packet to one device' : 'a packet';
  throw new InputError('too_large', `It is ${bytes} bytes long, and ${packet} holds ${bytes - excess}`);
}
