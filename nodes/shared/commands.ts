// How the nodes along a command's way keep the service informed.
import type { Exchanges } from '../../runtime/features/commands/exchanges.js';
import { strictest } from '../../runtime/features/commands/guards.js';
import type { AttemptRef } from '../../runtime/features/commands/links.js';
import { standaloneFrames } from '../../runtime/features/commands/standalone.js';
import type { CommandLink } from '../../runtime/model/command.js';
import type { Commander } from '../../runtime/model/commander.js';
import { InputError } from '../../runtime/model/errors.js';
import type { Observation } from '../../runtime/model/observation.js';
import { openSites } from './config-nodes.js';
import { originOf } from './follow-log.js';
import type { Msg, NodeRed } from './node-red.js';

/** By the id of their node. */
export const commanderNodes = new Map<string, Commander>();

/** The nearest node down the wires that encodes a protocol's commands. */
export function commanderAfter(RED: NodeRed, start: string, protocol: string): Commander | undefined {
  const reached = new Set([start]);
  for (const id of reached) {
    const commander = commanderNodes.get(id);
    if (commander?.commands.protocol === protocol) return commander;
    const node = RED.nodes.getNode(id) as { wires?: string[][] } | null;
    node?.wires?.flat().forEach((next) => reached.add(next));
  }
  return undefined;
}

/** Other nodes use `msg.command` too, for things of their own. */
export function isCommand(msg: Msg): msg is Msg & { command: AttemptRef } {
  const ref = msg.command as Partial<AttemptRef> | null | undefined;
  return typeof ref?.id === 'string' && typeof ref.attempt === 'number';
}

function exchangesAwaiting(ref: AttemptRef): Exchanges | undefined {
  return [...openSites]
    .map(({ commands }) => commands.exchanges)
    .find((exchanges) => exchanges.isCurrent(ref));
}

/**
 * Wraps an output node's write, and tells the service how it went. A frame of a command that has ended meanwhile is
 * not written, nor is one for another `kind` of link. For any other message, it only writes.
 */
export async function reportSending(
  msg: Msg,
  write: () => Promise<void> | void,
  kind?: CommandLink['kind'],
): Promise<void> {
  await (isCommand(msg) ? exchangesAwaiting(msg.command)?.write(msg.command, write, kind) : write());
}

/** Whether a protocol node is to encode the message, and not to decode it. */
export function asksForFrames(msg: Msg): boolean {
  const { topic, payload } = msg;
  if (typeof payload !== 'object' || payload === null || payload instanceof Uint8Array) return false;
  // An answer may still carry `msg.command`, if a node such as `http request` made it from the frame's message.
  if (isCommand(msg) && 'id' in payload && payload.id === msg.command.id) return true;
  return typeof topic === 'string' && topic.startsWith('command/');
}

export function framesFor(commander: Commander, msg: Msg): Msg[] {
  if (isCommand(msg)) {
    const frames = exchangesAwaiting(msg.command)?.encode(msg.command, commander, msg.payload) ?? [];
    return frames.map((frame) => ({ ...msg, ...frame }));
  }
  const { protocol } = commander.commands;
  const sites = [...openSites];
  if (sites.some(({ commands }) => commands.receiveOnly))
    throw new InputError('receive_only', 'The site is set to receive only');
  const links = sites.flatMap(({ commands }) => commands.links());
  return standaloneFrames(commander, msg.payload, {
    links: links.filter((link) => link.protocol === protocol && link.name === msg.link),
    known: () =>
      sites.flatMap(({ store }) => store.entities.all()).filter(({ namespace }) => namespace === protocol),
    guards: strictest(sites.map(({ commands }) => commands.guards)),
  }).map((frame) => ({ ...msg, ...frame }));
}

/** It runs for every frame, so it does nothing until a command is listening. */
export function showToCommands(
  commander: Commander,
  msg: Msg,
  decoded: object,
  observations: Observation[],
): void {
  for (const site of openSites) {
    const { exchanges } = site.commands;
    if (!exchanges.listening) continue;
    const origin = originOf(msg);
    const place =
      origin?.isFrame && origin.site === site ? { reader: origin.cursor, seq: origin.ticket.seq } : undefined;
    exchanges.hear({
      protocol: commander.commands.protocol,
      decoded,
      observations,
      place,
      replay: msg.replay === true,
    });
  }
}
