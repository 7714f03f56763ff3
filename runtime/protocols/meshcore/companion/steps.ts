// For each command: what is written, and which frame is its answer.
import { randomInt } from 'node:crypto';
import type { Params } from './command-types.js';
import type { EventName } from './events.js';
import type { Outcome, Step } from './exchange.js';
import { metricsOf } from './metrics.js';
import type { CompanionFrame } from './parse.js';
import { requests } from './requests.js';
import { readTracePath } from './trace-path.js';

function fieldsOf({ event, context, ...fields }: CompanionFrame): object {
  return fields;
}

/** Answered by the radio itself. */
export function localStep(request: Buffer, reply: EventName): Step {
  return {
    request: () => request,
    outcomeOf(decoded, isOwn) {
      if (!isOwn || decoded.event !== reply) return undefined;
      return reply === 'OK' ? { ok: true } : { ok: true, data: fieldsOf(decoded) };
    },
  };
}

/** The radio takes it, and nobody answers. */
export function broadcastStep(request: () => Buffer): Step {
  return { request, outcomeOf: ({ event }, isOwn) => (isOwn && event === 'OK' ? 'transmitted' : undefined) };
}

/** With one timestamp, the recipient shows the attempts as one message. Each has an ACK of its own, and any will do. */
export function messageStep(key: Buffer, text: string, nextTimestamp: () => number): Step {
  const acks = new Set<string>();
  let timestamp: number | undefined;
  return {
    request: (attempt) => requests.sendText(key, text, (timestamp ??= nextTimestamp()), attempt),
    resetPath: requests.resetPath(key),
    awaiting: 'Waiting for the acknowledgement',
    outcomeOf(decoded, isOwn) {
      if (isOwn && decoded.event === 'MSG_SENT') acks.add(decoded.expected_ack);
      if (decoded.event !== 'ACK' || !acks.has(decoded.code)) return undefined;
      const { trip_time } = decoded;
      return { ok: true, detail: 'Delivered', data: trip_time === undefined ? undefined : { trip_time } };
    },
  };
}

export function loginStep(key: Buffer, password: string): Step {
  return {
    request: () => requests.login(key, password),
    resetPath: requests.resetPath(key),
    awaiting: 'Logging in; a repeater may not answer a wrong password',
    outcomeOf(decoded, isOwn): Outcome | undefined {
      if (isOwn && decoded.event === 'LOGIN_FAILED') return { ok: false, detail: 'The login was refused' };
      if (!isOwn || decoded.event !== 'LOGIN_SUCCESS') return undefined;
      const detail = decoded.is_admin ? 'Logged in as administrator' : 'Logged in';
      return { ok: true, detail, data: fieldsOf(decoded) };
    },
  };
}

export function telemetryStep(key?: Buffer): Step {
  return {
    request: () => requests.telemetry(key),
    resetPath: key && requests.resetPath(key),
    awaiting: 'Waiting for telemetry',
    outcomeOf: (decoded, isOwn) =>
      isOwn && decoded.event === 'TELEMETRY_RESPONSE'
        ? { ok: true, data: metricsOf(decoded.lpp).values }
        : undefined,
  };
}

export function traceStep({
  path: text,
  flags: given,
  tag = randomInt(2 ** 32),
  auth_code = 0,
}: Params): Step {
  const { flags, path } = readTracePath(text, given);
  return {
    request: () => requests.trace(tag, auth_code, flags, path),
    awaiting: 'Waiting for the trace to come back',
    outcomeOf(decoded) {
      if (decoded.event !== 'TRACE_DATA' || decoded.tag !== tag) return undefined;
      const repeaters = decoded.path.flatMap(({ hash }) => hash ?? []).join(', ');
      const weakest = Math.min(...decoded.path.map(({ snr }) => snr));
      const detail = `It came back through ${repeaters}; the weakest hop had an SNR of ${weakest} dB`;
      return { ok: true, detail, data: fieldsOf(decoded) };
    },
  };
}
