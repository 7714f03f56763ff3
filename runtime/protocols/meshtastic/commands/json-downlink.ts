// Having a gateway with firmware up to 2.7 send as itself.
import { RecentMap } from '../../shared/recent-map.js';
import { nodeIdOf, nodeOfId } from '../address.js';
import { PORT } from '../messages/enums.js';
import { Position } from '../messages/payloads.js';
import { PKI_CHANNEL } from '../packet.js';
import { slotIn } from '../parse-json.js';
import { decode } from '../protobuf/decode.js';
import type { Topic } from '../topic.js';
import { type Carrier, type Outgoing, refusal } from './outgoing.js';
import type { OwnPackets } from './own-packets.js';

const MAX_SLOTS = 5000;

export class JsonDownlink {
  /** By gateway and channel name, since each gateway numbers its channels in its own way. */
  private readonly slots = new RecentMap<string, number>(MAX_SLOTS);

  constructor(
    private readonly chosenGateway: string | undefined,
    private readonly own: OwnPackets,
  ) {}

  noteSlot(gatewayId: string, channel: string, uplink: Buffer): void {
    const slot = channel === PKI_CHANNEL ? undefined : slotIn(uplink);
    if (slot !== undefined) this.slots.set(`${nodeOfId(gatewayId)}/${channel}`, slot);
  }

  gatewayOf(uplink: Topic | undefined): number | undefined {
    return nodeOfId(this.chosenGateway ?? uplink?.gateway ?? '');
  }

  carrier(
    { to, channel, data: { portnum, payload } }: Outgoing,
    root: string,
    uplink: Topic | undefined,
  ): Carrier {
    if (portnum !== PORT.text && portnum !== PORT.position) {
      refusal(
        'unsupported',
        'JSON downlink carries only texts and positions; choose protobuf in the meshtastic node',
      );
    }
    const from =
      this.gatewayOf(uplink) ??
      refusal('no_gateway', 'No gateway has been heard yet; enter its id in the meshtastic node');
    const header = { from, to, channel: channel === undefined ? undefined : this.slotOf(from, channel) };
    const text = portnum === PORT.text ? payload!.toString() : undefined;
    const { latitude_i, longitude_i, altitude } = text ? {} : decode(Position, payload!);
    const request = text
      ? { type: 'sendtext', payload: text }
      : { type: 'sendposition', payload: { latitude_i, longitude_i, altitude } };
    return {
      from,
      unanswered: true,
      frames: () => {
        if (text) this.own.addText(from, text, Date.now());
        return [
          { topic: `${root}/2/json/mqtt/`, payload: Buffer.from(JSON.stringify({ ...header, ...request })) },
        ];
      },
    };
  }

  private slotOf(gateway: number, channel: string): number {
    return (
      this.slots.get(`${gateway}/${channel}`) ??
      refusal(
        'unknown_channel',
        `${nodeIdOf(gateway)} has published no JSON on ${JSON.stringify(channel)} yet, so that channel's number is unknown; wait for a packet there, or choose protobuf in the meshtastic node`,
      )
    );
  }
}
