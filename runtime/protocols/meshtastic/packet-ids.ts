import { digest, FactIds } from '../../model/fact-ids.js';
import { RecentMap } from '../shared/recent-map.js';
import { hex32 } from './address.js';
import type { Packet } from './packet.js';
import type { Fact } from './ports/port.js';

const MAX_MESSAGES = 10_000;

/** What all copies of a packet have in common. A packet with id 0 has no copies, only replays of the one frame. */
export function packetKeyOf(packet: Packet, time: number): string {
  const number = packet.id === 0 ? digest(JSON.stringify([packet, time])) : hex32(packet.id);
  return `${hex32(packet.from)}:${number}`;
}

export class PacketIds {
  private readonly ids = new FactIds();
  /** A store-and-forward router repeats a message hours later, long after `FactIds` takes it for a new one. */
  private readonly messageIds = new RecentMap<string, string>(MAX_MESSAGES);

  idOf(packetKey: string, { key, body }: Fact, time: number): string {
    const factKey = `meshtastic/${packetKey}/${key}`;
    const id = this.ids.idOf(factKey, time);
    if (body.kind !== 'message') return id;

    const fingerprint = digest(factKey);
    const earlier = body.secondHand && this.messageIds.get(fingerprint);
    if (earlier) return earlier;
    this.messageIds.set(fingerprint, id);
    return id;
  }
}
