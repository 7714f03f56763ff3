import type { IncomingMessage } from 'node:http';
import type { TObject } from '@sinclair/typebox';
import type { AuditEvent } from '../features/audit/audit-log.js';
import { endingOf } from '../features/audit/command-events.js';
import { isSecret } from '../features/audit/redact.js';
import { actionOf, fieldsOf, type View, viewOf } from '../features/audit/route-view.js';
import { type Params, replaceSecrets } from '../features/commands/secrets.js';
import type { Call, Route } from '../features/route.js';
import type { Site } from '../features/site.js';
import { HIDDEN } from '../model/command.js';
import { codeOf } from '../model/errors.js';
import { clientOf } from '../support/client.js';
import { Turns } from '../support/turns.js';
import { tokenOf } from './authentication.js';

/** Only a command's own schema says which of its parameters are secret. */
const COMMAND_PARAMETERS = ['params', 'args'];
const NAMES = ['name', 'title', 'username', 'alias'];

function eventOf(
  routes: Route[],
  route: Route,
  request: IncomingMessage,
): Omit<AuditEvent, 'actor' | 'outcome'> {
  const base = /\/(api\/v1|compat\/[\w-]+)$/.exec(String(fieldsOf(request).baseUrl))?.[0] ?? '';
  return {
    address: clientOf(request).address,
    action: actionOf(routes, route),
    route: `${route.method.toUpperCase()} ${base}${route.path}`,
  };
}

/** The thing's name, if it has one; else what the path, or a new thing's id, calls it. */
function subjectOf({ params }: Pick<Call, 'params'>, ...states: unknown[]): string {
  const names = states.flatMap((state) => NAMES.map((name) => fieldsOf(state)[name]));
  const name = names.find((one): one is string => typeof one === 'string' && one !== '');
  const ids = Object.entries(params).map(([key, value]) => (isSecret(key, value) ? HIDDEN : value));
  const id =
    ids.join(' ') || states.map((state) => fieldsOf(state).id).find((one) => typeof one === 'string');
  return name && id && name !== id ? `${name} (${id})` : (name ?? id ?? '');
}

function sentBy({ body: schema }: Route, { body, query, file }: Call): unknown {
  if (!schema) return { ...fieldsOf(query), bytes: file?.length };
  const sent = replaceSecrets(schema as TObject, body as Params, () => HIDDEN);
  return JSON.parse(
    JSON.stringify(sent, (name, value: unknown) => (COMMAND_PARAMETERS.includes(name) ? HIDDEN : value)),
  );
}

/** A GET leaves secrets out, but that one was set belongs in the log. */
function withSecretsSent(state: unknown, sent: unknown): unknown {
  const secrets = Object.entries(fieldsOf(sent)).filter(
    ([name, value]) =>
      typeof value === 'string' && !COMMAND_PARAMETERS.includes(name) && isSecret(name, value),
  );
  return { ...Object.fromEntries(secrets.map(([name]) => [name, HIDDEN])), ...fieldsOf(state) };
}

/** The reply is never recorded, since it is where new tokens, codes and links are. */
function recording(site: Site, routes: Route[], route: Route, view?: View): Route['handle'] {
  const look = (call: Call, made?: unknown): Promise<unknown> | undefined =>
    view?.(call, made).catch(() => undefined);
  return async (call) => {
    const actor = call.user?.username ?? call.subject!;
    const event = { ...eventOf(routes, route, call.request), actor };
    const before = route.method === 'post' ? undefined : await look(call);
    const sent = sentBy(route, call);
    let result: unknown;
    try {
      result = await route.handle(call);
    } catch (error) {
      site.audit.record({ ...event, subject: subjectOf(call, before, sent), ...endingOf(error) });
      throw error;
    }
    const state = await look(call, result);
    const after = state ? withSecretsSent(state, sent) : sent;
    // What any user may do to their own account must not push out what others changed.
    const chain = route.role === 'viewer' ? 'sign-ins' : undefined;
    site.audit.record({
      ...event,
      chain,
      subject: subjectOf(call, state, before, sent),
      before,
      after,
      outcome: 'ok',
    });
    return result;
  };
}

/** The same routes, with each change recorded. Those open to anyone are the sign-ins, which record themselves. */
export function audited(site: Site, routes: Route[]): Route[] {
  const turns = new Turns();
  return routes.map((route) => {
    if (route.method === 'get' || route.role === 'anyone' || route.unaudited) return route;
    const view = viewOf(routes, route);
    const handle = recording(site, routes, route, view);
    if (!view || route.method === 'post' || route.method === 'delete' || route.upload)
      return { ...route, handle };
    // One at a time, so that nobody's entry shows another's change.
    return {
      ...route,
      handle: (call) => turns.take(JSON.stringify([route.path, call.params]), async () => await handle(call)),
    };
  });
}

/** For a change that a known user may not make, which never reaches the route's handler. */
export async function auditRefusal(
  site: Site,
  routes: Route[],
  route: Route,
  request: IncomingMessage,
  error: unknown,
): Promise<never> {
  const token = route.method !== 'get' && codeOf(error) === 'forbidden' && tokenOf(request);
  const user = token ? await site.accounts.userOfToken(token) : undefined;
  if (user)
    site.audit.record({ ...eventOf(routes, route, request), actor: user.username, ...endingOf(error) });
  throw error;
}
