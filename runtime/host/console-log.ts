import { inspect } from 'node:util';
import type { Log } from '../support/log.js';

interface LogEntry {
  level: number;
  msg: unknown;
  type?: string;
  name?: string;
  id?: string;
}

const WARN = 30;
const LEVEL_NAMES: Record<number, string> = { 10: 'fatal', 20: 'error', 30: 'warn', 40: 'info', 50: 'debug' };

/** Node-RED warns of these at every start, though nothing is wrong. */
const ROUTINE = /^(Projects disabled|Encrypted credentials not found)/;

/** One line per entry, so that text from a device cannot forge another. */
export function printLogEntry({ level, msg, type, name, id }: LogEntry): void {
  const text = typeof msg === 'string' ? msg : msg instanceof Error ? msg.message : inspect(msg);
  if (ROUTINE.test(text)) return;
  const node = type ? ` [${type}:${name || id}]` : '';
  console.log(
    `${new Date().toISOString()} [${LEVEL_NAMES[level] ?? level}]${node} ${text.replace(/\p{Cc}+/gu, ' ')}`,
  );
}

/** The gateway's own log. Node-RED's would drop what is said before it has started. */
export function consoleLog(level: string): Log {
  return {
    info: (line) => console.log(line),
    warn(line) {
      if (level !== 'error') printLogEntry({ level: WARN, msg: line });
    },
  };
}
