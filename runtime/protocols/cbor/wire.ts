// The numbers and topics of the sensor network's wire format, version 1.

export const VERSION = 1;

export type Encoding = 'cbor' | 'json';

export const FRAME_TYPES = { telemetry: 1, command: 2, ack: 3, inventory: 4 } as const;
export type FrameType = keyof typeof FRAME_TYPES;

export const OPERATIONS = { SET_CONFIG: 10, SET_PERIOD: 11, OTA: 12, REBOOT: 13, READ_NOW: 14 } as const;
export type Operation = keyof typeof OPERATIONS;

export const RESULTS = {
  OK: 0,
  INVALID_SCHEMA: -1,
  WRONG_TARGET: -2,
  UNSUPPORTED_SENSOR: -3,
  INVALID_PIN: -4,
  BUS_INIT_FAIL: -5,
  STORE_FAIL: -6,
  AUTH_FAIL: -7,
} as const;

export const BUSES = { GPIO: 0, I2C: 1, SPI: 2, UART: 3, ONEWIRE: 4, ADC: 5, CAMERA: 6 } as const;

export const FRAME_KEYS = {
  ver: 0,
  typ: 1,
  nid: 2,
  seq: 3,
  t_up_ms: 4,
  mid: 5,
  sensors: 10,
  meta: 11,
  hw: 20,
  fw: 21,
  caps: 22,
  net: 23,
  op: 30,
  args: 31,
  target_sid: 32,
  ack_mid: 40,
  rc: 41,
  detail: 42,
  applied_cfg_id: 43,
  reboot_required: 44,
} as const;

export const SENSOR_KEYS = { sid: 0, stype: 1, chans: 2 } as const;

export const CHANNEL_KEYS = { cid: 0, unit: 1, val: 2, q: 3, t_up_ms: 4 } as const;

/** Looks a number up in one of the tables above. */
export function nameOf<Name extends string>(table: Record<Name, number>, code: unknown): Name | undefined {
  return (Object.keys(table) as Name[]).find((name) => table[name] === code);
}

const TOPIC_ROOTS = { telemetry: 'tele', inventory: 'inv', ack: 'ack', command: 'cmnd/node' };

export function topicFor(type: FrameType, nid: string, targetSid?: string): string {
  return `${TOPIC_ROOTS[type]}/${nid}${targetSid === undefined ? '' : `/sensor/${targetSid}`}/v1`;
}

export function groupTopic(group: string): string {
  return `cmnd/group/${group}/v1`;
}

// Not anchored at the start, since a bridge between brokers may add a prefix.
const NODE_TOPIC = /(?:^|\/)(?:(?:tele|inv|stat|ack)\/([^/]*)|cmnd\/node\/([^/]*)(?:\/sensor\/[^/]*)?)\/v1$/;

/** The node that a topic names. Group topics and topics of other shapes name none. */
export function nodeOfTopic(topic: string): string | undefined {
  const [, sender, target] = NODE_TOPIC.exec(topic) ?? [];
  return sender ?? target;
}
