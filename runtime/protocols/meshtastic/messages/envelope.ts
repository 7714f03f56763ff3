// The layers around a payload.
import { type MessageOf, table } from '../protobuf/table.js';

export const Data = table('Data', {
  portnum: [1, 'enum'],
  payload: [2, 'bytes'],
  want_response: [3, 'bool'],
  dest: [4, 'fixed32'],
  source: [5, 'fixed32'],
  request_id: [6, 'fixed32'],
  reply_id: [7, 'fixed32'],
  emoji: [8, 'fixed32'],
  bitfield: [9, 'uint32', 'optional'],
  xeddsa_signature: [10, 'bytes'],
});
export type Data = MessageOf<typeof Data>;

export const MeshPacket = table('MeshPacket', {
  from: [1, 'fixed32'],
  to: [2, 'fixed32'],
  channel: [3, 'uint32'],
  decoded: [4, Data, 'oneof'],
  encrypted: [5, 'bytes', 'oneof'],
  id: [6, 'fixed32'],
  rx_time: [7, 'fixed32'],
  rx_snr: [8, 'float'],
  hop_limit: [9, 'uint32'],
  want_ack: [10, 'bool'],
  priority: [11, 'enum'],
  rx_rssi: [12, 'int32'],
  via_mqtt: [14, 'bool'],
  hop_start: [15, 'uint32'],
  public_key: [16, 'bytes'],
  pki_encrypted: [17, 'bool'],
  next_hop: [18, 'uint32'],
  relay_node: [19, 'uint32'],
  transport_mechanism: [21, 'enum'],
  xeddsa_signed: [22, 'bool'],
});
export type MeshPacket = MessageOf<typeof MeshPacket>;

export const ServiceEnvelope = table('ServiceEnvelope', {
  packet: [1, MeshPacket],
  channel_id: [2, 'string'],
  gateway_id: [3, 'string'],
});
export type ServiceEnvelope = MessageOf<typeof ServiceEnvelope>;
