import type { Tone } from '../components/index.js';
import { humanize, lookUp } from '../i18n/index.js';

export type Outcome = 'rejected' | 'skipped' | 'dropped';

export const OUTCOME_TONES: Record<Outcome, Tone> = {
  rejected: 'danger',
  skipped: 'neutral',
  dropped: 'warn',
};

/** A problem's code in plain words. One from a user's own flow is spelt out as it is. */
export function causeLabel(code: string): string {
  return lookUp('causes', code) ?? humanize(code);
}
