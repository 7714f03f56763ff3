import { InputError } from '../../../model/errors.js';
import { defined } from '../../shared/defined.js';
import { nodeIdOf } from '../address.js';
import type { Keyring } from '../keys/keyring.js';
import { FromRadio } from '../messages/client.js';
import type { EnvelopePacket, RadioReport } from '../packet.js';
import { parsePacket } from '../parse-envelope.js';
import { decode } from '../protobuf/decode.js';
import type { RadioTopic } from './topic.js';

/** One FromRadio, as a session hands it on. */
export function parseRadio(bytes: Buffer, place: RadioTopic, keyring: Keyring): EnvelopePacket | RadioReport {
  const { packet: wire, node_info, metadata, queueStatus, clientNotification } = decode(FromRadio, bytes);
  const radio = nodeIdOf(place.radio);
  if (!wire) {
    const isPrivate = place.isPrivate || undefined;
    return defined({ radio, private: isPrivate, node_info, metadata, queueStatus, clientNotification });
  }
  if (!wire.decoded && !wire.encrypted) {
    throw new InputError('malformed', 'Not a valid Meshtastic FromRadio: its packet has no content');
  }
  const packet = parsePacket(wire, place.channel, radio, keyring);
  packet.by_radio = true;
  if (wire.decoded && place.isPrivate) packet.private = true;
  return packet;
}
