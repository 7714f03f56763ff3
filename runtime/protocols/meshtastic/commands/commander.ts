import { type Command, type CommandLink, isEveryone } from '../../../model/command.js';
import type { Commander, CommandSet, CommandType, Exchange } from '../../../model/commander.js';
import type { Entity } from '../../../model/entity.js';
import { codeOf, InputError } from '../../../model/errors.js';
import { SECOND } from '../../../model/time.js';
import { checkHarmlessText } from '../../antihunter/commands/spelt-out.js';
import { addresseeOf, BROADCAST, entityOfNode, nodeOfEntity } from '../address.js';
import type { MeshtasticFrame } from '../packet.js';
import { PROTOCOL } from '../source.js';
import { byRadio, slotOf } from './by-radio.js';
import { CATALOGUE, type MeshCommand } from './catalogue.js';
import type { Occasion } from './contents.js';
import type { Downlink } from './downlink.js';
import { MeshExchange } from './exchange.js';
import { checkFits, type Outgoing } from './outgoing.js';
import type { OwnPackets } from './own-packets.js';

/** It makes a packet as long as any. */
const ANY_OCCASION: Occasion = { time: Date.UTC(2030, 0), newId: 2 ** 32 - 1 };

function addressOf(entity: string): number {
  if (isEveryone(entity)) return BROADCAST;
  const node = nodeOfEntity(entity);
  if (node !== undefined && addresseeOf(node)) return node;
  throw new InputError(
    'unknown_device',
    `${JSON.stringify(entity)} is no node's id, such as meshtastic:!a1b6eabc`,
  );
}

/** An id in either case, or a device's name or short name. */
function resolve(entity: string, known: () => Entity[]): string {
  if (isEveryone(entity)) return entity;
  const wanted = entity.slice(PROTOCOL.length + 1).toLowerCase();
  if (/^![0-9a-f]{8}$/.test(wanted)) return entityOfNode(addressOf(entity));
  const matches = known().filter(
    ({ namespace, name, attributes }) =>
      namespace === PROTOCOL &&
      [name, attributes?.shortName].some(
        (label) => typeof label === 'string' && label.toLowerCase() === wanted,
      ),
  );
  if (matches.length === 1) return matches[0]!.id;
  const [code, who] =
    matches.length > 1 ? ['ambiguous', 'Several devices are'] : ['unknown_device', 'No device is'];
  throw new InputError(
    code,
    `${who} named ${JSON.stringify(wanted)}; use an id, such as meshtastic:!a1b6eabc`,
  );
}

function outgoingOf(
  type: MeshCommand,
  { entity, params }: Pick<Command, 'entity' | 'params'>,
  occasion: Occasion,
): Outgoing {
  const channel = params.channel as string | undefined;
  const outgoing = { to: addressOf(entity), channel, data: type.data(params, occasion) };
  checkFits(outgoing);
  return outgoing;
}

/** One node is asked on behalf of all, and it may not be the one that is wired to the broker. */
function checkAnyCarries(downlinks: Downlink[], outgoing: Outgoing): void {
  const objections: unknown[] = [];
  for (const downlink of downlinks) {
    try {
      return void downlink.carrier(outgoing);
    } catch (error) {
      objections.push(error);
    }
  }
  throw objections.find((error) => codeOf(error) !== 'no_gateway') ?? objections[0];
}

export class MeshtasticCommander implements Commander<MeshtasticFrame> {
  readonly commands: CommandSet = {
    protocol: PROTOCOL,
    spacingMs: 2 * SECOND,
    types: CATALOGUE.map((type): CommandType => ({
      ...type,
      check: (command, link) => {
        if (type.name === 'send_text') checkHarmlessText(command.params.text as string);
        this.check(outgoingOf(type, command, ANY_OCCASION), link);
      },
    })),
    resolve,
  };

  constructor(
    private readonly downlink: Downlink,
    private readonly own: OwnPackets,
    private readonly otherDownlinks: () => Downlink[],
  ) {}

  begin(command: Command, link: CommandLink): Exchange<MeshtasticFrame> {
    const type = CATALOGUE.find(({ name }) => name === command.name);
    if (!type)
      throw new InputError('unknown_command', `Meshtastic has no command ${JSON.stringify(command.name)}`);
    // Some apps take a waypoint's number as signed.
    const newId = parseInt(command.id.slice(-8), 16) >>> 1 || 1;
    const outgoing = outgoingOf(type, command, { time: command.issuedAt, newId });
    const carrier = link.kind === 'radio' ? byRadio(outgoing, link) : this.downlink.carrier(outgoing);
    return new MeshExchange(outgoing, carrier, this.own);
  }

  private check(outgoing: Outgoing, link: CommandLink): void {
    if (link.kind === 'mqtt') checkAnyCarries([this.downlink, ...this.otherDownlinks()], outgoing);
    // A radio that has never been connected has not named its channels.
    else if (link.channels) slotOf(outgoing.channel, link);
  }
}
