import { SECOND } from '../../../i18n/index.js';
import { renewSession } from '../../api/client.js';
import { isRenewalDue } from '../../api/token-age.js';

const CHECK_MS = 10 * SECOND;

/**
 * Renews the token well before it expires, and as soon as a laptop wakes. Downloads, images and map tiles
 * need this: the browser fetches them with the cookie, and cannot be made to try again.
 */
export function keepAlive(isSignedIn: () => boolean): void {
  const check = (): void => {
    // After a failure it is still due at the next check.
    if (isSignedIn() && isRenewalDue()) renewSession().catch(() => undefined);
  };
  setInterval(check, CHECK_MS);
  for (const type of ['online', 'focus', 'visibilitychange']) window.addEventListener(type, check);
}
