import type { Command, CommandLink } from '../../model/command.js';
import type { Commander, CommandSet, Exchange } from '../../model/commander.js';
import type { Decoder, Frame, Interpretation } from '../../model/frame.js';
import { RecentMap } from '../shared/recent-map.js';
import { PROTOCOL } from './address.js';
import { AntihunterCommander, type CommanderOptions } from './commands/commander.js';
import { type Delivery, deliveryOf, TEXT_RADIO_TOPICS } from './delivery.js';
import { Observer } from './facts/observer.js';
import type { Line } from './line.js';
import { type Context, readDelivery } from './reader.js';

export interface AntihunterOptions extends CommanderOptions {
  /** For someone who reads a file of their own, in which the tokens stand anyway. */
  showTokens?: boolean;
}

const MAX_ROUTES = 1000;

/** AntiHunter detectors, from Meshtastic's message observations and from lines of text. Other text yields nothing. */
export class AntihunterDecoder implements Decoder<Line[]>, Commander<Line[]> {
  readonly protocol = PROTOCOL;
  private readonly observer = new Observer();
  private readonly contexts = new RecentMap<string, Context>(MAX_ROUTES);
  /** What `parse` found besides the lines. It takes effect only in `interpret`. */
  private readonly findings = new WeakMap<Line[], { delivery: Delivery; context: Context }>();

  private readonly commander: AntihunterCommander;

  constructor(private readonly options: AntihunterOptions = {}) {
    this.commander = new AntihunterCommander(options);
  }

  get commands(): CommandSet {
    return this.commander.commands;
  }

  begin(command: Command, link: CommandLink): Exchange<Line[]> {
    return this.commander.begin(command, link);
  }

  brokerTraits(): Pick<CommandLink, 'over'> {
    return { over: 'meshtastic' };
  }

  parse(frame: Frame): Line[] {
    const delivery = deliveryOf(frame);
    const { lines, context } = readDelivery(delivery, this.contexts.get(delivery.route));
    for (const line of lines)
      if ('token' in line && !this.options.showTokens)
        Object.defineProperty(line, 'token', { enumerable: false });
    this.findings.set(lines, { delivery, context });
    return lines;
  }

  interpret(lines: Line[], frame: Frame): Interpretation {
    const { delivery, context } = this.findings.get(lines) ?? { delivery: deliveryOf(frame), context: {} };
    this.contexts.set(delivery.route, context);
    if (delivery.channel) this.commander.noteChannel(lines, delivery.channel);
    const observations = lines.flatMap((line) =>
      line.node === undefined ? [] : this.observer.observe(line, delivery, frame.replay === true),
    );
    return { observations };
  }

  /** Any text parses, so this claims only what a detector wrote. */
  inspect(frame: Frame): object | undefined {
    const lines = frame.topic?.startsWith(TEXT_RADIO_TOPICS) ? this.parse(frame) : [];
    return lines.some(({ node }) => node) ? { lines } : undefined;
  }
}
