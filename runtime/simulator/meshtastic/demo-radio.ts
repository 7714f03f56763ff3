import type { OutgoingFrame } from '../../model/frame.js';
import { nodeIdOf } from '../../protocols/meshtastic/address.js';
import { Data, type MeshPacket, ServiceEnvelope } from '../../protocols/meshtastic/messages/envelope.js';
import { decode } from '../../protocols/meshtastic/protobuf/decode.js';
import type { SimulatedRadio } from '../radio.js';
import { radioClients, tellMachines } from './demo-mesh.js';
import { CHANNELS, DEFAULT_KEY, DEFAULT_PSK, peerOf } from './demo-peers.js';
import { yardNodes } from './demo-yard.js';
import { SimulatedMeshtasticRadio } from './radio.js';
import { BASE_STATION, VALLEY } from './valley.js';

const HOP_MS = 350;

/** What the base station's uplink holds, as its client gets it. */
function heardIn({ topic, payload }: OutgoingFrame): MeshPacket | undefined {
  if (!topic.endsWith(nodeIdOf(BASE_STATION.node))) return undefined;
  const { packet, channel_id } = decode(ServiceEnvelope, payload);
  const { encrypted, ...header } = packet!;
  const channel = CHANNELS.indexOf(channel_id!);
  if (channel < 0) return undefined;
  return {
    ...header,
    channel,
    decoded: decode(Data, DEFAULT_KEY.crypt(encrypted!, header.from!, header.id!)),
  };
}

/** It is one of the valley's gateways, so it adds no device. What it hands to a client, it does not publish too. */
class BaseStation extends SimulatedMeshtasticRadio {
  override connect(send: (message: Buffer) => void): ReturnType<SimulatedRadio['connect']> {
    const connection = super.connect(send);
    const take = (frame: OutgoingFrame): boolean => {
      const packet = heardIn(frame);
      if (packet) this.hear(packet);
      return packet !== undefined;
    };
    radioClients.add(take);
    return {
      ...connection,
      close() {
        radioClients.delete(take);
        connection.close();
      },
    };
  }
}

export function demoRadio(): SimulatedRadio {
  return new BaseStation({
    self: { ...peerOf(BASE_STATION), path: () => ({ relays: [], rssi: 0, snr: 0 }) },
    peers: VALLEY.filter((plan) => plan !== BASE_STATION && !plan.primary).map(peerOf),
    unlisted: [...VALLEY.filter(({ primary }) => primary), ...yardNodes()].map(peerOf),
    channels: CHANNELS.map((name) => ({ name, psk: DEFAULT_PSK })),
    hopMs: HOP_MS,
    takesBroadcast: tellMachines,
    // It has just been switched on, so its list holds names but no past.
    listedAt: 0,
  });
}
