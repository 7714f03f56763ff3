/** How far a command has come, in words. */
import type { Command } from '../../../runtime/model/command.js';
import type { IconName, Tone } from '../../components/index.js';
import { formatDuration, SECOND, t } from '../../i18n/index.js';
import { isEveryone } from '../store/commands/selectors.js';
import { localised } from './wording.js';

/** `sent` is two things: still waiting for an answer, or done with none to come. */
export type Stage = Command['status'] | 'waiting';

export const STAGE_STYLES: Record<Stage, { tone: Tone; icon: IconName }> = {
  queued: { tone: 'neutral', icon: 'clock' },
  waiting: { tone: 'accent', icon: 'send' },
  sent: { tone: 'neutral', icon: 'check' },
  confirmed: { tone: 'ok', icon: 'check-circle' },
  failed: { tone: 'danger', icon: 'close-circle' },
  timeout: { tone: 'warn', icon: 'alert' },
};

export const isOpen = ({ closedAt }: Command): boolean => closedAt === undefined;

export function stageOf(command: Command): Stage {
  return command.status === 'sent' && isOpen(command) ? 'waiting' : command.status;
}

/** Why it waits or how it ended, which attempt this is, and the time left. */
export function progressText(command: Command, now: number): string {
  const { entity, results, attempts, timeoutAt } = command;
  const detail = command.detail ?? (isEveryone(entity) ? undefined : results[0]?.detail);
  const secondsLeft = isOpen(command) && timeoutAt ? Math.ceil((timeoutAt - now) / SECOND) : 0;
  return [
    localised(detail),
    attempts > 1 && t('commands.attempt', { number: attempts }),
    secondsLeft > 0 && t('commands.timeLeft', { time: formatDuration(secondsLeft * SECOND) }),
  ]
    .filter(Boolean)
    .join(' · ');
}
