// What becomes of the commands that were open when the gateway stopped.
import { readFile } from 'node:fs/promises';
import { uptime } from 'node:os';
import type { Command } from '../../model/command.js';
import { SECOND } from '../../model/time.js';
import type { Clocks } from '../alarms/board.js';
import type { Plan } from './plan.js';

/** The machine's own clock, which goes on through a restart of the gateway and cannot be set. */
export interface MachineTime {
  boot: string;
  uptimeMs: number;
}

export interface CommandClocks extends Clocks {
  machine(): Promise<MachineTime>;
}

/** Stored only with a command that is harmless, has no secret and has never been handed to a flow. */
export interface Resumption extends MachineTime {
  plan: Plan;
}

const CLOCK_TOLERANCE_MS = 2 * SECOND;

let boot: Promise<string> | undefined;

export const systemClocks: CommandClocks = {
  wall: () => Date.now(),
  monotonic: () => performance.now(),
  async machine() {
    // Where there is no such file, a reboot shows as an uptime that disagrees with the wall clock.
    boot ??= readFile('/proc/sys/kernel/random/boot_id', 'utf8').catch(() => '');
    return { boot: (await boot).trim(), uptimeMs: uptime() * SECOND };
  },
};

type Fate = { plan: Plan; ageMs: number } | { ending: Pick<Command, 'status' | 'detail'> };

export function fateOf(
  command: Command,
  saved: Resumption | undefined,
  now: MachineTime,
  wall: number,
): Fate {
  const failed = (why: string): Fate => ({
    ending: { status: 'failed', detail: `The gateway restarted ${why}` },
  });
  if (command.status === 'confirmed') return { ending: { status: 'confirmed' } };
  if (command.status === 'sent')
    return { ending: { status: 'timeout', detail: 'The gateway restarted before an answer came' } };
  if (command.attempts > 0) return failed('while sending it, so it may or may not have gone out');
  if (!saved)
    return failed('before sending it, and a command that is destructive or has a secret is not kept');

  const ageMs = now.uptimeMs - saved.uptimeMs;
  if (now.boot !== saved.boot || ageMs < 0 || Math.abs(wall - command.issuedAt - ageMs) > CLOCK_TOLERANCE_MS)
    return failed('before sending it, and after a reboot or a change of the clock its age is unknown');
  return ageMs < saved.plan.maxQueuedMs
    ? { plan: saved.plan, ageMs }
    : failed('before sending it, and it is stale by now');
}
