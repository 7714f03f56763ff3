import { type Static, Type } from '@sinclair/typebox';
import { type Account, User } from '../../model/api/accounts.js';
import { InputError } from '../../model/errors.js';
import { checker, Shape, Tagged } from '../../model/schema.js';
import { Setting } from '../../store/setting.js';
import type { Site } from '../site.js';
import { isUsableHash } from './passwords.js';

const MAX_UNRECORDED = 100;

const { username, role } = User.properties;
const passwordHash = Type.String();

/** What `fieldstation user` can ask. It hashes a password itself, so none is ever written down. */
const Recovery = Tagged('action', [
  Shape({ action: Type.Literal('list') }),
  Shape({ action: Type.Literal('add'), username, role, passwordHash }),
  Shape({ action: Type.Literal('reset-password'), username, passwordHash }),
  Shape({ action: Type.Literal('set-role'), username, role }),
  Shape({ action: Type.Literal('clear-totp'), username }),
  Shape({ action: Type.Literal('unlock'), username }),
]);
export type Recovery = Static<typeof Recovery>;

export const checkRecovery = checker(Recovery);

interface Note {
  action: string;
  subject: string;
  detail: string;
}

async function carryOut(
  { accounts }: Site,
  recovery: Exclude<Recovery, { action: 'list' }>,
): Promise<unknown> {
  if ('passwordHash' in recovery && !isUsableHash(recovery.passwordHash))
    throw new InputError('invalid', 'The password is not hashed as it should be');
  switch (recovery.action) {
    case 'add':
      await accounts.create({ username: recovery.username, role: recovery.role });
      return accounts.setPasswordHash(recovery.username, recovery.passwordHash);
    case 'reset-password':
      return accounts.setPasswordHash(recovery.username, recovery.passwordHash);
    case 'set-role':
      return accounts.change(recovery.username, { role: recovery.role });
    case 'clear-totp':
      return accounts.secondFactor.clear(recovery.username);
    case 'unlock':
      await accounts.unlock(recovery.username);
      return accounts.change(recovery.username, { disabled: false });
  }
}

async function unrecordedOf({ store }: Site): Promise<Setting<{ notes: Note[] }>> {
  const unrecorded = new Setting<{ notes: Note[] }>(store.writer, 'recoveries', { notes: [] });
  await unrecorded.load();
  return unrecorded;
}

/** Returns the users as they then are. A change leaves a note, since only the gateway writes to the audit log. */
export async function recover(site: Site, recovery: Recovery): Promise<Account[]> {
  if (recovery.action !== 'list') {
    await carryOut(site, recovery);
    const unrecorded = await unrecordedOf(site);
    const detail = `${'role' in recovery ? `As ${recovery.role}, at` : 'At'} ${new Date().toISOString()}`;
    const note = { action: `user.${recovery.action}`, subject: recovery.username, detail };
    await unrecorded.set({ notes: [...unrecorded.value.notes, note].slice(-MAX_UNRECORDED) });
  }
  return site.accounts.list();
}

export async function recordRecoveries(site: Site): Promise<void> {
  const unrecorded = await unrecordedOf(site);
  const { notes } = unrecorded.value;
  for (const note of notes) site.audit.record({ ...note, actor: 'command line', outcome: 'ok' });
  if (notes.length > 0) await unrecorded.set({ notes: [] });
}
