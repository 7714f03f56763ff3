import type { RadioIdentity } from '../../../model/radio.js';
import { entityOfNode } from '../address.js';
import { ChannelKey } from '../keys/channel-key.js';
import { CHANNEL_ROLE, type Channel, Config, type FromRadio, type NodeInfo } from '../messages/client.js';
import { PRESETS } from '../messages/enums.js';
import type { MeshPacket } from '../messages/envelope.js';
import { PKI_CHANNEL } from '../packet.js';
import { tryDecode } from '../protobuf/decode.js';
import { toLabel } from '../strings.js';
import { radioTopic } from './topic.js';

const SLOTS = 8;

interface Slot {
  name: string | undefined;
  /** Absent where it has no key of its own, and so uses the primary channel's. */
  isPrivate: boolean | undefined;
  isPrimary: boolean;
}

/** What is kept of a radio's config dump. Of a key, that is only whether it is a secret. */
export class RadioSetup {
  /** The radio's entry in its own node list. */
  own: NodeInfo | undefined;
  private presetName = PRESETS[0]!;
  private readonly slots = new Map<number, Slot>();

  constructor(readonly node: number) {}

  add({ channel, config, node_info }: FromRadio): void {
    if (channel) this.addChannel(channel);
    if (node_info?.num === this.node) this.own = node_info;
    const lora = config && tryDecode(Config, config)?.lora;
    if (lora) this.presetName = (lora.use_preset && PRESETS[lora.modem_preset ?? 0]) || 'Custom';
  }

  get identity(): RadioIdentity {
    const channels = [...this.slots].map(([index, { name = this.presetName }]) => ({ index, name }));
    return { self: entityOfNode(this.node), channels };
  }

  topicOf({ packet, node_info }: FromRadio): string {
    if (packet) return radioTopic({ radio: this.node, ...this.channelOf(packet) });
    // The list does not say on which channel a position came, and the radio's own entry is not even blurred.
    const isPrivate =
      node_info !== undefined &&
      (node_info.num === this.node || [...this.slots.values()].some((slot) => slot.isPrivate));
    return radioTopic({ radio: this.node, isPrivate, channel: '' });
  }

  private addChannel({ index = 0, settings = {}, role }: Channel): void {
    if (!role || index < 0 || index >= SLOTS) return;
    this.slots.set(index, {
      name: toLabel(settings.name),
      isPrivate: settings.psk && !new ChannelKey(settings.psk).isPublic,
      isPrimary: role === CHANNEL_ROLE.primary,
    });
  }

  private channelOf(packet: MeshPacket): { channel: string; isPrivate: boolean } {
    if (packet.pki_encrypted) return { channel: PKI_CHANNEL, isPrivate: true };
    // In a packet that the radio could not open, `channel` is a hash and not a slot.
    const slot = packet.decoded && this.slots.get(packet.channel ?? 0);
    if (!slot) return { channel: '', isPrivate: true };
    const primary = [...this.slots.values()].find(({ isPrimary }) => isPrimary);
    return {
      channel: slot.name ?? this.presetName,
      isPrivate: slot.isPrivate ?? primary?.isPrivate ?? false,
    };
  }
}
