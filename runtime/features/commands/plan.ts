import { type Guard, isEveryone } from '../../model/command.js';
import type { CommandType, Quota } from '../../model/commander.js';
import { MINUTE, SECOND } from '../../model/time.js';
import type { Admitted } from './admission.js';

const MAX_RETRIES = 10;
const MAX_QUEUED_MS = 10 * MINUTE;

/** How a command is to be sent. It is plain data, so that it outlives the node that declared it. */
export interface Plan extends Pick<CommandType, 'timeoutMs' | 'spacing' | 'halts'> {
  maxQueuedMs: number;
  retries: number;
  destructive: boolean;
  /** Any number of devices may answer. */
  broadcast: boolean;
  local: boolean;
  oneAtATime: boolean;
  /** The protocol's own pause between transmissions. */
  pauseMs: number;
  quotas?: Quota[];
  guards?: Guard[];
}

export function planOf({ set, type, entity, params }: Admitted): Plan {
  const { timeoutMs, spacing, halts, retries = 0, destructive = false, local = false } = type;
  const broadcast = isEveryone(entity) && type.targets.includes('everyone');
  return {
    ...{ timeoutMs, spacing, halts, destructive, broadcast, local },
    maxQueuedMs: Math.min(type.maxQueuedMs ?? Infinity, MAX_QUEUED_MS),
    retries: broadcast || destructive ? 0 : Math.min(retries, MAX_RETRIES),
    oneAtATime: set.oneAtATime ?? false,
    pauseMs: set.spacingMs,
    quotas: halts ? undefined : set.quotas,
    guards: type.guards?.(params),
  };
}

/** How long it may wait in the queue, in words. */
export function patienceOf({ maxQueuedMs: ms }: Plan): string {
  const [count, unit] = ms % MINUTE === 0 ? [ms / MINUTE, 'minute'] : [ms / SECOND, 'second'];
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}
