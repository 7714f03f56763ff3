import { addresseeOf } from '../address.js';
import { nameIn, PORT, STORE_FORWARD_KINDS } from '../messages/enums.js';
import { StoreAndForward } from '../messages/payloads.js';
import type { Packet } from '../packet.js';
import { decode } from '../protobuf/decode.js';
import { event, type Port } from './port.js';
import { messageFacts } from './text.js';

const DIRECT_TEXT = 8;
const BROADCAST_TEXT = 9;
const FIRST_CLIENT_REQUEST = 64;

function holdsText({ rr }: StoreAndForward): boolean {
  return rr === DIRECT_TEXT || rr === BROADCAST_TEXT;
}

/** Whether a router is repeating an old message, under its author's number and its first packet id. */
export function isReplay({ portnum, decoded }: Packet): boolean {
  return portnum === PORT.storeForward && holdsText(decoded as StoreAndForward);
}

export const storeForward: Port<StoreAndForward> = {
  decode: (bytes) => decode(StoreAndForward, bytes),
  facts(payload, { packet }) {
    const { rr = 0, text = '', stats, history, heartbeat } = payload;
    if (holdsText(payload)) {
      // A repeated broadcast is addressed to the client that asked for it.
      const to = rr === DIRECT_TEXT ? addresseeOf(packet.to) : undefined;
      const facts = messageFacts(Buffer.from(text, 'base64').toString(), to);
      return facts.map(({ key, body }) => ({ key, body: { ...body, secondHand: true } }));
    }
    const kind = rr >= FIRST_CLIENT_REQUEST ? 'request' : nameIn(STORE_FORWARD_KINDS, rr);
    return [
      event('store-forward', `store_forward.${kind}`, 'info', { rr, ...(stats ?? history ?? heartbeat) }),
    ];
  },
};
