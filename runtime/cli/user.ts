import { Argument, type Command, Option } from 'commander';
import { type Role, ROLES } from '../model/api/accounts.js';

export interface UserFlags {
  data?: string;
  passwordStdin?: boolean;
  role?: Role;
}

const actions = (): Promise<typeof import('./user-actions.js')> => import('./user-actions.js');

export function addUserCommand(program: Command): void {
  const user = program
    .command('user')
    .description('Manage users and get back in, whether the gateway runs or not');
  const command = (usage: string, description: string): Command =>
    user
      .command(usage)
      .description(description)
      .option('--data <DIR>', 'The data folder (default: ~/.fieldstation)');
  const fromStdin = new Option(
    '--password-stdin',
    'Read the password from standard input, instead of making one',
  );

  command('list', 'List the users').action(async (flags: UserFlags) => (await actions()).list(flags));
  command('add <name>', 'Add a user')
    .addOption(new Option('--role <ROLE>', 'Their role').choices(ROLES).default('viewer'))
    .addOption(fromStdin)
    .action(async (name: string, flags: UserFlags) => (await actions()).add(name, flags));
  command('reset-password <name>', 'Give a user a new password, unlock them and end their sessions')
    .addOption(fromStdin)
    .action(async (name: string, flags: UserFlags) => (await actions()).resetPassword(name, flags));
  command('clear-totp <name>', "Remove a user's authenticator and recovery codes").action(
    async (name: string, flags: UserFlags) => (await actions()).clearTotp(name, flags),
  );
  command('unlock <name>', 'Let a user who is locked out or disabled sign in again').action(
    async (name: string, flags: UserFlags) => (await actions()).unlock(name, flags),
  );
  command('set-role <name>', "Change a user's role")
    .addArgument(new Argument('<role>').choices(ROLES))
    .action(async (name: string, role: Role, flags: UserFlags) =>
      (await actions()).setRole(name, role, flags),
    );
  command('firewall', 'Suspend a firewall that locks you out, or put it back')
    .addArgument(new Argument('<state>').choices(['off', 'on']))
    .action(async (state: string, flags: UserFlags) =>
      (await actions()).switchFirewall(state === 'on', flags),
    );
}
