import type { Command, CommandLink } from '../../model/command.js';
import type { Commander, CommandSet, Exchange } from '../../model/commander.js';
import type { Decoder, Frame, Interpretation, Skip } from '../../model/frame.js';
import type { Observation, Source } from '../../model/observation.js';
import { entityOfNode, isNode, nodeOfEntity, nodeOfId } from './address.js';
import { MeshtasticCommander } from './commands/commander.js';
import { Downlink, type DownlinkOptions } from './commands/downlink.js';
import { OwnPackets } from './commands/own-packets.js';
import { createKeyring, type KeyOptions, type Keyring } from './keys/keyring.js';
import { PORT } from './messages/enums.js';
import { PacketIds, packetKeyOf } from './packet-ids.js';
import {
  type GatewayStatus,
  isDirectMessage,
  isJsonPacket,
  type MeshtasticFrame,
  type Packet,
} from './packet.js';
import { parseFrame } from './parse.js';
import { factsOf } from './ports/index.js';
import type { Fact } from './ports/port.js';
import { isReplay } from './ports/store-forward.js';
import { type EntityLookup, observeReport } from './radio/report-facts.js';
import { signalOf } from './reception.js';
import { linkSourceOf, PROTOCOL, sourceOf } from './source.js';
import { toName } from './strings.js';

export interface MeshtasticOptions extends KeyOptions, DownlinkOptions {
  /** What the site knows already, which a radio's node list need not tell it again. */
  entityOf?: EntityLookup;
  ownPackets?: OwnPackets;
  /** Those of the other decoders that are running. */
  otherDownlinks?: () => Downlink[];
}

function nothingBut(code: string, message: string): Interpretation {
  return { observations: [], skipped: { code, message } };
}

function skipOf(packet: Packet): Skip | undefined {
  if (isJsonPacket(packet) || !packet.undecryptable) return undefined;
  const channel = packet.channel_id ? `channel ${JSON.stringify(toName(packet.channel_id))}` : 'this packet';
  return isDirectMessage(packet)
    ? { code: 'encrypted_direct_message', message: 'No private key opens this direct message' }
    : { code: 'no_key', message: `No key opens ${channel}` };
}

function receptionOf(packet: Packet, packetKey: string, receiver: string): Fact {
  // A replay bears the author's number, but what the gateway heard was the router.
  return isReplay(packet)
    ? {
        key: `replayed/${receiver}`,
        body: { kind: 'sighting', receiver, packet: packetKey, secondHand: true },
      }
    : {
        key: `heard/${receiver}`,
        body: { kind: 'sighting', receiver, packet: packetKey, ...signalOf(packet) },
      };
}

/** What gateways publish and radios hand over. The constructor throws `InputError` on a key that it cannot read. */
export class MeshtasticDecoder implements Decoder<MeshtasticFrame>, Commander<MeshtasticFrame> {
  readonly protocol = PROTOCOL;
  readonly downlink: Downlink;
  private readonly keyring: Keyring;
  private readonly ids = new PacketIds();
  private readonly entityOf: EntityLookup;
  private readonly own: OwnPackets;
  private readonly commander: MeshtasticCommander;

  constructor(options: MeshtasticOptions = {}) {
    const { downlink, root, gateway, installation, otherDownlinks = () => [] } = options;
    this.keyring = createKeyring(options);
    this.entityOf = options.entityOf ?? (() => undefined);
    this.own = options.ownPackets ?? new OwnPackets();
    this.downlink = new Downlink({ downlink, root, gateway, installation }, this.keyring, this.own);
    this.commander = new MeshtasticCommander(this.downlink, this.own, otherDownlinks);
  }

  get commands(): CommandSet {
    return this.commander.commands;
  }

  begin(command: Command, link: CommandLink): Exchange<MeshtasticFrame> {
    return this.commander.begin(command, link);
  }

  brokerTraits(): Pick<CommandLink, 'self' | 'format'> {
    return this.downlink.traits;
  }

  parse(frame: Frame): MeshtasticFrame {
    return parseFrame(frame, this.keyring);
  }

  interpret(decoded: MeshtasticFrame, frame: Frame): Interpretation {
    if ('from' in decoded) return this.interpretPacket(decoded, frame);
    if ('radio' in decoded)
      return { observations: observeReport(decoded, frame, this.keyring.peers, this.entityOf) };
    if ('status' in decoded) return this.interpretStatus(decoded, frame);
    return nothingBut('downlink', 'A request for a gateway to transmit, not a packet that it heard');
  }

  private interpretPacket(packet: Packet, frame: Frame): Interpretation {
    if (!isNode(packet.from)) return nothingBut('no_sender', 'The packet names no node as its sender');
    if (this.own.isStandIn(packet.from)) return { observations: [] };
    const { time } = frame;
    const gateway = nodeOfId(packet.gateway_id);
    const via = gateway === undefined ? undefined : entityOfNode(gateway);
    const packetKey = packetKeyOf(packet, time);

    const facts = this.newsIn(packet, time);
    if (via && gateway !== packet.from) facts.push(receptionOf(packet, packetKey, via));

    const source = sourceOf(packet, frame, via, this.keyring.channels);
    const observations = this.observe(facts, packet.from, packetKey, source, time);
    const skipped = skipOf(packet);
    const isUplink = !skipped && packet.portnum !== PORT.mapReport && !('by_radio' in packet);
    if (isUplink && source.channel) this.downlink.noteUplink(packet, source.channel, frame);
    return skipped ? { observations, skipped } : { observations };
  }

  /** What we had a radio send comes back from whoever heard it. Its command is the record of it. */
  private newsIn(packet: Packet, time: number): Fact[] {
    if (this.own.has(packet.from, packet.id)) return [];
    const facts = factsOf(packet, time, this.keyring.peers);
    if (packet.portnum === PORT.traceroute) return facts.filter((fact) => !this.isHopOfStandIn(fact));
    const body = facts[0]?.body;
    return body?.kind === 'message' && this.own.hasText(packet.from, body.text, time) ? [] : facts;
  }

  /** A route that we traced over the broker ends at a node that is on no air, and is no device. */
  private isHopOfStandIn({ body }: Fact): boolean {
    if (body.kind !== 'sighting') return false;
    return [body.entity, body.receiver].some((end) => this.own.isStandIn(nodeOfEntity(end) ?? 0));
  }

  private interpretStatus({ gateway_id, status }: GatewayStatus, frame: Frame): Interpretation {
    const gateway = nodeOfId(gateway_id);
    if (gateway === undefined) return nothingBut('no_sender', 'The status topic names no gateway');
    // The broker retains a status and repeats it to each subscriber, so it is no sign of life.
    const fact: Fact = {
      key: status,
      body: { kind: 'event', name: `gateway.${status}`, level: 'info', secondHand: true },
    };
    const key = `status/${gateway}/${frame.time}`;
    return { observations: this.observe([fact], gateway, key, linkSourceOf(frame), frame.time) };
  }

  private observe(facts: Fact[], sender: number, key: string, source: Source, time: number): Observation[] {
    const entity = entityOfNode(sender);
    // Each gets a source of its own, since a flow may change one observation and not the next.
    return facts.map((fact) => ({
      id: this.ids.idOf(key, fact, time),
      entity,
      time,
      source: { ...source },
      ...fact.body,
    }));
  }
}
