// What a request must pass before it becomes a command.
import type { TObject } from '@sinclair/typebox';
import { hasRole, type User } from '../../model/api/accounts.js';
import {
  type CommandLink,
  CommandRequest,
  everyoneOn,
  type Guards,
  HIDDEN,
  isEveryone,
  protocolOf,
} from '../../model/command.js';
import type { CommandSet, CommandType } from '../../model/commander.js';
import type { Entity } from '../../model/entity.js';
import { InputError, messageOf } from '../../model/errors.js';
import { MAX_FRAME_BYTES } from '../../model/frame.js';
import { checkDepth } from '../../model/limits.js';
import { type Check, checker } from '../../model/schema.js';
import { typeIn } from './catalogue.js';
import { checkGuards } from './guards.js';
import { type Params, replaceSecrets, Secrets } from './secrets.js';

export interface Admitted {
  set: CommandSet;
  type: CommandType;
  entity: string;
  /** With defaults filled in, and the real secrets. */
  params: Params;
}

const checkShape = checker(CommandRequest);
const paramChecks = new WeakMap<TObject, Check<unknown>>();

export function checkRequest(request: unknown): CommandRequest {
  return checkShape(request, 'command');
}

export function checkParamsSize(params: unknown): void {
  checkDepth(params);
  const bytes = Buffer.byteLength(JSON.stringify(params));
  if (bytes > MAX_FRAME_BYTES)
    throw new InputError('too_large', `params has ${bytes} bytes; the limit is ${MAX_FRAME_BYTES}`);
}

/** Returns a copy, with defaults filled in. */
export function checkParams({ params: schema }: CommandType, given: unknown = {}): Params {
  checkParamsSize(given);
  if (!paramChecks.has(schema)) paramChecks.set(schema, checker(schema));
  const params = paramChecks.get(schema)!(JSON.parse(JSON.stringify(given)), 'params') as Params;
  return replaceSecrets(schema, params, (secret, path) => {
    if (secret !== HIDDEN) return secret;
    throw new InputError('invalid', `params.${path.join('.')} is a secret that was not kept; enter it again`);
  });
}

function checkTarget({ name, targets }: CommandType, entity: string, isRadio: boolean): void {
  if (isEveryone(entity)) {
    if (targets.every((target) => target === 'device'))
      throw new InputError('invalid', `${name} goes to one device, not to ${entity}`);
  } else if (!targets.includes('device') && !(isRadio && targets.includes('radio'))) {
    const whom = targets.includes('everyone') ? 'everyone' : "the gateway's own radio";
    throw new InputError('invalid', `${name} is for ${whom}: send it to ${everyoneOn(protocolOf(entity))}`);
  }
}

export interface Circumstances {
  /** Absent for a flow, which may send anything. */
  user?: User;
  known(): Entity[];
  links: CommandLink[];
  guards: Guards;
}

export function admit(set: CommandSet, request: CommandRequest, circumstances: Circumstances): Admitted {
  const { user, links } = circumstances;
  const type = typeIn(set, request.name);
  const { role = 'operator' } = type;
  if (user && !hasRole(user, role)) throw new InputError('forbidden', `${type.name} needs the ${role} role`);
  const entity =
    set.resolve && !isEveryone(request.entity)
      ? set.resolve(request.entity, () => circumstances.known())
      : request.entity;
  const isRadio = links.some(({ self }) => self === entity);
  checkTarget(type, entity, isRadio);
  const params = checkParams(type, request.params);
  checkGuards(circumstances.guards, type, params);
  return { set, type, entity, params };
}

/** Why the command cannot go over this link, if it cannot. */
export function objectionTo({ type, entity, params }: Admitted, link: CommandLink): InputError | undefined {
  if (!type.targets.includes(isEveryone(entity) ? 'everyone' : 'device')) {
    if (link.kind !== 'radio')
      return new InputError('no_link', `${type.name} needs a radio, and ${link.name} is a broker`);
    if (!isEveryone(entity) && link.self !== entity)
      return new InputError('no_link', `${entity} is not the radio on ${link.name}`);
  }
  try {
    type.check?.({ entity, params }, link);
    return undefined;
  } catch (error) {
    const secrets = new Secrets();
    secrets.hide(type.params, params);
    return new InputError(
      error instanceof InputError ? error.code : 'invalid',
      secrets.scrub(messageOf(error)),
    );
  }
}
