/** Chat in terms of commands: how to say something in a conversation, and what was said. */
import type { Command, CommandLink, CommandRequest } from '../../../../runtime/model/command.js';
import type { Message } from '../../../../runtime/model/observation.js';
import { byteLength } from '../../../components/byte-counter.js';
import { schemaOf } from '../../commands/form/schema.js';
import { everyoneOn, findLink, findType, isEveryone, protocolOf } from '../../store/commands/selectors.js';
import type { CommandsState } from '../../store/commands/types.js';
import { findDevice } from '../../store/devices/selectors.js';
import type { DevicesState } from '../../store/devices/types.js';

/** With neither, it is every message. An empty channel is the messages that name none. */
export interface Conversation {
  channel?: string;
  peer?: string;
}

interface Dialect {
  direct: string;
  broadcast: string;
  textParam: string;
  channelBy: 'name' | 'index';
  /** The bytes of the schema's limit that the radio takes for itself. */
  overhead(direct: boolean, radioName?: string): number;
}

/** What encrypting for one device adds on Meshtastic. */
const SEAL_BYTES = 12;
const LONGEST_MESHCORE_NAME = 31;

const DIALECTS = new Map(
  Object.entries<Dialect>({
    meshtastic: {
      direct: 'send_text',
      broadcast: 'send_text',
      textParam: 'text',
      channelBy: 'name',
      overhead: (direct) => (direct ? SEAL_BYTES : 0),
    },
    meshcore: {
      direct: 'send_msg',
      broadcast: 'send_chan_msg',
      textParam: 'message',
      channelBy: 'index',
      overhead: (direct, name) =>
        direct ? 0 : name === undefined ? LONGEST_MESHCORE_NAME : byteLength(name),
    },
  }),
);

export const CHAT_COMMANDS = [
  ...new Set([...DIALECTS.values()].flatMap(({ direct, broadcast }) => [direct, broadcast])),
];

export const canChat = (entity: string): boolean => DIALECTS.has(protocolOf(entity));

/** One way into a conversation. Without a link in its request, the gateway picks one. */
export interface Way {
  request: CommandRequest;
  textParam: string;
}

export function requestWith({ request, textParam }: Way, text: string): CommandRequest {
  return { ...request, params: { ...request.params, [textParam]: text } };
}

/** A link that lists no channels, as a broker's may not, is taken to reach those that its protocol was `heard` on. */
function wayToChannel(link: CommandLink, name: string, heard: string[]): Way[] {
  const dialect = DIALECTS.get(link.protocol);
  if (!dialect) return [];
  const assumed =
    !link.channels?.length && heard.includes(link.protocol) ? { name, index: undefined } : undefined;
  const channel = (link.channels?.find((one) => one.name === name) ?? assumed)?.[dialect.channelBy];
  if (channel === undefined) return [];
  const request = {
    entity: everyoneOn(link.protocol),
    name: dialect.broadcast,
    params: { channel },
    link: link.name,
  };
  return [{ request, textParam: dialect.textParam }];
}

/** The best first: one that can send now, then a radio before a broker. */
export function waysInto({ channel, peer }: Conversation, links: CommandLink[], heard: string[]): Way[] {
  if (peer) {
    const dialect = DIALECTS.get(protocolOf(peer));
    return dialect ? [{ request: { entity: peer, name: dialect.direct }, textParam: dialect.textParam }] : [];
  }
  const merit = ({ ready, receiveOnly, kind }: CommandLink): number =>
    2 * Number(ready && !receiveOnly) + Number(kind === 'radio');
  return channel
    ? links.toSorted((a, b) => merit(b) - merit(a)).flatMap((link) => wayToChannel(link, channel, heard))
    : [];
}

export function byteLimit(
  { request, textParam }: Way,
  commands: CommandsState,
  devices: DevicesState,
): number | undefined {
  const limit = schemaOf(findType(commands, request)).properties?.[textParam]?.maxBytes;
  const { self = '' } = findLink(commands.links, request) ?? {};
  const dialect = DIALECTS.get(protocolOf(request.entity))!;
  return (
    limit && limit - dialect.overhead(!isEveryone(request.entity), findDevice(devices, self)?.reportedName)
  );
}

/** A message of our own. */
export interface Outgoing extends Conversation {
  id: string;
  time: number;
  text: string;
  command: Command;
}

export function outgoingOf(command: Command, links: CommandLink[]): Outgoing[] {
  const { id, entity, issuedAt: time, params } = command;
  const text = params[DIALECTS.get(protocolOf(entity))?.textParam ?? ''];
  if (typeof text !== 'string') return [];
  if (!isEveryone(entity)) return [{ id, time, text, command, peer: entity }];
  const listed = findLink(links, command)?.channels;
  const channel =
    typeof params.channel === 'string'
      ? params.channel
      : listed?.find(({ index }) => index === (params.channel ?? 0))?.name;
  return [{ id, time, text, command, channel: channel ?? '' }];
}

/** Whether it was sent to a node that we send as, rather than overheard. */
export function isForUs({ to }: Message, links: CommandLink[]): boolean {
  return to !== undefined && links.some(({ self }) => self === to);
}

/** On a MeshCore channel the sender is only a name before the text, which anyone could have written. */
export function splitSignature({ entity, text, source }: Message): { signature?: string; text: string } {
  const signed = !entity && source.protocol === 'meshcore' ? /^(.{1,31}?): (.+)$/s.exec(text) : null;
  return signed ? { signature: signed[1], text: signed[2]! } : { text };
}
