import type { Route } from '../features/route.js';
import { ROLES } from '../model/api/accounts.js';
import { InputError } from '../model/errors.js';

export type Access = Pick<Route, 'role' | 'scope'>;
export type SocketAccess = Access & { refusesByClosing?: true };

/** Who may reach what. Paths start where the site is mounted, with parameters as `{name}`. */
export interface Declared {
  routes: (Access & Pick<Route, 'method' | 'path' | 'upload'>)[];
  sockets: (SocketAccess & { path: string })[];
}

/** Types can be got round, and what has no role must then be closed to everyone, not open. */
export function requireDeclared({ role }: Access): void {
  if (role !== 'anyone' && !ROLES.includes(role))
    throw new InputError('forbidden', 'This declares no role, so it is closed');
}
