import { statSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { generatePassword, hashPassword } from '../features/accounts/passwords.js';
import { askGateway } from '../features/accounts/recovery-inbox.js';
import { checkRecovery, recover, type Recovery } from '../features/accounts/recovery.js';
import { switchFirewallOff, switchFirewallOn } from '../features/firewall/off-switch.js';
import { DATABASE_FILE, Site } from '../features/site.js';
import { type Account, Password, type Role } from '../model/api/accounts.js';
import { InputError, messageOf } from '../model/errors.js';
import { checker } from '../model/schema.js';
import { IN_USE } from '../store/sqlite/lock.js';
import { decodeText } from '../support/text.js';
import { expandPath, loadEnvFile } from './flags.js';
import type { UserFlags } from './user.js';

function folderOf({ data }: UserFlags): string {
  loadEnvFile('.env');
  const folder = expandPath(data || process.env.FIELDSTATION_DATA || '~/.fieldstation');
  const database = statSync(join(folder, DATABASE_FILE), { throwIfNoEntry: false });
  if (!database)
    throw new InputError('data_folder', `There is no site in ${folder}; name its folder with --data`);
  // Files that root left behind would be closed to the gateway.
  if (process.getuid && process.getuid() !== database.uid)
    throw new InputError(
      'data_folder',
      `Run this as the owner of ${folder}, as with sudo -u '#${database.uid}'`,
    );
  return folder;
}

async function run(request: Recovery, flags: UserFlags): Promise<Account[]> {
  const recovery = checkRecovery(request, 'user');
  const folder = folderOf(flags);
  try {
    return await Site.withAccounts({ folder, log: console }, (site) => recover(site, recovery));
  } catch (error) {
    if (!messageOf(error).endsWith(IN_USE)) throw error;
    return askGateway(folder, recovery);
  }
}

/** A password is never an argument, where other users of the machine and the shell's history would see it. */
async function withPassword(flags: UserFlags, use: (hash: string) => Promise<unknown>): Promise<string> {
  const typed = flags.passwordStdin
    ? decodeText(await buffer(process.stdin)).replace(/\r?\n$/, '')
    : undefined;
  const password = checker(Password)(typed ?? generatePassword(), 'The password');
  await use(await hashPassword(password));
  return typed ? 'the password that you gave' : `the password ${password}`;
}

function remarksOn({ origin, disabled, invited, totp, lockedUntil }: Account): string {
  const remarks = {
    'from the cloud': origin === 'cloud',
    disabled,
    invited,
    authenticator: totp,
    locked: lockedUntil,
  };
  return Object.entries(remarks)
    .flatMap(([remark, applies]) => (applies ? remark : []))
    .join(', ');
}

export async function list(flags: UserFlags): Promise<void> {
  const users = await run({ action: 'list' }, flags);
  const width = Math.max(...users.map(({ username }) => username.length));
  for (const user of users)
    console.log(`${user.username.padEnd(width)}  ${user.role.padEnd(8)}  ${remarksOn(user)}`.trimEnd());
}

export async function add(username: string, flags: UserFlags): Promise<void> {
  const role = flags.role!;
  const told = await withPassword(flags, (passwordHash) =>
    run({ action: 'add', username, role, passwordHash }, flags),
  );
  console.log(`Added ${username} as ${role}, with ${told}`);
}

export async function resetPassword(username: string, flags: UserFlags): Promise<void> {
  const told = await withPassword(flags, (passwordHash) =>
    run({ action: 'reset-password', username, passwordHash }, flags),
  );
  console.log(`${username} now has ${told}`);
}

export async function clearTotp(username: string, flags: UserFlags): Promise<void> {
  await run({ action: 'clear-totp', username }, flags);
  console.log(`${username} now signs in without a code`);
}

export async function unlock(username: string, flags: UserFlags): Promise<void> {
  await run({ action: 'unlock', username }, flags);
  console.log(`${username} is unlocked`);
}

export async function setRole(username: string, role: Role, flags: UserFlags): Promise<void> {
  await run({ action: 'set-role', username, role }, flags);
  console.log(`${username} now has the role ${role}`);
}

export async function switchFirewall(on: boolean, flags: UserFlags): Promise<void> {
  await (on ? switchFirewallOn : switchFirewallOff)(folderOf(flags));
  console.log(
    on ? 'The firewall is on' : 'The firewall is off. Correct its rules in Settings, then turn it on again',
  );
}
