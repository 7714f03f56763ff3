// For operators, below /api/v1/provisioning:
//   /live                                     WebSocket of ProvisioningMessage; the gateway scans while one is open
//   POST /add                                 NewDevice → Attempt, at once; its progress comes on the socket
//   GET /attempts/{id}                        Attempt
//   POST /attempts/{id}/cancel                Attempt, once it has ended
//   POST /candidates/{externalId}/identify    204; an Improv device blinks or beeps
//   POST /candidates/{externalId}/inspect     DeviceDetails of an Improv device; takes some seconds
// A refusal by the last two, or by /add, has one of FAILURE_CODES as its `code`, or else `invalid` or `conflict`.
import { Optional, type Static, Type } from '@sinclair/typebox';
import { EntityId } from '../observation.js';
import { OneOf, Shape, Time } from '../schema.js';
import type { BluetoothStatus } from './bluetooth.js';

export const METHODS = ['station', 'improv'] as const;
export type Method = (typeof METHODS)[number];

/**
 * In order. `waiting` is for its turn. Only Improv has `authorizing`, and only while the device waits for a press of its
 * button. `joining` lasts until the device has confirmed: by Improv's result, or by a station device's MQTT handshake.
 */
export const STEPS = ['waiting', 'connecting', 'authorizing', 'sending', 'joining'] as const;
export type Step = (typeof STEPS)[number];

export const FAILURE_CODES = [
  'no_bluetooth',
  /** Neither the request nor the node names a network. */
  'no_wifi',
  /** No broker is chosen in the node, or it is not running. */
  'no_broker',
  /** The broker listens only on loopback, or its address is one that a device cannot use. */
  'broker_unreachable',
  /** The broker wants a password or TLS, which a station device cannot be given. */
  'broker_needs_login',
  /** It is not advertising, does not take the connection, or hung up. */
  'walked_away',
  /** Nobody pressed its button in time. */
  'not_authorized',
  /** It could not join: the password is wrong, or it cannot hear the network. */
  'wrong_password',
  /** It took the details and never confirmed. */
  'timeout',
  /** It lacks what was asked for. */
  'unsupported',
  /** It refused a request, or answered with nonsense. */
  'device_error',
  'cancelled',
  'internal',
] as const;
export type FailureCode = (typeof FAILURE_CODES)[number];

export const Failure = Shape({
  code: OneOf(FAILURE_CODES),
  message: Type.String({ description: 'The cause and the fix, in English' }),
});
export type Failure = Static<typeof Failure>;

export const CAPABILITIES = ['identify', 'info', 'networks'] as const;
export type Capability = (typeof CAPABILITIES)[number];

export const ExternalId = Type.String({
  pattern: '^([0-9a-fA-F]{12}|[0-9a-fA-F]{32}|[0-9a-fA-F]{2}(:[0-9a-fA-F]{2}){5})$',
  examples: ['a4cf12b3c4d5'],
  description: 'Its Bluetooth address',
});

/** A device nearby that waits to be set up. */
export interface Candidate {
  /** Its Bluetooth address, as lower-case hex digits. */
  externalId: string;
  method: Method;
  /** What it advertises, or else its `externalId`. A stranger's text. */
  defaultName: string;
  rssi: number;
  lastSeen: number;
  /** Improv only, and absent for revision 1.0, which tells only when inspected. */
  capabilities?: Capability[];
  /** Improv only: it will want a press of its button. */
  needsAuthorization?: boolean;
}

export const Ssid = Type.String({ minLength: 1, maxBytes: 32 });
export const WifiPassword = Type.String({ maxBytes: 64, writeOnly: true });
const Label = Type.String({ maxLength: 80 });

export const NewDevice = Shape({
  externalId: ExternalId,
  name: Optional({ ...Label, description: 'For a station device' }),
  location: Optional({ ...Label, description: 'Its zone, for a station device' }),
  ssid: Optional({ ...Ssid, description: 'By default the network that is set in the node' }),
  password: Optional({
    ...WifiPassword,
    description: "Empty for an open network. By default the node's, if the network is the node's too",
  }),
  psk: Optional({ ...WifiPassword, description: 'Another name for `password`' }),
});
export type NewDevice = Static<typeof NewDevice>;

export const Attempt = Shape(
  {
    id: Type.String(),
    externalId: Type.String(),
    method: Optional(OneOf(METHODS, { description: 'Absent until the device has been heard' })),
    name: Optional(Type.String()),
    ssid: Type.String(),
    status: OneOf(['running', 'succeeded', 'failed']),
    step: OneOf(STEPS, { description: 'Where it is, or where it ended' }),
    startedAt: Time,
    deadline: Optional({ ...Time, description: 'When `authorizing` or `joining` gives up' }),
    endedAt: Optional(Time),
    failure: Optional(Failure),
    entity: Optional({ ...EntityId, description: 'The station device that was added' }),
    url: Optional(
      Type.String({
        description: 'Where an Improv device says to go on: http or https, and not to be trusted',
      }),
    ),
  },
  { title: 'ProvisioningAttempt' },
);
export type Attempt = Static<typeof Attempt>;

export const Network = Shape({
  ssid: Type.String(),
  rssi: Type.Integer(),
  secured: Type.Boolean(),
});
export type Network = Static<typeof Network>;

export const DeviceInfo = Shape({
  firmware: Type.String(),
  version: Type.String(),
  chip: Type.String(),
  name: Type.String(),
  os: Optional(Type.String()),
  osVersion: Optional(Type.String()),
});
export type DeviceInfo = Static<typeof DeviceInfo>;

export const DeviceDetails = Shape({
  capabilities: Type.Array(OneOf(CAPABILITIES)),
  info: Optional(DeviceInfo),
  networks: Optional(Type.Array(Network, { description: 'That it can hear, the strongest first' })),
});
export type DeviceDetails = Static<typeof DeviceDetails>;

/** What a new device will be told. */
export interface ProvisioningSetup {
  /** The network that is set in the node. A request that names none uses it, with its saved password. */
  ssid?: string;
  /** Where a station device will be sent. Absent when there is a `stationProblem`. */
  broker?: { host: string; port: number };
  /** Why no station device can be added now. Improv is not affected. */
  stationProblem?: Failure;
  /** No provisioning node is deployed. */
  lacksNode?: true;
}

/** What the dashboard is told of Bluetooth. It has its own words for each `cause`. */
export type BluetoothReport = BluetoothStatus & { cause?: 'unsupported' | 'poweredOff' | 'unauthorized' };

export type ProvisioningMessage =
  /** The first message. It replaces whatever the client knew. */
  | {
      type: 'snapshot';
      now: number;
      bluetooth: BluetoothReport;
      setup: ProvisioningSetup;
      candidates: Candidate[];
      /** Those that are running, and the latest that have ended; the oldest first. */
      attempts: Attempt[];
    }
  /** New, or changed. */
  | { type: 'candidate'; candidate: Candidate }
  /** It has been set up, or has not been heard for a while. */
  | { type: 'gone'; externalId: string }
  | { type: 'attempt'; attempt: Attempt }
  /** Sent when either changes, and at least every five seconds. */
  | { type: 'status'; now: number; bluetooth: BluetoothReport; setup: ProvisioningSetup };
