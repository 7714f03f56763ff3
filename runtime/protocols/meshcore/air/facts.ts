import type { Sighting } from '../../../model/observation.js';
import { entityOfKey } from '../address.js';
import { advertFacts, type AdvertOrder } from '../advert-facts.js';
import { channelMessage, entityOf, type Fact, type Findings, skip } from '../fact.js';
import { PUBLIC_CHANNEL } from './channel-list.js';
import { ASIDE, type BrokenPacket, isFlood, type Packet, PACKET_TYPES } from './packet.js';

/** Who heard a packet, and how well. */
export interface Reception {
  /** Its public key, in hex. */
  observer?: string;
  snr?: number;
  rssi?: number;
}

/** A name has at most 31 bytes; what is longer belongs to the message. */
const SENDER = /^(.{1,32}?): /s;

/** The way that it has come, where the packet shows that. A direct packet lists only the hops still to go. */
function travelOf(packet: Packet): Pick<Sighting, 'path' | 'hops' | 'pathSnr'> {
  const { routeType, hopCount, path, traceHashes, traceSnr } = packet;
  if (traceHashes && traceSnr) {
    const hops = traceSnr.length;
    return hops <= traceHashes.length ? { path: traceHashes.slice(0, hops), hops, pathSnr: traceSnr } : {};
  }
  const isZeroHopAdvert = packet.signatureValid === true && hopCount === 0;
  return isFlood(routeType) || isZeroHopAdvert ? { path, hops: hopCount } : {};
}

/** An observer hears a flood once from each repeater in range, so the path is part of what makes a reception. */
function sighting(packet: Packet, { observer, snr, rssi }: Reception): Fact[] {
  if (!observer) return [];
  const receiver = entityOfKey(observer);
  const content = packet[ASIDE];
  return [
    {
      key: `heard/${packet.packetHash}/${receiver}/${packet.path.join()}`,
      body: {
        kind: 'sighting',
        entity: packet.signatureValid ? entityOf(packet.publicKey) : undefined,
        receiver,
        snr,
        rssi,
        ...travelOf(packet),
        packet: packet.packetHash,
        packetType: PACKET_TYPES[packet.payloadType],
        // The route is in the clear and anyone may see it, but not who writes on a private channel.
        sender: content?.isPublic ? SENDER.exec(content.text)?.[1] : undefined,
        region: packet.region,
      },
    },
  ];
}

function channelFindings(packet: Packet): Findings {
  const { channelHash = '', channel, timestamp = 0, [ASIDE]: content } = packet;
  if (channel === undefined) return skip('no_key', `No key opens the channel with the hash ${channelHash}`);
  if (!content) return skip('channel_data', `Data of type ${packet.dataType} is another app's own`);
  // Radios and apps write the public channel with a capital.
  const name = channel === PUBLIC_CHANNEL.name && content.isPublic ? 'Public' : channel;
  const source = { channel: name, private: content.isPublic ? undefined : true };
  return { facts: channelMessage(channelHash, timestamp, content.text).map((fact) => ({ ...fact, source })) };
}

function contentFindings(packet: Packet, order: AdvertOrder, now: number): Findings {
  if (packet.channelHash) return channelFindings(packet);
  if (!packet.signatureValid) return { facts: [] };
  const { publicKey: key = '', timestamp = 0, role, name, lat, lon } = packet;
  return order.admit(key, timestamp, now)
    ? { facts: advertFacts({ key, timestamp, role, name, lat, lon }) }
    : skip('old_advert', `A later advert of ${key.slice(0, 12)} is known, so its name and position stay`);
}

export function packetFindings(
  packet: Packet | BrokenPacket,
  reception: Reception,
  order: AdvertOrder,
  now: number,
): Findings {
  if (!packet.valid) return skip('malformed', packet[ASIDE].fault);
  if (packet.payloadVersion !== 0) {
    return skip(
      'unsupported_version',
      `The packet is of version ${packet.payloadVersion}, which radios drop`,
    );
  }
  // Its path may be as corrupted as the rest, so it is no evidence of a route either.
  if (packet.signatureValid === false) {
    return skip('bad_signature', 'The advert fails its signature: it was corrupted on the way, or forged');
  }
  const { facts, skipped } = contentFindings(packet, order, now);
  // The position comes first, so that a new node's first route can start from it.
  return {
    facts: [...facts, ...sighting(packet, reception)],
    source: { via: entityOf(reception.observer) },
    skipped,
  };
}
