// The layouts of the radio's longer messages.
import { KEY_BYTES, PREFIX_BYTES } from '../address.js';
import { NO_PATH, TEXT_TYPE } from './codes.js';
import type { Contact, DeviceInfo, Login, Route, SelfInfo, Text, Trace } from './events.js';
import type { Reader } from './reader.js';

const PATH_BYTES = 64;
export const NAME_BYTES = 32;

export function readRoute(reader: Reader): Route {
  const byte = reader.u8();
  if (byte === NO_PATH) return { path_hash_mode: -1, path_len: NO_PATH };
  return { path_hash_mode: byte >> 6, path_len: byte & 63 };
}

export function readText(reader: Reader): Text {
  const head = { ...readRoute(reader), txt_type: reader.u8(), sender_timestamp: reader.u32() };
  return {
    ...head,
    ...(head.txt_type === TEXT_TYPE.signed && { signature: reader.hex(4) }),
    text: reader.text(),
  };
}

export function readContact(reader: Reader): Contact {
  const head = { public_key: reader.hex(KEY_BYTES), type: reader.u8(), flags: reader.u8() };
  const { path_hash_mode: mode, path_len: hops } = readRoute(reader);
  return {
    ...head,
    out_path_hash_mode: mode,
    out_path_len: mode < 0 ? -1 : hops,
    out_path: reader.bytes(PATH_BYTES).toString('hex', 0, hops * (mode + 1)),
    adv_name: reader.text(NAME_BYTES),
    last_advert: reader.u32(),
    adv_lat: 0,
    adv_lon: 0,
    lastmod: 0,
    ...reader.ifAny(8, () => ({ adv_lat: reader.degrees(), adv_lon: reader.degrees() })),
    ...reader.ifAny(4, () => ({ lastmod: reader.u32() })),
  };
}

export function readSelfInfo(reader: Reader): SelfInfo {
  const head = {
    adv_type: reader.u8(),
    tx_power: reader.i8(),
    max_tx_power: reader.i8(),
    public_key: reader.hex(KEY_BYTES),
    adv_lat: reader.degrees(),
    adv_lon: reader.degrees(),
    multi_acks: reader.u8(),
    adv_loc_policy: reader.u8(),
  };
  const modes = reader.u8();
  return {
    ...head,
    telemetry_mode_env: (modes >> 4) & 3,
    telemetry_mode_loc: (modes >> 2) & 3,
    telemetry_mode_base: modes & 3,
    manual_add_contacts: reader.u8() > 0,
    radio_freq: reader.u32() / 1000,
    radio_bw: reader.u32() / 1000,
    radio_sf: reader.u8(),
    radio_cr: reader.u8(),
    name: reader.text(),
  };
}

export function readDeviceInfo(reader: Reader): DeviceInfo {
  const pinBytes = 4;
  return {
    'fw ver': reader.u8(),
    ...reader.ifAny(2, () => ({ max_contacts: reader.u8() * 2, max_channels: reader.u8() })),
    ...reader.ifAny(pinBytes + 12, () => ({ fw_build: reader.skip(pinBytes).text(12) })),
    ...reader.ifAny(1, () => ({ model: reader.text(Math.min(40, reader.left)) })),
    ...reader.ifAny(20, () => ({ ver: reader.text(20) })),
    ...reader.ifAny(1, () => ({ repeat: reader.u8() > 0 })),
    ...reader.ifAny(1, () => ({ path_hash_mode: reader.u8() })),
  };
}

export function readLogin(reader: Reader): Partial<Login> {
  return {
    ...reader.ifAny(1, () => {
      const permissions = reader.u8();
      return { permissions, is_admin: (permissions & 1) === 1 };
    }),
    ...reader.ifAny(PREFIX_BYTES, () => ({ pubkey_prefix: reader.hex(PREFIX_BYTES) })),
    ...reader.ifAny(4, () => ({ server_timestamp: reader.u32() })),
    ...reader.ifAny(1, () => ({ acl_permissions: reader.u8() })),
    ...reader.ifAny(1, () => ({ fw_ver_level: reader.u8() })),
  };
}

export const traceHashBytes = (flags: number): number => 1 << (flags & 3);

export function readTrace(reader: Reader): Trace {
  const pathBytes = reader.skip(1).u8();
  const head = { flags: reader.u8(), tag: reader.u32(), auth: reader.u32() };
  const width = traceHashBytes(head.flags);
  const hashes = reader.hex(pathBytes).match(new RegExp(`.{${2 * width}}`, 'g')) ?? [];
  const path: Trace['path'] = hashes.map((hash) => ({ hash, snr: reader.snr() }));
  if (reader.left > 0) path.push({ snr: reader.snr() });
  return { ...head, path_len: hashes.length, path };
}
