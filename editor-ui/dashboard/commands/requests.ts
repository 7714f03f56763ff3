/** Making and remaking the request that a form holds. */
import type { CommandDescription, CommandLink, CommandRequest } from '../../../runtime/model/command.js';
import { everyoneOn, isEveryone, protocolOf } from '../store/commands/selectors.js';
import {
  initialParams,
  type Params,
  type Schema,
  schemaOf,
  withChanges,
  withoutSecrets,
} from './form/schema.js';

/** A blank request, which keeps the device and the link of the one before where they still apply. */
export function requestFor(type: CommandDescription, before?: CommandRequest): CommandRequest {
  const { protocol, name, targets } = type;
  const kept = before && protocolOf(before.entity) === protocol ? before : undefined;
  const device = kept && !isEveryone(kept.entity) ? kept.entity : `${protocol}:`;
  return {
    entity: targets.includes('device') ? device : everyoneOn(protocol),
    name,
    params: initialParams(schemaOf(type)),
    ...(kept?.link && { link: kept.link }),
  };
}

/** For a template, or to send a past command again: its secrets have to be typed anew. */
export function reusable(
  { entity, name, params = {}, link }: CommandRequest,
  type?: CommandDescription,
): CommandRequest {
  return { entity, name, params: withoutSecrets(schemaOf(type), params), ...(link && { link }) };
}

/** Turns a parameter named `channel` into a choice among the link's channels, by name or by index as its type says. */
export function withChannels(schema: Schema, links: CommandLink[]): Schema {
  const field = schema.properties?.channel;
  const channels = links.length === 1 ? links[0]!.channels : undefined;
  if (!field || !channels?.length) return schema;
  const anyOf = channels.map(({ index, name }) => ({
    const: field.type === 'string' ? name : index,
    title: name,
  }));
  return { ...schema, properties: { ...schema.properties, channel: { ...field, anyOf } } };
}

/** Some texts must be shorter towards one device than towards everyone. */
export function forTarget(schema: Schema, entity: string): Schema {
  if (!schema.properties || isEveryone(entity)) return schema;
  const fields = Object.entries(schema.properties).map(([name, field]): [string, Schema] => [
    name,
    { ...field, maxBytes: field.maxBytesToDevice ?? field.maxBytes },
  ]);
  return { ...schema, properties: Object.fromEntries(fields) };
}

/** A preset says what to do, so the channel that was chosen stays. */
export function withPreset(
  request: CommandRequest,
  type: CommandDescription,
  preset: Params,
): CommandRequest {
  const params = { ...initialParams(schemaOf(type)), ...preset };
  return { ...request, params: withChanges(params, { channel: request.params?.channel }) };
}

/** A page that does this command's job better than a form can. */
export function hasWizard({ protocol, name }: CommandDescription): boolean {
  return protocol === 'cbor' && name === 'SET_CONFIG';
}

export function hasSecrets({ params = {} }: CommandRequest, type?: CommandDescription): boolean {
  return JSON.stringify(withoutSecrets(schemaOf(type), params)) !== JSON.stringify(params);
}
