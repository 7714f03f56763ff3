// What passes between a radio and its client.
import { type MessageOf, table } from '../protobuf/table.js';
import { ChannelSettings, LoRaConfig } from './channel-set.js';
import { MeshPacket } from './envelope.js';
import { Position, User } from './payloads.js';
import { DeviceMetrics } from './telemetry.js';

/** As a `want_config_id`, these leave out the node list, or all else. */
export const CONFIG_ONLY = 69420;
export const NODES_ONLY = 69421;

export const CHANNEL_ROLE = { disabled: 0, primary: 1, secondary: 2 } as const;

export const NodeInfo = table('NodeInfo', {
  num: [1, 'uint32'],
  user: [2, User],
  position: [3, Position],
  snr: [4, 'float'],
  last_heard: [5, 'fixed32'],
  device_metrics: [6, DeviceMetrics],
  channel: [7, 'uint32'],
  via_mqtt: [8, 'bool'],
  hops_away: [9, 'uint32', 'optional'],
});
export type NodeInfo = MessageOf<typeof NodeInfo>;

export const Channel = table('Channel', {
  index: [1, 'int32'],
  settings: [2, ChannelSettings],
  role: [3, 'enum'],
});
export type Channel = MessageOf<typeof Channel>;

/** The other sections, which hold passwords and keys, are never read. */
export const Config = table('Config', { lora: [6, LoRaConfig, 'oneof'] });
export type Config = MessageOf<typeof Config>;

export const QueueStatus = table('QueueStatus', {
  res: [1, 'int32'],
  free: [2, 'uint32'],
  maxlen: [3, 'uint32'],
  mesh_packet_id: [4, 'uint32'],
});
export type QueueStatus = MessageOf<typeof QueueStatus>;

export const DeviceMetadata = table('DeviceMetadata', { firmware_version: [1, 'string'] });
export type DeviceMetadata = MessageOf<typeof DeviceMetadata>;

export const ClientNotification = table('ClientNotification', {
  reply_id: [1, 'uint32', 'optional'],
  message: [4, 'string'],
});
export type ClientNotification = MessageOf<typeof ClientNotification>;

export const FromRadio = table('FromRadio', {
  id: [1, 'uint32'],
  packet: [2, MeshPacket, 'oneof'],
  my_info: [3, table('MyNodeInfo', { my_node_num: [1, 'uint32'] }), 'oneof'],
  node_info: [4, NodeInfo, 'oneof'],
  config: [5, 'bytes', 'oneof'],
  log_record: [6, 'bytes', 'oneof'],
  config_complete_id: [7, 'uint32', 'oneof'],
  rebooted: [8, 'bool', 'oneof'],
  moduleConfig: [9, 'bytes', 'oneof'],
  channel: [10, Channel, 'oneof'],
  queueStatus: [11, QueueStatus, 'oneof'],
  metadata: [13, DeviceMetadata, 'oneof'],
  mqttClientProxyMessage: [14, 'bytes', 'oneof'],
  fileInfo: [15, 'bytes', 'oneof'],
  clientNotification: [16, ClientNotification, 'oneof'],
  deviceuiConfig: [17, 'bytes', 'oneof'],
});
export type FromRadio = MessageOf<typeof FromRadio>;

export const ToRadio = table('ToRadio', {
  packet: [1, MeshPacket, 'oneof'],
  want_config_id: [3, 'uint32', 'oneof'],
  disconnect: [4, 'bool', 'oneof'],
  heartbeat: [7, table('Heartbeat', { nonce: [1, 'uint32'] }), 'oneof'],
});
export type ToRadio = MessageOf<typeof ToRadio>;
