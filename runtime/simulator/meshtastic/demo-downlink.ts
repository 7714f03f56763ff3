import { randomInt } from 'node:crypto';
import type { OutgoingFrame } from '../../model/frame.js';
import { HOUR } from '../../model/time.js';
import { BROADCAST } from '../../protocols/meshtastic/address.js';
import { PORT } from '../../protocols/meshtastic/messages/enums.js';
import { Data, ServiceEnvelope } from '../../protocols/meshtastic/messages/envelope.js';
import { tryDecode } from '../../protocols/meshtastic/protobuf/decode.js';
import type { SimulatedDevice } from '../device.js';
import type { Air } from './air.js';
import { tellMachines, valleyAir } from './demo-mesh.js';
import { CHANNELS, DEFAULT_KEY, peerOf } from './demo-peers.js';
import { yardAir, yardNodes } from './demo-yard.js';
import { type NodePlan, ROOT } from './mesh-node.js';
import { type Copy, dataFrame } from './packets.js';
import { answerOf, type Peer } from './peer.js';
import { VALLEY } from './valley.js';

interface Member {
  plan: NodePlan;
  peer: Peer;
  air: Air;
}

const membersOf = (plans: NodePlan[], air: Air): Member[] =>
  plans.map((plan) => ({ plan, peer: peerOf(plan), air }));

/** What the node says back, as the gateway that hears it best publishes it. */
function uplinkOf(
  { plan, peer, air }: Member,
  { to, channel, time }: Pick<Copy, 'to' | 'channel'> & { time: number },
  say: (peer: Peer) => Data,
): OutgoingFrame[] {
  const [best] = air.receptions(plan, time).sort((a, b) => a.hops - b.hops || (b.rssi ?? 0) - (a.rssi ?? 0));
  if (!best) return [];
  const { gateway, hops, rssi = 0, snr = 0 } = best;
  const beyond = hops > 0 ? (peer.path(time)?.relays ?? []) : [];
  const relays = gateway === plan.node ? [] : [gateway, ...beyond];
  const copy = { from: plan.node, id: randomInt(1, 2 ** 32), root: ROOT, to, channel, time, ...best };
  return [dataFrame(copy, say({ ...peer, path: () => ({ relays, rssi, snr }) }))];
}

/** The demo's gateways with downlink on: they put on the air what others publish, and publish the answers. */
export function demoDownlink(): SimulatedDevice {
  const members = [...membersOf(VALLEY, valleyAir()), ...membersOf(yardNodes(), yardAir())];
  const memberAt = (node: number | undefined): Member | undefined =>
    members.find(({ plan }) => plan.node === node);
  return {
    periodMs: HOUR,
    report: () => [],
    topics: CHANNELS.map((channel) => `${ROOT}/2/e/${channel}/+`),
    receive({ payload }, time) {
      const { packet = {}, channel_id: channel } = tryDecode(ServiceEnvelope, payload) ?? {};
      const { from, to, id, encrypted, want_ack } = packet;
      if (!from || !id || !encrypted || memberAt(from)) return [];
      const data = tryDecode(Data, DEFAULT_KEY.crypt(encrypted, from, id));
      if (!data || (to === BROADCAST && tellMachines(data, time))) return [];

      if (to === BROADCAST && data.portnum === PORT.text) {
        const talker = members.find(({ plan }) => plan.chat?.channel === channel);
        const reply = (peer: Peer): Data => ({ portnum: PORT.text, payload: Buffer.from(peer.reply!) });
        return talker ? uplinkOf(talker, { channel, time }, reply) : [];
      }
      const addressee = memberAt(to);
      if (!addressee || !(want_ack || data.want_response)) return [];
      return uplinkOf(addressee, { to: from, channel, time }, (peer) => answerOf(peer, data, id, time));
    },
  };
}
