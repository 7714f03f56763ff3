import type {
  Command,
  CommandDescription,
  CommandLink,
  CommandRequest,
} from '../../../../runtime/model/command.js';
import type { CommandsState } from './types.js';

export const protocolOf = (entity: string): string => entity.split(':', 1)[0]!;
export const everyoneOn = (protocol: string): string => `${protocol}:*`;
export const isEveryone = (entity: string): boolean => entity === everyoneOn(protocolOf(entity));

/** Whether the abilities have come or failed to. What depends on them waits for this, so that nothing shifts. */
export function isSettled({ ready, error }: CommandsState): boolean {
  return ready || error !== null;
}

export function findType(
  { types }: CommandsState,
  { entity, name }: Pick<Command, 'entity' | 'name'>,
): CommandDescription | undefined {
  return types.find((type) => type.protocol === protocolOf(entity) && type.name === name);
}

export function linksFor({ links }: CommandsState, protocol: string): CommandLink[] {
  return links.filter((link) => link.protocol === protocol);
}

export function latest({ byId }: CommandsState, command: Command): Command {
  return byId[command.id] ?? command;
}

/** What can be sent to this one device. */
export function typesFor({ types }: CommandsState, device: string, model = ''): CommandDescription[] {
  return types.filter(
    ({ protocol, targets, notFor }) =>
      protocol === protocolOf(device) && targets.includes('device') && !notFor?.includes(model),
  );
}

/** Links of different protocols may share a name, as those of one broker do. */
export function findLink(links: CommandLink[], { entity, link }: CommandRequest): CommandLink | undefined {
  return links.find(({ name, protocol }) => name === link && protocol === protocolOf(entity));
}
