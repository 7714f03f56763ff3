// What a detector's lines say, once parsed. A fact that a line lacks, or gives as "unknown", is absent.

export type Band = 'WiFi' | 'BLE';

/** The detector's own place, unless the kind says otherwise. */
export interface Place {
  lat?: number;
  lon?: number;
}

/** MACs are upper case, with colons. */
export interface Heard {
  mac: string;
  rssi?: number;
  band?: Band;
  channel?: number;
  name?: string;
}

/** The facts of each kind of line that a detector writes. */
export interface Bodies {
  status: Place & {
    mode?: string;
    scanning?: boolean;
    hits?: number;
    tempC?: number;
    uptimeS?: number;
    reset?: string;
    hdop?: number;
  };
  heartbeat: Place & { time?: string; tempC?: number; batterySaver?: boolean };
  startup: { locked?: boolean; tempC?: number };
  gps: Place & { locked: boolean; satellites?: number; hdop?: number };
  rtc_sync: object;
  target: Heard & Place;
  device: Heard;
  probe: Heard & {
    randomized?: boolean;
    vendor?: string;
    ssid?: string;
    ghost?: boolean;
    toTarget?: boolean;
  };
  /** The place is the drone's. */
  drone: Place & {
    mac: string;
    droneId?: string;
    rssi?: number;
    altM?: number;
    speedMps?: number;
    operatorLat?: number;
    operatorLon?: number;
  };
  drone_lost: { mac: string; droneId?: string; ageS?: number };
  rid_rx: Place & { droneId?: string; rssi?: number };
  /** The place is the drone's. */
  rid_claim: Place & { droneId?: string; altM?: number };
  anomaly: Heard & { event: 'new' | 'return' | 'rssi' | 'gone'; oldRssi?: number; ageS?: number };
  attack: Place & {
    event: 'deauth' | 'disassoc';
    src: string;
    dst?: string;
    rssi?: number;
    channel?: number;
    reasonCode?: number;
  };
  identity: { identity: string; band?: Band; macCount?: number; confidence?: number; mac?: string };
  vibration: Place & { time?: string; eraseInS?: number; setupMode?: boolean };
  tamper: Place & { event: 'detected' | 'cancelled'; eraseInS?: number };
  setup: { event: 'started' | 'complete' };
  erase: Place & { event: 'executing' | 'complete'; reason?: string };
  /** `token` is a credential, so it is not enumerable: it can be read, but no JSON, copy or log shows it. */
  erase_token: { token?: string; expiresS?: number; rateLimited?: boolean };
  battery_saver: { enabled: boolean };
  /** `rssi` and `hits` are the mean and the count since the run began. */
  tri_data: Heard & Place & { hits?: number; hdop?: number };
  /** The place is the firmware's estimate for `mac`. */
  tri_final: Place & { mac: string; confidence?: number; uncertaintyM?: number };
  /** The place is the firmware's estimate for `mac`. */
  tri_complete: Place & { mac: string; nodes?: number; confidence?: number };
  tri_results: { event: 'start' | 'end' | 'no_data' };
  time_sync: { event: 'request' | 'response' };
  /** `name` has no `_DONE`. */
  done: { name: string; fields: Record<string, number> };
  /** `name` keeps its `_STATUS`. */
  report: Place & { name: string; fields: Record<string, string> };
  /** `name` has no `_ACK`. */
  ack: { name: string; status: string; setting?: string; detail?: string };
  detection: { name: string; mac?: string; rssi?: number; count?: number; reason?: string; ssid?: string };
}

export type BodyKind = keyof Bodies;
export type Body<Kind extends BodyKind = BodyKind> = { [K in Kind]: { kind: K } & Bodies[K] }[Kind];

/** What the way that a line came adds to it. */
export interface Wrapping {
  /** The Meshtastic node that sent it, as `!a1b6eabc`. */
  radioId?: string;
  /** The short name that a radio's serial module put before it. */
  via?: string;
  /** The radio's console cut it, and its last word was dropped. */
  truncated?: true;
}

/** `node` is the detector's ID. */
export type DetectorLine<Kind extends BodyKind = BodyKind> = Body<Kind> & Wrapping & { node: string };

/** Another console's command, someone's chat, or a log line. Parameters and text may be secret, and are not kept. */
export type OtherLine = Wrapping & { node?: undefined } & (
    { kind: 'command'; target: string; name: string } | { kind: 'text' | 'noise' }
  );

/** A frame decodes to a list of these. */
export type Line = DetectorLine | OtherLine;
