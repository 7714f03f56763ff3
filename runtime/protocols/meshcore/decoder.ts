import type { Command, CommandLink } from '../../model/command.js';
import type { Commander, CommandSet, Exchange } from '../../model/commander.js';
import type { Entity } from '../../model/entity.js';
import { FactIds } from '../../model/fact-ids.js';
import type { Decoder, Frame, Interpretation } from '../../model/frame.js';
import { PROTOCOL } from './address.js';
import { AdvertOrder } from './advert-facts.js';
import { packetFindings } from './air/facts.js';
import { ASIDE, type BrokenPacket, type Packet } from './air/packet.js';
import { type PacketOptions, PacketParser } from './air/parser.js';
import { PUSH } from './companion/codes.js';
import { CompanionCommander, type CommanderOptions } from './companion/commander.js';
import { eventFindings } from './companion/facts.js';
import { type CompanionFrame, parseFrame } from './companion/parse.js';
import { isRadioTopic } from './companion/topic.js';
import { type Findings, observationsOf } from './fact.js';
import type { CoordinateMode } from './observer/coordinates.js';
import { feedFindings } from './observer/facts.js';
import { type FeedMessage, FeedParser, textIn } from './observer/parse.js';

type RadioFrame = CompanionFrame & { packet?: Packet | BrokenPacket };
export type MeshcoreFrame = RadioFrame | FeedMessage | Packet | BrokenPacket;

export interface MeshcoreOptions extends CommanderOptions, PacketOptions {
  coordinates?: CoordinateMode;
  entityOf?: (id: string) => Entity | undefined;
}

/** As a packet's first byte, these would be of a version that no radio sends. */
const PUSH_CODES = new Set<number | undefined>(Object.values(PUSH));

function withText<Fields extends MeshcoreFrame>(decoded: Fields): Fields {
  const aside = ASIDE in decoded ? decoded[ASIDE] : undefined;
  return { ...decoded, ...aside, isPublic: undefined };
}

/** What a companion radio says, what observers publish and bare packets; and the commands that a radio takes. */
export class MeshcoreDecoder implements Decoder<MeshcoreFrame>, Commander<MeshcoreFrame> {
  readonly protocol = PROTOCOL;
  readonly commands: CommandSet;
  private readonly commander: CompanionCommander;
  private readonly packets: PacketParser;
  private readonly feed: FeedParser;
  private readonly order: AdvertOrder;
  private readonly ids = new FactIds();

  /** Throws `InputError` on a password, a channel or a region that it cannot read. */
  constructor(options: MeshcoreOptions = {}) {
    this.commander = new CompanionCommander(options);
    this.commands = this.commander.commands;
    this.packets = new PacketParser(options);
    this.feed = new FeedParser(this.packets, options.coordinates);
    this.order = new AdvertOrder(options.entityOf);
  }

  /** A radio's reply and a packet can be the same bytes, so the topic tells them apart. */
  parse(frame: Frame): MeshcoreFrame {
    const { topic, payload } = frame;
    if (isRadioTopic(topic) || (!topic && PUSH_CODES.has(payload[0]))) return this.parseRadio(frame);
    return topic || textIn(payload) ? this.feed.parse(frame) : this.packets.parse(payload);
  }

  interpret(decoded: MeshcoreFrame, frame: Frame): Interpretation {
    const findings = this.findingsOf(decoded, frame);
    const observations = observationsOf(findings, frame, this.ids);
    return findings.skipped ? { observations, skipped: findings.skipped } : { observations };
  }

  /** Almost any bytes pass for a packet, so it claims only what is plainly MeshCore's. */
  inspect(frame: Frame): object | undefined {
    const decoded = this.parse(frame);
    if ('event' in decoded)
      return decoded.packet ? { ...decoded, packet: withText(decoded.packet) } : decoded;
    const isOurs = ('feed' in decoded && decoded.observer) || frame.topic?.toLowerCase().includes(PROTOCOL);
    return isOurs ? withText(decoded) : undefined;
  }

  /** Only the radio can answer a command. */
  begin(command: Command, link: CommandLink): Exchange<MeshcoreFrame> {
    const exchange = this.commander.begin(command, link);
    return {
      frames: (attempt, attemptsLeft) => exchange.frames(attempt, attemptsLeft),
      hear: (decoded, observations) =>
        'event' in decoded ? exchange.hear(decoded, observations) : undefined,
    };
  }

  private parseRadio(frame: Frame): RadioFrame {
    const decoded = parseFrame(frame);
    if (decoded.event !== 'RX_LOG_DATA') return decoded;
    return { ...decoded, packet: this.packets.parse(Buffer.from(decoded.payload, 'hex')) };
  }

  private findingsOf(decoded: MeshcoreFrame, frame: Frame): Findings {
    if ('feed' in decoded) return feedFindings(decoded, frame, this.order);
    if (!('event' in decoded)) return packetFindings(decoded, {}, this.order, frame.time);
    if (decoded.event !== 'RX_LOG_DATA' || !decoded.packet)
      return eventFindings(decoded, this.order, frame.time);
    const { packet, snr, rssi, context } = decoded;
    return packetFindings(packet, { observer: context.self, snr, rssi }, this.order, frame.time);
  }
}
