import type { Frame } from '../../model/frame.js';
import type { Source } from '../../model/observation.js';
import type { ChannelKeys } from './keys/channel-keys.js';
import { PORT } from './messages/enums.js';
import { type EnvelopePacket, isDirectMessage, isJsonPacket, type Packet, PKI_CHANNEL } from './packet.js';
import { toName } from './strings.js';
import { parseTopic } from './topic.js';

export const PROTOCOL = 'meshtastic';

const OK_TO_MQTT = 0b1;

function isPrivate(packet: EnvelopePacket, channels: ChannelKeys): boolean {
  if (isDirectMessage(packet)) return true;
  if (packet.encrypted || packet.by_radio) return packet.private === true || packet.undecryptable === true;
  // A map report is published in the clear on purpose, whatever the channel.
  return packet.portnum !== PORT.mapReport && !channels.isPublic(packet.channel_id);
}

export function linkSourceOf({ link }: Frame): Source {
  return link ? { protocol: PROTOCOL, link: toName(link) } : { protocol: PROTOCOL };
}

export function sourceOf(
  packet: Packet,
  frame: Frame,
  via: string | undefined,
  channels: ChannelKeys,
): Source {
  const source = linkSourceOf(frame);
  if (via) source.via = via;
  if (isJsonPacket(packet)) {
    // JSON names its channel only in the topic, and does not carry the sender's consent.
    const channel = parseTopic(frame.topic)?.channel;
    if (channel) source.channel = toName(channel);
    if (!channel || channel === PKI_CHANNEL || !channels.isPublic(channel)) source.private = true;
  } else {
    if (packet.channel_id) source.channel = toName(packet.channel_id);
    if (isPrivate(packet, channels)) source.private = true;
    if (!packet.undecryptable) source.okToMqtt = ((packet.bitfield ?? 0) & OK_TO_MQTT) !== 0;
  }
  return source;
}
