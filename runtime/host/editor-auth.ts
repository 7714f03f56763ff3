import type { Accounts } from '../features/accounts/accounts.js';
import type { User } from '../model/api/accounts.js';

/** The editor runs code, so only administrators get in. */
function editorUser(user: User | undefined): object | null {
  return user?.role === 'admin' ? { username: user.username, permissions: '*' } : null;
}

/** Node-RED's `adminAuth`, on the site's own accounts and tokens. */
export function editorAuth(accounts: Accounts): object {
  return {
    type: 'credentials',
    users: async (username: string) => editorUser(await accounts.findActive(username)),
    authenticate: async (username: string, password: string) =>
      editorUser(await accounts.verify({ username, password })),
    tokens: async (token: string) => editorUser(await accounts.userOfToken(token)),
  };
}
