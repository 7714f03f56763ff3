// The payloads of the ports, apart from telemetry and ATAK.
import { type MessageOf, table } from '../protobuf/table.js';

export const Position = table('Position', {
  latitude_i: [1, 'sfixed32', 'optional'],
  longitude_i: [2, 'sfixed32', 'optional'],
  altitude: [3, 'int32', 'optional'],
  time: [4, 'fixed32'],
  location_source: [5, 'enum'],
  altitude_source: [6, 'enum'],
  timestamp: [7, 'fixed32'],
  timestamp_millis_adjust: [8, 'int32'],
  altitude_hae: [9, 'sint32', 'optional'],
  altitude_geoidal_separation: [10, 'sint32', 'optional'],
  PDOP: [11, 'uint32'],
  HDOP: [12, 'uint32'],
  VDOP: [13, 'uint32'],
  gps_accuracy: [14, 'uint32'],
  ground_speed: [15, 'uint32', 'optional'],
  ground_track: [16, 'uint32', 'optional'],
  fix_quality: [17, 'uint32'],
  fix_type: [18, 'uint32'],
  sats_in_view: [19, 'uint32'],
  sensor_id: [20, 'uint32'],
  next_update: [21, 'uint32'],
  seq_number: [22, 'uint32'],
  precision_bits: [23, 'uint32'],
});
export type Position = MessageOf<typeof Position>;

export const User = table('User', {
  id: [1, 'string'],
  long_name: [2, 'string'],
  short_name: [3, 'string'],
  macaddr: [4, 'base64'],
  hw_model: [5, 'enum'],
  is_licensed: [6, 'bool'],
  role: [7, 'enum'],
  public_key: [8, 'base64'],
  is_unmessagable: [9, 'bool', 'optional'],
});
export type User = MessageOf<typeof User>;

export const RouteDiscovery = table('RouteDiscovery', {
  route: [1, 'fixed32', 'repeated'],
  snr_towards: [2, 'int32', 'repeated'],
  route_back: [3, 'fixed32', 'repeated'],
  snr_back: [4, 'int32', 'repeated'],
});
export type RouteDiscovery = MessageOf<typeof RouteDiscovery>;

export const Routing = table('Routing', {
  route_request: [1, RouteDiscovery, 'oneof'],
  route_reply: [2, RouteDiscovery, 'oneof'],
  error_reason: [3, 'enum', 'oneof'],
});
export type Routing = MessageOf<typeof Routing>;

const BoundingBox = table('BoundingBox', {
  west: [1, 'sfixed32'],
  south: [2, 'sfixed32'],
  east: [3, 'sfixed32'],
  north: [4, 'sfixed32'],
});

export const Waypoint = table('Waypoint', {
  id: [1, 'uint32'],
  latitude_i: [2, 'sfixed32', 'optional'],
  longitude_i: [3, 'sfixed32', 'optional'],
  expire: [4, 'uint32'],
  locked_to: [5, 'uint32'],
  name: [6, 'string'],
  description: [7, 'string'],
  icon: [8, 'fixed32'],
  geofence_radius: [9, 'uint32'],
  bounding_box: [10, BoundingBox],
  notify_on_enter: [11, 'bool'],
  notify_on_exit: [12, 'bool'],
});
export type Waypoint = MessageOf<typeof Waypoint>;

export const Paxcount = table('Paxcount', {
  wifi: [1, 'uint32'],
  ble: [2, 'uint32'],
  uptime: [3, 'uint32'],
});
export type Paxcount = MessageOf<typeof Paxcount>;

export const StatusMessage = table('StatusMessage', {
  status: [1, 'string'],
});
export type StatusMessage = MessageOf<typeof StatusMessage>;

const Statistics = table('Statistics', {
  messages_total: [1, 'uint32'],
  messages_saved: [2, 'uint32'],
  messages_max: [3, 'uint32'],
  up_time: [4, 'uint32'],
  requests: [5, 'uint32'],
  requests_history: [6, 'uint32'],
  heartbeat: [7, 'bool'],
  return_max: [8, 'uint32'],
  return_window: [9, 'uint32'],
});

const History = table('History', {
  history_messages: [1, 'uint32'],
  window: [2, 'uint32'],
  last_request: [3, 'uint32'],
});

const Heartbeat = table('Heartbeat', {
  period: [1, 'uint32'],
  secondary: [2, 'uint32'],
});

export const StoreAndForward = table('StoreAndForward', {
  rr: [1, 'enum'],
  stats: [2, Statistics, 'oneof'],
  history: [3, History, 'oneof'],
  heartbeat: [4, Heartbeat, 'oneof'],
  text: [5, 'base64', 'oneof'],
});
export type StoreAndForward = MessageOf<typeof StoreAndForward>;

const Neighbor = table('Neighbor', {
  node_id: [1, 'uint32'],
  snr: [2, 'float'],
  last_rx_time: [3, 'fixed32'],
  node_broadcast_interval_secs: [4, 'uint32'],
});

export const NeighborInfo = table('NeighborInfo', {
  node_id: [1, 'uint32'],
  last_sent_by_id: [2, 'uint32'],
  node_broadcast_interval_secs: [3, 'uint32'],
  neighbors: [4, Neighbor, 'repeated'],
});
export type NeighborInfo = MessageOf<typeof NeighborInfo>;

export const MapReport = table('MapReport', {
  long_name: [1, 'string'],
  short_name: [2, 'string'],
  role: [3, 'enum'],
  hw_model: [4, 'enum'],
  firmware_version: [5, 'string'],
  region: [6, 'enum'],
  modem_preset: [7, 'enum'],
  has_default_channel: [8, 'bool'],
  latitude_i: [9, 'sfixed32'],
  longitude_i: [10, 'sfixed32'],
  altitude: [11, 'int32'],
  position_precision: [12, 'uint32'],
  num_online_local_nodes: [13, 'uint32'],
  has_opted_report_location: [14, 'bool'],
});
export type MapReport = MessageOf<typeof MapReport>;
