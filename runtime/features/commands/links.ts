import type { Command, CommandLink } from '../../model/command.js';
import type { Entity } from '../../model/entity.js';
import { InputError } from '../../model/errors.js';
import { HOUR } from '../../model/time.js';
import { type Admitted, objectionTo } from './admission.js';

/** Names one attempt. It rides through the flow as `msg.command`. */
export interface AttemptRef {
  id: string;
  attempt: number;
}

/** A way into a flow, which a `field-commands` node offers. */
export interface Outlet {
  describe(): Omit<CommandLink, 'queued'>;
  /** In place of the protocol's own pause. */
  spacingMs?: number;
  /** Whether what the named input receives has come over this link. */
  feeds(input: string): boolean;
  emit(command: Command, ref: AttemptRef): void;
}

export interface Candidate {
  link: CommandLink;
  heardDevice: boolean;
}

export const MAX_OPEN_PER_LINK = 100;

export const linkKey = (protocol: string, name: string): string => `${protocol}:${name}`;

/** A radio misses some packets, and a broker's copy of the others may come after its own. */
const STILL_IN_REACH_MS = HOUR;

export function hasHeard(outlet: Outlet, device: Entity | undefined): boolean {
  if (!device) return false;
  const { kind, self } = outlet.describe();
  const since = (device.lastSeen ?? 0) - STILL_IN_REACH_MS;
  const isInReach =
    device.id === self || device.heardBy.some(({ receiver, time }) => receiver === self && time >= since);
  return (kind === 'radio' && isInReach) || (device.lastLink !== undefined && outlet.feeds(device.lastLink));
}

/** Of two that have heard the device the radio wins, since a broker cannot tell whether any gateway will transmit. */
const merit = ({ link, heardDevice }: Candidate): number =>
  4 * Number(heardDevice) + 2 * Number(link.ready) + Number(link.kind === 'radio');

/** The named link alone, or else all of them, best first. */
export function rankLinks(candidates: Candidate[], named?: string): CommandLink[] {
  return candidates
    .filter(({ link }) => !named || link.name === named)
    .sort((a, b) => merit(b) - merit(a))
    .map(({ link }) => link);
}

/** The first that can carry the command. If none can, it throws the best one's objection. */
export function firstSuitable(admitted: Admitted, links: CommandLink[]): CommandLink {
  const objections = links.map((link) => objectionTo(admitted, link));
  const link = links[objections.indexOf(undefined)];
  if (link) return link;
  throw objections[0]!;
}

export function chooseLink(admitted: Admitted, candidates: Candidate[], named?: string): CommandLink {
  const { protocol } = admitted.set;
  if (candidates.length === 0) {
    const fix = 'connect a radio, or add a commands node to its flow';
    throw new InputError('no_link', `There is no link for ${protocol} commands: ${fix}`);
  }
  const ranked = rankLinks(candidates, named);
  if (ranked.length === 0) {
    const known = candidates.map(({ link }) => link.name).join(', ');
    throw new InputError('no_link', `${protocol} has no link ${JSON.stringify(named)}; it has ${known}`);
  }
  const sending = ranked.filter(({ receiveOnly }) => !receiveOnly);
  if (sending.length === 0)
    throw new InputError('receive_only', `The link ${ranked[0]!.name} is receive-only`);
  return firstSuitable(admitted, sending);
}
