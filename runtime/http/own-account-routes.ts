import { type Call, type Route, route } from '../features/route.js';
import type { Site } from '../features/site.js';
import {
  Account,
  NoticeAcceptance,
  PasswordChange,
  PasswordProof,
  RecoveryCodes,
  TotpCode,
  TotpEnrolment,
  UserPreferences,
} from '../model/api/accounts.js';
import { originOf, sessionIdOf } from './authentication.js';

const role = 'viewer';
/** A borrowed browser must not be enough to change how its owner signs in. */
const BY_PASSWORD = { method: 'post', role, checksPassword: true, body: PasswordProof } as const;

export function ownAccountRoutes({ accounts }: Site): Route[] {
  const { secondFactor } = accounts;
  const confirm = ({ user, request }: Pick<Call, 'user' | 'request'>, password: string): Promise<void> =>
    accounts.signIns.confirmPassword(user.username, password, originOf(request));

  return [
    route(
      { method: 'get', path: '/auth/account', summary: 'Get your account', role, reply: Account },
      ({ user }) => accounts.get(user.username),
    ),
    route(
      {
        ...BY_PASSWORD,
        path: '/auth/password',
        summary: 'Change your password and end your other sessions',
        body: PasswordChange,
      },
      async (call) => {
        const { user, body, request } = call;
        await confirm(call, body.currentPassword);
        await accounts.setPassword(user.username, body.newPassword, await sessionIdOf(accounts, request));
      },
    ),
    route(
      {
        method: 'post',
        path: '/auth/notice',
        summary: 'Accept the legal notice',
        role,
        body: NoticeAcceptance,
      },
      ({ user, body }) => accounts.acceptNotice(user.username, body.version),
    ),
    route(
      {
        method: 'get',
        path: '/auth/preferences',
        summary: 'Get your preferences',
        role,
        reply: UserPreferences,
      },
      ({ user }) => accounts.preferencesOf(user.username),
    ),
    route(
      {
        method: 'put',
        path: '/auth/preferences',
        summary: 'Replace your preferences',
        unaudited: true,
        role,
        body: UserPreferences,
        reply: UserPreferences,
      },
      async ({ user, body }) => {
        await accounts.setPreferences(user.username, body);
        return body;
      },
    ),
    route(
      {
        ...BY_PASSWORD,
        path: '/auth/totp',
        summary: 'Begin to set up an authenticator',
        reply: TotpEnrolment,
      },
      async (call) => {
        await confirm(call, call.body.password);
        return secondFactor.enrol(call.user.username);
      },
    ),
    route(
      {
        method: 'post',
        path: '/auth/totp/confirm',
        summary: 'Turn the authenticator on with its first code, and end your other sessions',
        role,
        checksPassword: true,
        body: TotpCode,
        reply: RecoveryCodes,
      },
      async ({ user, body, request }) => {
        const recoveryCodes = await secondFactor.confirm(user.username, body.code);
        await accounts.sessions.endAll(user.username, await sessionIdOf(accounts, request));
        return { recoveryCodes };
      },
    ),
    route(
      { ...BY_PASSWORD, path: '/auth/totp/disable', summary: 'Remove your authenticator' },
      async (call) => {
        await confirm(call, call.body.password);
        await secondFactor.clear(call.user.username);
      },
    ),
    route(
      {
        ...BY_PASSWORD,
        path: '/auth/totp/recovery-codes',
        summary: 'Replace your recovery codes',
        reply: RecoveryCodes,
      },
      async (call) => {
        await confirm(call, call.body.password);
        return { recoveryCodes: await secondFactor.replaceRecoveryCodes(call.user.username) };
      },
    ),
  ];
}
