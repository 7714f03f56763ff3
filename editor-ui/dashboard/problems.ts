import type { Tone } from '../components/index.js';
import { humanize, lookUp } from '../i18n/index.js';

export type Outcome = 'rejected' | 'skipped' | 'dropped';

export const OUTCOME_TONES: Record<Outcome, Tone> = {
  rejected: 'danger',
  skipped: 'neutral',
  dropped: 'warn',
};

/** The broker turns these away before the journal. */
const BROKER_CAUSES = new Set([
  'anonymous_client',
  'bad_credentials',
  'login_busy',
  'publish_denied',
  'subscribe_denied',
  'firewall',
  'tls_handshake',
  'tls_unavailable',
  'not_mqtt',
  'reserved_topic',
  'too_many_clients',
  'not_accepted',
  'session_full',
  'retained_full',
  'slow_subscriber',
  'no_receiver',
  'not_stored',
]);

/** Whether the packet inspector can have anything to show for it. */
export function isInspectable(outcome: Outcome, code: string): boolean {
  return outcome !== 'dropped' && code !== 'impossible_jump' && !BROKER_CAUSES.has(code);
}

/** A problem's code in plain words. One from a user's own flow is spelt out as it is. */
export function causeLabel(code: string): string {
  return lookUp('causes', code) ?? humanize(code);
}
