// What a companion radio says, under the names that MeshCore's Python library gives it. Hex is lower-case.
import type { LppRecord } from './lpp.js';

export interface Contact {
  public_key: string;
  /** 1 companion, 2 repeater, 3 room server, 4 sensor. */
  type: number;
  flags: number;
  /** Both are -1 when no route is known. */
  out_path_hash_mode: number;
  out_path_len: number;
  out_path: string;
  adv_name: string;
  /** Unix seconds, by the contact's clock. */
  last_advert: number;
  adv_lat: number;
  adv_lon: number;
  /** Unix seconds, by the radio's clock. */
  lastmod: number;
}

export interface SelfInfo {
  adv_type: number;
  tx_power: number;
  max_tx_power: number;
  public_key: string;
  adv_lat: number;
  adv_lon: number;
  multi_acks: number;
  adv_loc_policy: number;
  telemetry_mode_env: number;
  telemetry_mode_loc: number;
  telemetry_mode_base: number;
  manual_add_contacts: boolean;
  /** MHz. */
  radio_freq: number;
  /** kHz. */
  radio_bw: number;
  radio_sf: number;
  radio_cr: number;
  name: string;
}

export interface DeviceInfo {
  'fw ver': number;
  max_contacts?: number;
  max_channels?: number;
  fw_build?: string;
  model?: string;
  ver?: string;
  repeat?: boolean;
  path_hash_mode?: number;
}

export interface Route {
  /** -1 and 255 for a direct route, whose length is not told. */
  path_hash_mode: number;
  path_len: number;
}

export interface Text extends Route {
  SNR?: number;
  txt_type: number;
  sender_timestamp: number;
  /** The start of the author's key, in a room server's post. */
  signature?: string;
  text: string;
}

export interface Login {
  permissions: number;
  is_admin: boolean;
  pubkey_prefix: string;
  server_timestamp: number;
  acl_permissions: number;
  fw_ver_level: number;
}

export interface Trace {
  tag: number;
  auth: number;
  flags: number;
  path_len: number;
  /** The last has no hash: it is what the radio itself measured. */
  path: { hash?: string; snr: number }[];
}

interface Fields {
  OK: object;
  ERROR: { error_code?: number };
  DISABLED: object;
  CONTACTS_START: { count?: number };
  NEXT_CONTACT: Contact;
  /** Ends a list of contacts. After the first of a connection, a list has only those that changed. */
  CONTACTS: { lastmod?: number };
  NEW_CONTACT: Contact;
  SELF_INFO: SelfInfo;
  DEVICE_INFO: DeviceInfo;
  CHANNEL_INFO: { channel_idx: number; channel_name: string; channel_hash?: string };
  BATTERY: { level: number; used_kb?: number; total_kb?: number };
  MSG_SENT: { type: number; expected_ack: string; suggested_timeout?: number };
  CONTACT_MSG_RECV: Text & { type: 'PRIV'; pubkey_prefix: string };
  CHANNEL_MSG_RECV: Text & { type: 'CHAN'; channel_idx: number };
  CHANNEL_DATA_RECV: Route & { SNR: number; channel_idx: number; data_type: number; payload: string };
  NO_MORE_MSGS: object;
  MESSAGES_WAITING: object;
  ADVERTISEMENT: { public_key: string };
  PATH_UPDATE: { public_key: string };
  ACK: { code: string; trip_time?: number };
  LOGIN_SUCCESS: Partial<Login>;
  LOGIN_FAILED: { pubkey_prefix?: string };
  RX_LOG_DATA: { snr: number; rssi: number; payload: string };
  TRACE_DATA: Trace;
  TELEMETRY_RESPONSE: { pubkey_pre: string; lpp: LppRecord[]; unread?: number; raw: string };
  UNKNOWN: { code: number };
}

export type EventName = keyof Fields;
export type CompanionEvent<Name extends EventName = EventName> = {
  [Each in Name]: { event: Each } & Fields[Each];
}[Name];
