import type { Session } from '../../../runtime/model/api/accounts.js';
import { SECOND } from '../../i18n/index.js';
import { loadText, savePreference } from '../../preferences.js';

/** The page cannot read its cookie, so it notes the token's times where all tabs of this gateway see them. */
const storedAs = (): string => `tokenTimes.${location.pathname}`;
let ownTimes = '';

export function noteRenewal({ expiresIn }: Session): void {
  const now = Date.now();
  ownTimes = `${now} ${now + (expiresIn * SECOND) / 2}`;
  savePreference(storedAs(), ownTimes);
}

/** True from half the token's life on, and if the age is unknown. It goes by the wall clock, as timers stop in sleep. */
export function isRenewalDue(): boolean {
  const [from = 0, until = 0] = (loadText(storedAs()) ?? ownTimes).split(' ').map(Number);
  const now = Date.now();
  return !(from <= now && now < until);
}
