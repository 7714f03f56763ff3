/** Those that meshcore-mqtt publishes unless told otherwise. */
export const DEFAULT_EVENTS = [
  'CONTACT_MSG_RECV',
  'CHANNEL_MSG_RECV',
  'ADVERTISEMENT',
  'NEW_CONTACT',
  'TELEMETRY_RESPONSE',
  'TRACE_DATA',
  'BATTERY',
  'DEVICE_INFO',
  'CHANNEL_INFO',
] as const;

export const BRIDGE_EVENTS = [
  ...DEFAULT_EVENTS,
  'CONNECTED',
  'DISCONNECTED',
  'LOGIN_SUCCESS',
  'LOGIN_FAILED',
  'CONTACTS',
  'SELF_INFO',
  'MESSAGES_WAITING',
  'ACK',
  'PATH_UPDATE',
  'RX_LOG_DATA',
] as const;
export type BridgeEvent = (typeof BRIDGE_EVENTS)[number];
