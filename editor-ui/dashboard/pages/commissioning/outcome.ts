/** What became of a SET_CONFIG, in words. */
import type { Command } from '../../../../runtime/model/command.js';
import type { Tone } from '../../../components/index.js';
import { lookUp, t } from '../../../i18n/index.js';

export type Outcome = 'waiting' | 'applied' | 'refused' | 'unanswered' | 'unsent';

export const OUTCOME_TONES: Record<Outcome, Tone> = {
  waiting: 'accent',
  applied: 'ok',
  refused: 'danger',
  unanswered: 'warn',
  unsent: 'danger',
};

export function outcomeOf({ status, results }: Command): Outcome {
  if (status === 'confirmed') return 'applied';
  if (status === 'failed') return results.length > 0 ? 'refused' : 'unsent';
  return status === 'timeout' ? 'unanswered' : 'waiting';
}

export function explain(command: Command): string {
  const { detail, data = {} } = command.results.at(-1) ?? {};
  switch (outcomeOf(command)) {
    case 'waiting':
      return t(command.status === 'queued' ? 'commissioning.queued' : 'commissioning.awaitingAck');
    case 'applied':
      return t(data.reboot_required ? 'commissioning.appliedAfterReboot' : 'commissioning.appliedNow');
    case 'unanswered':
      return t('commissioning.timedOut');
    case 'unsent':
      return t('commissioning.notSent', { cause: command.detail ?? '' });
    case 'refused': {
      // The shipped firmware borrows the code of an unsupported sensor for this.
      if (detail === 'unsupported_op') return t('commissioning.stockFirmware');
      const cause = typeof data.result === 'string' && lookUp('commissioning', `rc.${data.result}`);
      const answer = [Number(data.rc), detail].filter(Boolean).join(', ');
      return `${cause || t('commissioning.rc.other')} ${t('commissioning.itsAnswer', { answer })}`;
    }
  }
}
