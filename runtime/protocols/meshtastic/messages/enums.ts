export const PORT = {
  text: 1,
  remoteHardware: 2,
  position: 3,
  nodeInfo: 4,
  routing: 5,
  admin: 6,
  waypoint: 8,
  detection: 10,
  alert: 11,
  paxcounter: 34,
  nodeStatus: 36,
  storeForward: 65,
  rangeTest: 66,
  telemetry: 67,
  traceroute: 70,
  neighbourInfo: 71,
  atak: 72,
  mapReport: 73,
} as const;

type Names = Readonly<Record<number, string>>;

/** These lists grow with every release, so a number without a name stands for itself. */
export function nameIn(names: Names, value: number): string {
  return names[value] ?? String(value);
}

export const ROLES: Names = {
  0: 'CLIENT',
  1: 'CLIENT_MUTE',
  2: 'ROUTER',
  3: 'ROUTER_CLIENT',
  4: 'REPEATER',
  5: 'TRACKER',
  6: 'SENSOR',
  7: 'TAK',
  8: 'CLIENT_HIDDEN',
  9: 'LOST_AND_FOUND',
  10: 'TAK_TRACKER',
  11: 'ROUTER_LATE',
  12: 'CLIENT_BASE',
};

export const REGIONS: Names = {
  0: 'UNSET',
  1: 'US',
  2: 'EU_433',
  3: 'EU_868',
  4: 'CN',
  5: 'JP',
  6: 'ANZ',
  7: 'KR',
  8: 'TW',
  9: 'RU',
  10: 'IN',
  11: 'NZ_865',
  12: 'TH',
  13: 'LORA_24',
  14: 'UA_433',
  15: 'UA_868',
};

/** Also the names that channels without one go by. */
export const PRESETS: Names = {
  0: 'LongFast',
  1: 'LongSlow',
  2: 'VLongSlow',
  3: 'MediumSlow',
  4: 'MediumFast',
  5: 'ShortSlow',
  6: 'ShortFast',
  7: 'LongMod',
  8: 'ShortTurbo',
  9: 'LongTurbo',
  10: 'LiteFast',
  11: 'LiteSlow',
  12: 'NarrowFast',
  13: 'NarrowSlow',
  14: 'TinyFast',
  15: 'TinySlow',
  16: 'MediumTurbo',
};

/** The common boards. */
export const HARDWARE: Names = {
  3: 'TLORA_V2_1_1P6',
  4: 'TBEAM',
  7: 'T_ECHO',
  9: 'RAK4631',
  10: 'HELTEC_V2_1',
  12: 'LILYGO_TBEAM_S3_CORE',
  16: 'TLORA_T3_S3',
  31: 'STATION_G2',
  37: 'PORTDUINO',
  39: 'DIY_V1',
  43: 'HELTEC_V3',
  44: 'HELTEC_WSL_V3',
  48: 'HELTEC_WIRELESS_TRACKER',
  50: 'T_DECK',
  63: 'NRF52_PROMICRO_DIY',
  69: 'HELTEC_MESH_NODE_T114',
  71: 'TRACKER_T1000_E',
  81: 'SEEED_XIAO_S3',
  95: 'SEEED_SOLAR_NODE',
  99: 'SEEED_WIO_TRACKER_L1',
  110: 'HELTEC_V4',
  255: 'PRIVATE_HW',
};

/** The reasons that the code acts on. */
export const ROUTING = {
  none: 0,
  maxRetransmit: 5,
  noChannel: 6,
  tooLarge: 7,
  noResponse: 8,
  unknownSenderKey: 35,
  rateLimit: 38,
} as const;

export const ROUTING_ERRORS: Names = {
  1: 'no_route',
  2: 'got_nak',
  3: 'timeout',
  4: 'no_interface',
  5: 'max_retransmit',
  6: 'no_channel',
  7: 'too_large',
  8: 'no_response',
  9: 'duty_cycle_limit',
  32: 'bad_request',
  33: 'not_authorised',
  34: 'pki_failed',
  35: 'pki_unknown_key',
  38: 'rate_limit',
  39: 'no_key_for_destination',
};

export const STORE_FORWARD_KINDS: Names = {
  1: 'error',
  2: 'heartbeat',
  3: 'ping',
  4: 'pong',
  5: 'busy',
  6: 'history',
  7: 'stats',
};
