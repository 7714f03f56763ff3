import type { CommandLink } from '../../../model/command.js';
import { InputError } from '../../../model/errors.js';
import { nodeOfEntity } from '../address.js';
import { ToRadio } from '../messages/client.js';
import { encode } from '../protobuf/encode.js';
import { RADIO_TOPICS } from '../radio/topic.js';
import type { Carrier, Outgoing } from './outgoing.js';

export function slotOf(channel: string | undefined, { name, channels = [] }: CommandLink): number {
  if (channel === undefined) return 0;
  const slot = channels.find((slot) => slot.name === channel);
  if (slot) return slot.index;
  const names = channels.map((slot) => slot.name).join(', ') || 'none that is known';
  throw new InputError(
    'unknown_channel',
    `${name} has no channel ${JSON.stringify(channel)}; it has ${names}`,
  );
}

/** The radio fills in the sender and, as an acknowledgement is wanted, its own hop limit. Then it encrypts. */
export function byRadio({ to, channel, data }: Outgoing, link: CommandLink): Carrier {
  const packet = { to, channel: slotOf(channel, link), decoded: data, want_ack: true };
  return {
    from: nodeOfEntity(link.self) ?? 0,
    unanswered: false,
    frames: (id) => [
      { topic: `${RADIO_TOPICS}send`, payload: encode(ToRadio, { packet: { ...packet, id } }) },
    ],
  };
}
