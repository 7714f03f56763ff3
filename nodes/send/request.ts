// Puts a command together from a node's form and the message that it received.
import { checkRequest } from '../../runtime/features/commands/admission.js';
import { setOf, typeIn } from '../../runtime/features/commands/catalogue.js';
import { CommandRequest, protocolOf } from '../../runtime/model/command.js';
import { InputError } from '../../runtime/model/errors.js';

export interface Form {
  entity?: string;
  command?: string;
  link?: string;
  secret?: string;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An observation or an alarm has an `entity` and may have a `name`, but is a trigger and no request. */
function overridesIn(payload: unknown): Record<string, unknown> {
  const isRequest =
    isObject(payload) && Object.keys(payload).every((key) => key in CommandRequest.properties);
  return isRequest ? payload : {};
}

function secretsFor({ entity, name }: CommandRequest, secret: string): Record<string, string> {
  const { properties } = typeIn(setOf(protocolOf(entity)), name).params;
  const secretNames = Object.keys(properties).filter(
    (key) => properties[key]!.writeOnly && !properties[key]!.visible,
  );
  return Object.fromEntries(secretNames.map((key) => [key, secret]));
}

export function requestOf(form: Form, formParams: Record<string, unknown>, payload: unknown): CommandRequest {
  const given = overridesIn(payload);
  const entity = given.entity ?? form.entity ?? (isObject(payload) ? payload.entity : undefined);
  const name = given.name ?? form.command;
  const hint = 'or send a payload with nothing but entity, name, params and link';
  if (entity === undefined) throw new InputError('invalid', `Choose a device in the node, ${hint}`);
  if (name === undefined) throw new InputError('invalid', `Choose a command in the node, ${hint}`);

  const request = checkRequest({ entity, name, params: given.params, link: given.link ?? form.link });
  // The form's parameters belong to the form's command.
  if (form.command !== undefined && name !== form.command) return request;
  const secrets = form.secret ? secretsFor(request, form.secret) : {};
  return checkRequest({ ...request, params: { ...secrets, ...formParams, ...request.params } });
}
