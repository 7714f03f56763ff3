import { hash } from 'node:crypto';
import { InputError } from '../../../model/errors.js';
import { Signatures } from './advert.js';
import { readChannels } from './channel-list.js';
import { Channels } from './channels.js';
import { type Parts, splitPacket } from './header.js';
import { ASIDE, type BrokenPacket, type Packet, PACKET_TYPES } from './packet.js';
import { type Means, readPayload } from './payloads.js';
import { Regions } from './regions.js';

export interface PacketOptions {
  /** Each is `#hashtag`, `Name=key`, a key, or a channel link. */
  channels?: string[];
  regions?: string[];
}

const PACKET_HASH_DIGITS = 16;

/** What the packet hash covers. A trace's includes how far it has come, so each of its hops is a new packet. */
function hashedBytes({ header: { payloadType }, pathByte, payload }: Parts): Buffer {
  const head = PACKET_TYPES[payloadType] === 'trace' ? [payloadType, pathByte, 0] : [payloadType];
  return Buffer.concat([Buffer.from(head), payload]);
}

/** Reads packets as they are on the air. */
export class PacketParser {
  private readonly means: Means;
  private readonly regions: Regions;

  /** Throws `InputError` on a channel or a region that it cannot read. */
  constructor({ channels = [], regions }: PacketOptions = {}, signatures = new Signatures()) {
    this.means = { channels: new Channels(readChannels(channels)), signatures };
    this.regions = new Regions(regions);
  }

  parse(bytes: Buffer): Packet | BrokenPacket {
    try {
      return this.read(splitPacket(bytes));
    } catch (error) {
      if (error instanceof InputError) return { valid: false, [ASIDE]: { fault: error.message } };
      throw error;
    }
  }

  private read(parts: Parts): Packet {
    const { header, payload } = parts;
    const digest = hash('sha256', hashedBytes(parts));
    const packetHash = digest.slice(0, PACKET_HASH_DIGITS).toUpperCase();
    const packet: Packet = { valid: true, ...header, packetHash };
    if (header.payloadVersion !== 0) return packet;
    if (header.transportCodes) {
      const content = Buffer.concat([Buffer.of(header.payloadType), payload]);
      const region = this.regions.nameOf(header.transportCodes[0], content, digest);
      if (region) packet.region = region;
    }
    return Object.assign(packet, readPayload(parts, this.means, digest));
  }
}
