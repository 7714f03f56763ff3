// Takes off what a radio's console or a detector's USB port puts around a line.
import { DETECTOR_ID } from './address.js';

export interface Unwrapped {
  /** Absent for a log line that carries no message. */
  text?: string;
  /** It had a header or a tag, so it does not go on from the line before. */
  wrapped: boolean;
  radioId?: string;
  /** On the console: the length of the log's body up to the end of this line. */
  logLength?: number;
}

/* eslint-disable no-control-regex */
const COLOURS = /\x1b\[[\d;]*[A-Za-z]|^\[?0m/g;
const CONTROLS = /[\x00-\x1f\x7f-\x9f]/g;
/* eslint-enable no-control-regex */

const LOG_HEADER = /^(?:TRACE|DEBUG|INFO|WARN|ERROR|CRIT|HEAP) *\| (?:[\d?:]{8} \d+ )?(?:\[[^\]]{1,32}\] )?/;
/** The first `msg=`, since a name further on may hold another. */
const RECEIVED = /^Received text msg from=0x([0-9a-f]{1,8})\b.*?msg=/i;
const SHORT_RECEIVED = /^textmessage msg=/;
const MESH_TAG = /^\[MESH [TR]X\] /;
const OLD_HEARTBEAT = new RegExp(`^\\[NODE_HB\\] (${DETECTOR_ID}):? `);
/** Not a radio whose short name is in brackets, which a colon follows. */
const TAG = /^\[[^\]]{1,32}\](?!:)/;

export const printable = (raw: string): string => raw.replace(COLOURS, '').replace(CONTROLS, '');

export const withSignedHeartbeat = (text: string): string => text.replace(OLD_HEARTBEAT, '$1: ');

export function unwrap(line: string): Unwrapped {
  const body = line.replace(LOG_HEADER, '');
  const received = RECEIVED.exec(body);
  if (received) {
    const radioId = `!${received[1]!.toLowerCase().padStart(8, '0')}`;
    return { text: body.slice(received[0].length), wrapped: true, radioId, logLength: body.length };
  }
  const tag = SHORT_RECEIVED.exec(body) ?? MESH_TAG.exec(line);
  if (tag) return { text: body.slice(tag[0].length), wrapped: true };
  if (OLD_HEARTBEAT.test(line)) return { text: line, wrapped: true };
  return body !== line || TAG.test(line) ? { wrapped: true } : { text: line, wrapped: false };
}
