import { InputError } from '../../model/errors.js';
import type { Keyring } from './keys/keyring.js';
import { isPublicKey } from './keys/peer-keys.js';
import { Data, type MeshPacket, ServiceEnvelope } from './messages/envelope.js';
import { type EnvelopePacket, isDirectMessage } from './packet.js';
import { portOf } from './ports/index.js';
import { decode } from './protobuf/decode.js';

const NO_BYTES = Buffer.alloc(0);
/** Transports above this are MQTT, UDP and the client API. */
const LAST_LORA_TRANSPORT = 4;

function headerOf(wire: MeshPacket, channelId: string, gatewayId: string): EnvelopePacket {
  const packet: EnvelopePacket = {
    from: wire.from ?? 0,
    to: wire.to ?? 0,
    id: wire.id ?? 0,
    channel: wire.channel ?? 0,
    channel_id: channelId,
    gateway_id: gatewayId,
    rx_time: wire.rx_time ?? 0,
    rx_rssi: wire.rx_rssi ?? 0,
    rx_snr: wire.rx_snr ?? 0,
    hop_start: wire.hop_start ?? 0,
    hop_limit: wire.hop_limit ?? 0,
    encrypted: wire.encrypted !== undefined,
    portnum: null,
  };
  if (wire.relay_node) packet.relay_node = wire.relay_node;
  if (wire.via_mqtt) packet.via_mqtt = true;
  if (wire.pki_encrypted) packet.pki_encrypted = true;
  if ((wire.transport_mechanism ?? 0) > LAST_LORA_TRANSPORT) {
    packet.transport_mechanism = wire.transport_mechanism;
  }
  return packet;
}

/** Leaves the packet as it was if the payload does not parse. */
function addContent(packet: EnvelopePacket, data: Data): void {
  const portnum = data.portnum ?? 0;
  const decoded = portOf(portnum).decode(data.payload ?? NO_BYTES);
  packet.portnum = portnum;
  if (data.want_response) packet.want_response = true;
  if (data.request_id) packet.request_id = data.request_id;
  if (data.reply_id) packet.reply_id = data.reply_id;
  if (data.emoji) packet.emoji = data.emoji;
  if (data.bitfield !== undefined) packet.bitfield = data.bitfield;
  packet.decoded = decoded;
}

/** Channel encryption has no tag: a key is right when its hash matches and both Data and the payload parse. */
function openOnChannel(packet: EnvelopePacket, encrypted: Buffer, { channels }: Keyring): boolean {
  for (const key of channels.matching(packet.channel_id, packet.channel)) {
    try {
      const data = decode(Data, key.crypt(encrypted, packet.from, packet.id));
      if (!data.portnum) continue;
      addContent(packet, data);
      if (!key.isPublic) packet.private = true;
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return false;
}

function openDirect(
  packet: EnvelopePacket,
  encrypted: Buffer,
  keyring: Keyring,
  attachedKey?: Buffer,
): boolean {
  const { privateKeys, peers } = keyring;
  if (privateKeys.length === 0) return false;
  // A private key does not say whose it is, so either end may be the peer.
  const peerKeys = new Set(
    [...peers.keysOf(packet.from), ...peers.keysOf(packet.to), attachedKey?.toString('base64')].filter(
      isPublicKey,
    ),
  );
  for (const privateKey of privateKeys) {
    for (const peerKey of peerKeys) {
      const plain = privateKey.open(encrypted, packet.from, packet.id, peerKey);
      if (!plain) continue;
      addContent(packet, decode(Data, plain));
      packet.private = true;
      return true;
    }
  }
  return false;
}

function missing(part: string): InputError {
  return new InputError('malformed', `Not a valid Meshtastic ServiceEnvelope: it has no ${part}`);
}

export function parseEnvelope(bytes: Buffer, keyring: Keyring): EnvelopePacket {
  // Protobuf that is cut between two fields still parses. Gateways send all three, so a gap means damage.
  const { packet: wire, channel_id, gateway_id } = decode(ServiceEnvelope, bytes);
  if (!wire) throw missing('packet');
  if (!channel_id) throw missing('channel_id');
  if (!gateway_id) throw missing('gateway_id');
  if (!wire.decoded && !wire.encrypted) throw missing('content');
  return parsePacket(wire, channel_id, gateway_id, keyring);
}

export function parsePacket(
  wire: MeshPacket,
  channelId: string,
  gatewayId: string,
  keyring: Keyring,
): EnvelopePacket {
  const packet = headerOf(wire, channelId, gatewayId);
  if (wire.decoded) {
    addContent(packet, wire.decoded);
  } else if (wire.encrypted) {
    const opened = isDirectMessage(packet)
      ? openDirect(packet, wire.encrypted, keyring, wire.public_key)
      : openOnChannel(packet, wire.encrypted, keyring);
    if (!opened) packet.undecryptable = true;
  }
  return packet;
}
