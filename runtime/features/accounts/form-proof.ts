import type { Credentials } from '../../model/api/accounts.js';
import type { Vault } from '../vault/vault.js';

export const MIN_SUBMIT_MS = 500;
const PURPOSE = 'sign-in form';

const steadyNow = (): number => Math.floor(performance.timeOrigin + performance.now());

/** Says when a form was handed out, in a way that its holder cannot change. */
export const stampForm = (vault: Vault): string => vault.seal(String(steadyNow()), PURPOSE);

/** Why a form looks filled in by a program, if it does. Scripts that call the API send neither field. */
export function faultOfForm(
  vault: Vault,
  { form, website }: Pick<Credentials, 'form' | 'website'>,
): string | undefined {
  if (website) return 'The hidden field was filled in';
  if (form === undefined) return undefined;
  const stamp = vault.tryOpen(form, PURPOSE);
  if (stamp === undefined) return 'The form is not one of ours';
  // A stamp from before a restart may lie in the future.
  return Math.abs(steadyNow() - Number(stamp)) < MIN_SUBMIT_MS ? 'The form was sent too soon' : undefined;
}
