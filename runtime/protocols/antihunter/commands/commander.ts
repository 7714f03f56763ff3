import { type Command, type CommandLink, everyoneOn, isEveryone } from '../../../model/command.js';
import type { Commander, CommandSet, Exchange } from '../../../model/commander.js';
import { codeOf, InputError } from '../../../model/errors.js';
import type { OutgoingFrame } from '../../../model/frame.js';
import { MINUTE } from '../../../model/time.js';
import { RecentMap } from '../../shared/recent-map.js';
import { entityOfDetector, PROTOCOL } from '../address.js';
import type { Line } from '../line.js';
import { DETECTOR_COMMANDS } from './catalogue.js';
import { addresseeOf, commandLine } from './command-line.js';
import type { DetectorCommand } from './definition.js';
import { DetectorExchange } from './exchange.js';

export interface CommanderOptions {
  /** The running Meshtastic commanders. They hold the channel keys, and know the way to a gateway. */
  meshCommanders?: () => Commander[];
}

type Order = Pick<Command, 'entity' | 'params'>;

/** A radio drops a text that comes within 2 s of the last. */
const SPACING_MS = 2500;
const MAX_DETECTORS = 1000;

function checkConfirmed({ name }: DetectorCommand, { entity, params }: Order): void {
  if (params.confirm !== addresseeOf(entity))
    throw new InputError('invalid', `${name} is destructive: params.confirm must be the detector's ID`);
}

export class AntihunterCommander implements Commander<Line[]> {
  readonly commands: CommandSet = {
    protocol: PROTOCOL,
    spacingMs: SPACING_MS,
    quotas: [
      { count: 30, ms: MINUTE },
      { count: 8, ms: MINUTE, perTarget: true },
    ],
    types: DETECTOR_COMMANDS.map((type) => ({
      ...type,
      check: (order, link) => this.check(type, order, link),
    })),
    resolve: (entity) => (isEveryone(entity) ? entity : entityOfDetector(addresseeOf(entity))),
  };

  /** The mesh channel on which each detector, and any at all, was last heard. */
  private readonly channels = new RecentMap<string, string>(MAX_DETECTORS);

  constructor(private readonly options: CommanderOptions = {}) {}

  begin(command: Command, link: CommandLink): Exchange<Line[]> {
    const type = DETECTOR_COMMANDS.find(({ name }) => name === command.name)!;
    return new DetectorExchange(type, command, (line) => this.framesOf(line, command, link));
  }

  noteChannel(lines: Line[], channel: string): void {
    for (const { node } of lines) {
      if (node === undefined) continue;
      this.channels.set(entityOfDetector(node), channel);
      this.channels.set(everyoneOn(PROTOCOL), channel);
    }
  }

  private check(type: DetectorCommand, order: Order, link: CommandLink): void {
    if (type.destructive) checkConfirmed(type, order);
    commandLine(type, order);
    if (link.over !== 'meshtastic') return;
    // Only the way is in question, so any text will do.
    const text = this.asText('STATUS', order);
    this.byMesh(({ commands }) => commands.types.find(({ name }) => name === text.name)!.check?.(text, link));
  }

  private framesOf(line: string, command: Command, link: CommandLink): OutgoingFrame[] {
    if (link.over !== 'meshtastic') return [{ topic: 'radio/text/send', payload: Buffer.from(line) }];
    return this.byMesh((mesh) =>
      mesh.begin({ ...command, ...this.asText(line, command) }, link).frames(0, 0),
    );
  }

  private asText(text: string, { entity, params }: Order): Order & { name: string } {
    // Anyone can claim a detector's ID on a public channel, and must not draw a key or a credential there.
    const channel = params.channel ?? ('confirm' in params ? undefined : this.channels.get(entity));
    return {
      entity: everyoneOn('meshtastic'),
      name: 'send_text',
      params: { text, ...(channel && { channel }) },
    };
  }

  /** By the first that can, since only one may have heard a gateway or been given the channel's key. */
  private byMesh<Result>(work: (mesh: Commander) => Result): Result {
    const objections: unknown[] = [];
    for (const mesh of this.options.meshCommanders?.() ?? []) {
      try {
        return work(mesh);
      } catch (error) {
        objections.push(error);
      }
    }
    if (objections.length === 0)
      throw new InputError('no_link', 'To send over the mesh, a meshtastic node must be running');
    throw objections.find((error) => codeOf(error) !== 'no_gateway') ?? objections[0];
  }
}
