import { randomBytes } from 'node:crypto';
import { type Command, protocolOf } from '../../model/command.js';
import type { Commander } from '../../model/commander.js';
import { InputError } from '../../model/errors.js';
import type { OutgoingFrame } from '../../model/frame.js';
import { admit, checkRequest, type Circumstances } from './admission.js';
import { firstSuitable } from './links.js';

/**
 * The frames of a command's first attempt, for a flow that does its own sending: nothing is stored, paced or matched
 * with an answer. With no link to go by, they are made for a broker, unless only a radio can carry them.
 */
export function standaloneFrames(
  commander: Commander,
  given: unknown,
  circumstances: Circumstances,
): OutgoingFrame[] {
  const { entity, name, params } = Object(given) as Record<string, unknown>;
  const request = checkRequest({ entity, name, params });
  const { protocol } = commander.commands;
  if (protocolOf(request.entity) !== protocol)
    throw new InputError('invalid', `${request.entity} is not a ${protocol} device`);

  const admitted = admit(commander.commands, request, circumstances);
  const { links } = circumstances;
  const imagined = (['mqtt', 'radio'] as const).map((kind) => ({
    ...{ name: kind, protocol, kind },
    ...{ ready: true, receiveOnly: false, queued: 0 },
  }));
  const link = firstSuitable(admitted, links.length > 0 ? links : imagined);
  const command: Command = {
    id: randomBytes(16).toString('hex'),
    entity: admitted.entity,
    name: request.name,
    params: admitted.params,
    status: 'queued',
    link: link.name,
    issuer: { via: 'flow' },
    attempts: 1,
    issuedAt: Date.now(),
    results: [],
  };
  return commander.begin(command, link).frames(0, 0);
}
