import type { Command, CommandLink } from '../../model/command.js';
import type { Commander, CommandSet, Exchange } from '../../model/commander.js';
import { FactIds } from '../../model/fact-ids.js';
import type { Decoder, Frame, Interpretation } from '../../model/frame.js';
import { PROTOCOL } from './address.js';
import { CompanionCommander, type CommanderOptions } from './companion/commander.js';
import { interpretEvent } from './companion/facts.js';
import { type CompanionFrame, parseFrame } from './companion/parse.js';

export type MeshcoreFrame = CompanionFrame;

/** What a MeshCore companion radio says, and the commands that it takes. */
export class MeshcoreDecoder implements Decoder<MeshcoreFrame>, Commander<MeshcoreFrame> {
  readonly protocol = PROTOCOL;
  readonly commands: CommandSet;
  private readonly commander: CompanionCommander;
  private readonly ids = new FactIds();

  /** Throws `InputError` on a stored password that it cannot read. */
  constructor(options: CommanderOptions = {}) {
    this.commander = new CompanionCommander(options);
    this.commands = this.commander.commands;
  }

  parse(frame: Frame): MeshcoreFrame {
    return parseFrame(frame);
  }

  interpret(decoded: MeshcoreFrame, frame: Frame): Interpretation {
    return interpretEvent(decoded, frame, this.ids);
  }

  begin(command: Command, link: CommandLink): Exchange<MeshcoreFrame> {
    return this.commander.begin(command, link);
  }
}
