// What a station and its cloud say to each other on their WebSocket.
import { type Static, Type } from '@sinclair/typebox';
import type { Json } from './observation.js';
import { SECOND } from './time.js';

export const STATION_SOCKET_PATH = '/ws/station';
export const CLOUD_PING_MS = 30 * SECOND;

/** What a station takes in one message. Beyond `socketBytes` it closes the socket, with code 1009. */
export const CLOUD_LIMITS = { messageBytes: 256 * 1024, socketBytes: 4 * 1024 * 1024, batchCalls: 50 };

export const CLOUD_CHANNELS = ['state', 'command', 'status', 'lifecycle', 'alarm'] as const;
export type CloudChannel = (typeof CLOUD_CHANNELS)[number];

/** The channel of each of the station's own notifications. */
export const CLOUD_EVENTS = {
  'device.stateChanged': 'state',
  'device.commandSent': 'command',
  'device.statusChanged': 'status',
  'device.deleted': 'lifecycle',
  'alarm.changed': 'alarm',
} as const satisfies Record<string, CloudChannel>;

export const CLOUD_METHODS = [
  'device.command',
  'devices.snapshot',
  'device_types.list',
  'station.setActiveChannels',
] as const;

/** Of a method or notification that a flow adds. */
export const MethodName = Type.String({
  pattern: '^[\\w.:/-]+$',
  maxLength: 128,
  examples: ['garden.water'],
});

export const IDENTITY_MESSAGES = [
  'identity_sync',
  'station_renamed',
  'member_added',
  'member_updated',
  'member_removed',
  'station_password_changed',
] as const;

/** What the QR code holds, as JSON. */
export const Claim = Type.Object({
  chipId: Type.String({ minLength: 1, maxLength: 128 }),
  claimSecret: Type.String({ minLength: 1, maxLength: 256 }),
});
export type Claim = Static<typeof Claim>;

/** A station's first message. */
export type StationGreeting =
  ({ type: 'claim_handshake' } & Claim) | { type: 'station_auth'; stationToken: string };

/** What a cloud sends besides calls. */
export type CloudNotice =
  | { type: 'claim_success' | 'claimed'; stationToken: string }
  | { type: 'auth_ok' | 'pending_reset' | 'station_reset' }
  | { type: 'auth_error'; message?: string }
  | { type: (typeof IDENTITY_MESSAGES)[number]; [field: string]: unknown };

export const RPC_CODES = {
  parse: -32700,
  invalidRequest: -32600,
  unknownMethod: -32601,
  badParams: -32602,
  internal: -32603,
  notAuthenticated: -32001,
  unknownDevice: -32002,
  /** The broker, or the radio, that the command needs. */
  unavailable: -32003,
  /** The operator has not allowed it. */
  forbidden: -32004,
  /** Too many calls are under way, or commands queued. */
  busy: -32005,
  /** A flow's method gave no reply in time. */
  timeout: -32006,
} as const;

export type RpcId = string | number | null;
export type RpcParams = Json[] | { [name: string]: Json };

/** Without an `id` it is a notification, and gets no reply. */
export interface RpcRequest {
  jsonrpc?: '2.0';
  id?: RpcId;
  method: string;
  params?: RpcParams;
}

export type RpcReply = { jsonrpc?: '2.0'; id: RpcId } & (
  { result: unknown } | { error: { code: number; message: string } }
);

/** In the `params` of every notification from the outbox. A resend has the same values. */
export interface EventStamp {
  eventId: string;
  /** Rises, with gaps. */
  seq: number;
}

/** An error that crosses the link with its code. */
export class RpcError extends Error {
  override readonly name = 'RpcError';

  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}
