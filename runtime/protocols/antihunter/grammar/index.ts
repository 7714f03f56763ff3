import { defined } from '../../shared/defined.js';
import { DETECTOR_ID } from '../address.js';
import type { Body, Line } from '../line.js';
import { DEVICE_FORMS, deviceRow } from './devices.js';
import { DRONE_FORMS } from './drones.js';
import { HEALTH_FORMS } from './health.js';
import { REPLY_FORMS } from './replies.js';
import { THREAT_FORMS } from './threats.js';

/** Twice what a detector writes. A longer line meets no pattern, which bounds their work. */
export const MAX_LINE_LENGTH = 512;

const FORMS = [...DEVICE_FORMS, ...HEALTH_FORMS, ...DRONE_FORMS, ...THREAT_FORMS, ...REPLY_FORMS];
const SIGNED = new RegExp(`^(${DETECTOR_ID}): (.+)$`, 's');
const COMMAND = new RegExp(`^@(${DETECTOR_ID}) ([A-Z][A-Z0-9_]{1,39})(?::|$)`);
const BETWEEN_DETECTORS = /^(?:TOF_PING|TOF_PONG|BLOOM|IDHASH|CHAN_ASSIGN)\b/;
/** A radio's short name, which may be anything, or a channel's digit. */
const PREFIX = /^(.{0,16}?): (.+)$/s;

function bodyOf(text: string): Body | undefined {
  for (const read of FORMS) {
    const body = read(text);
    if (body) return body;
  }
  return undefined;
}

function readBare(text: string, batchOwner: string | undefined): Line | undefined {
  const [, node, rest] = SIGNED.exec(text) ?? [];
  if (node && rest) {
    const body = bodyOf(rest);
    if (body) return { ...defined(body), node };
    return BETWEEN_DETECTORS.test(rest) ? { kind: 'noise' } : undefined;
  }
  const row = deviceRow(text);
  if (row) return batchOwner ? { ...defined(row), node: batchOwner } : { kind: 'text' };
  const [, target, name] = COMMAND.exec(text) ?? [];
  return target && name ? { kind: 'command', target, name } : undefined;
}

/**
 * Reads one unwrapped line. A keyword counts only at its start or after one prefix, since strangers choose the names
 * further in. `batchOwner` is the detector to which a row without an ID belongs.
 */
export function readLine(text: string, batchOwner?: string): Line {
  if (text.length > MAX_LINE_LENGTH) return { kind: 'text' };
  const bare = readBare(text, batchOwner);
  if (bare) return bare;
  const [, prefix = '', rest] = PREFIX.exec(text) ?? [];
  const line = rest === undefined ? undefined : readBare(rest, batchOwner);
  if (!line) return { kind: 'text' };
  return /^[0-7]?$/.test(prefix) ? line : { ...line, via: prefix };
}
