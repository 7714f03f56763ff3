// Sending through a gateway that listens to the broker.
import { hash } from 'node:crypto';
import { type Static, Type } from '@sinclair/typebox';
import type { CommandLink } from '../../../model/command.js';
import type { Frame, OutgoingFrame } from '../../../model/frame.js';
import { OneOf, Shape } from '../../../model/schema.js';
import { RecentMap } from '../../shared/recent-map.js';
import { BROADCAST, entityOfNode, nodeIdOf } from '../address.js';
import { hashOfName } from '../keys/channel-key.js';
import type { Keyring } from '../keys/keyring.js';
import { PORT } from '../messages/enums.js';
import { Data, type MeshPacket, ServiceEnvelope } from '../messages/envelope.js';
import { User } from '../messages/payloads.js';
import { isJsonPacket, type Packet, PKI_CHANNEL } from '../packet.js';
import { encode } from '../protobuf/encode.js';
import type { Topic } from '../topic.js';
import { JsonDownlink } from './json-downlink.js';
import { type Carrier, type Outgoing, refusal } from './outgoing.js';
import type { OwnPackets } from './own-packets.js';
import { Uplinks } from './uplinks.js';

export const DownlinkSettings = Shape({
  downlink: OneOf(['protobuf', 'json'], { default: 'protobuf' }),
  root: Type.Optional(
    Type.String({ pattern: '^[^+#\\s]*[^+#\\s/]$', maxLength: 64, examples: ['msh/EU_868'] }),
  ),
  gateway: Type.Optional(Type.String({ pattern: '^![0-9a-fA-F]{8}$', examples: ['!a1b6eabc'] })),
});

export interface DownlinkOptions extends Partial<Static<typeof DownlinkSettings>> {
  /** Anything that is constant on this installation and differs on others. Our node number derives from it. */
  installation?: string;
}

const HOP_LIMIT = 3;
const WANT_RESPONSE = 0b10;
const PRIVATE_HARDWARE = 255;
const MAX_INTRODUCED = 1000;
/** The lowest numbers are reserved, and the highest is everyone. */
const FIRST_NODE = 4;

function dataBytes(data: Data): Buffer {
  return encode(Data, { ...data, bitfield: data.want_response ? WANT_RESPONSE : 0 });
}

export class Downlink {
  private readonly uplinks = new Uplinks();
  private readonly json: JsonDownlink | undefined;
  private readonly node: number;
  private readonly introduced = new RecentMap<number, true>(MAX_INTRODUCED);

  constructor(
    private readonly options: DownlinkOptions,
    private readonly keyring: Keyring,
    private readonly own: OwnPackets,
  ) {
    // Radios hold on to a node's first key, so a new key must be a new node.
    const seed = keyring.senderKey?.publicKey ?? options.installation ?? '';
    this.node =
      FIRST_NODE +
      (hash('sha256', `fieldstation/${seed}`, 'buffer').readUInt32BE() % (BROADCAST - FIRST_NODE));
    own.addStandIn(this.node);
    this.json = options.downlink === 'json' ? new JsonDownlink(options.gateway, own) : undefined;
  }

  get traits(): Pick<CommandLink, 'self' | 'format'> {
    if (!this.json) return { format: 'Protobuf', self: entityOfNode(this.node) };
    const gateway = this.json.gatewayOf(this.uplinks.nearest(BROADCAST));
    return { format: 'JSON', ...(gateway !== undefined && { self: entityOfNode(gateway) }) };
  }

  noteUplink(packet: Packet, channel: string, { topic, payload }: Frame): void {
    if (topic) this.uplinks.note(packet.from, channel, topic);
    if (isJsonPacket(packet)) this.json?.noteSlot(packet.gateway_id, channel, payload);
  }

  /** Throws `InputError` if the packet cannot go this way. */
  carrier(outgoing: Outgoing): Carrier {
    if (!this.json) return this.asEnvelope(outgoing);
    const uplink = this.uplinks.nearest(outgoing.to, outgoing.channel);
    return this.json.carrier(outgoing, this.rootOf(uplink), uplink);
  }

  private asEnvelope(outgoing: Outgoing): Carrier {
    const { to, data } = outgoing;
    const channel = outgoing.channel ?? this.usualChannel(to);
    const root = this.rootOf(this.uplinks.nearest(to, channel));
    const key =
      this.keyring.channels.keyFor(channel) ??
      refusal(
        'unknown_channel',
        `No key is known for channel ${JSON.stringify(channel)}; add it to the meshtastic node as Name=key`,
      );
    const onChannel = (content: Data, id: number, want_ack: boolean): OutgoingFrame => {
      const encrypted = key.crypt(dataBytes(content), this.node, id);
      return this.envelope(root, channel, {
        to,
        id,
        want_ack,
        channel: hashOfName(channel) ^ key.hash,
        encrypted,
      });
    };
    const introduction = { portnum: PORT.nodeInfo, payload: this.user() };

    if (data.portnum === PORT.text && to !== BROADCAST) {
      return this.asDirectText(outgoing, root, () =>
        onChannel(introduction, this.own.newId(this.node), false),
      );
    }
    const content = data.portnum === PORT.nodeInfo ? { ...data, ...introduction } : data;
    return {
      from: this.node,
      unanswered: to === BROADCAST,
      frames: (id) => [onChannel(content, id, to !== BROADCAST)],
    };
  }

  /** Firmware takes a direct text only under the keys of both ends, so it must first have had ours. */
  private asDirectText({ to, data }: Outgoing, root: string, introduce: () => OutgoingFrame): Carrier {
    const senderKey =
      this.keyring.senderKey ??
      refusal('no_key', "A direct text over MQTT needs a sender key; make one in the meshtastic node's form");
    const peerKey =
      this.keyring.peers.keysOf(to)[0] ??
      refusal('no_key', `The public key of ${nodeIdOf(to)} is not known yet; ask for its node info first`);
    let isRetry = false;
    return {
      from: this.node,
      unanswered: false,
      frames: (id) => {
        const encrypted = senderKey.seal(dataBytes(data), this.node, id, peerKey);
        const text = this.envelope(root, PKI_CHANNEL, {
          to,
          id,
          want_ack: true,
          pki_encrypted: true,
          encrypted,
        });
        const isKnown = !isRetry && this.introduced.get(to);
        isRetry = true;
        this.introduced.set(to, true);
        return isKnown ? [text] : [introduce(), text];
      },
    };
  }

  /** Where the device was last heard, else our first named channel, else wherever the mesh was. */
  private usualChannel(to: number): string {
    const { channels } = this.keyring;
    const names = [this.uplinks.ofNode(to)?.channel, channels.firstName, this.uplinks.nearest(to)?.channel];
    return names.find((name) => name && name !== PKI_CHANNEL) ?? 'LongFast';
  }

  private rootOf(uplink: Topic | undefined): string {
    return (
      this.options.root ??
      uplink?.root ??
      refusal(
        'no_gateway',
        'No gateway has been heard yet, so its root topic is unknown; enter it in the meshtastic node',
      )
    );
  }

  private user(): Buffer {
    const names = { id: nodeIdOf(this.node), long_name: 'Fieldstation', short_name: 'FLDS' };
    return encode(User, {
      ...names,
      hw_model: PRIVATE_HARDWARE,
      public_key: this.keyring.senderKey?.publicKey,
    });
  }

  private envelope(root: string, channel_id: string, content: MeshPacket): OutgoingFrame {
    const gateway_id = nodeIdOf(this.node);
    const packet = { ...content, from: this.node, hop_start: HOP_LIMIT, hop_limit: HOP_LIMIT };
    return {
      topic: `${root}/2/e/${channel_id}/${gateway_id}`,
      payload: encode(ServiceEnvelope, { packet, channel_id, gateway_id }),
    };
  }
}
