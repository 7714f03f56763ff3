import { hasRole, type Role, type User } from '../../model/api/accounts.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { NewToken, TokenInfo, type TokenKind, TokenRequest } from '../../model/api/tokens.js';
import { InputError } from '../../model/errors.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { isScript } from './tokens.js';

const MAKER_ROLES: Record<TokenKind, Role> = {
  script: 'viewer',
  ingest: 'operator',
  scanner: 'admin',
  device: 'admin',
  agent: 'admin',
};

/** A token that made others would outlive its own revocation. */
export function refuseScript(user: User): void {
  if (isScript(user)) throw new InputError('forbidden', 'A token cannot make tokens; sign in to do that');
}

function checkRequest({ kind, name, role }: TokenRequest, user: User): void {
  refuseScript(user);
  if ((kind === 'script') !== (role !== undefined))
    throw new InputError('invalid', 'body.role is needed for a script, and for no other kind');
  const needed = role ?? MAKER_ROLES[kind];
  if (!hasRole(user, needed))
    throw new InputError('forbidden', `This token needs the role ${needed}; yours is ${user.role}`);
  if (kind === 'device' && !/^station:\S+$/.test(name))
    throw new InputError('invalid', "A device's token is named by its id, such as station:esp32-a1b2c3");
}

export function tokenRoutes({ tokens, accounts }: Site): Route[] {
  const visibleTo = async (user: User): Promise<TokenInfo[]> =>
    (await tokens.list()).filter(
      ({ kind, maker }) =>
        hasRole(user, 'admin') || (maker === user.username && hasRole(user, MAKER_ROLES[kind])),
    );
  return [
    route(
      {
        method: 'get',
        path: '/tokens',
        summary: 'List your tokens, or all for an administrator',
        role: 'viewer',
        reply: Page(TokenInfo),
      },
      async ({ user }) => onlyPage(await visibleTo(user)),
    ),
    route(
      {
        method: 'post',
        path: '/tokens',
        summary: 'Make a token that may do no more than you',
        role: 'viewer',
        body: TokenRequest,
        reply: NewToken,
        status: 201,
      },
      async ({ body, user }) => {
        checkRequest(body, user);
        // The installation's own token is no stored user, so what it makes has no maker.
        return tokens.create(body, (await accounts.find(user.username))?.username);
      },
    ),
    route(
      { method: 'delete', path: '/tokens/{kind}/{name}', summary: 'Revoke a token', role: 'viewer' },
      async ({ params, user }) => {
        const { kind, name } =
          (await visibleTo(user)).find(({ kind, name }) => kind === params.kind && name === params.name) ??
          notFound(`${params.kind} token ${params.name}`);
        await tokens.revoke(kind, name);
      },
    ),
  ];
}
