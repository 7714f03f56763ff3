import { type Command, isEveryone } from '../../../model/command.js';
import type { Exchange, Progress } from '../../../model/commander.js';
import type { OutgoingFrame } from '../../../model/frame.js';
import { entityOfDetector } from '../address.js';
import type { DetectorLine, Line } from '../line.js';
import { addresseeOf, commandLine, EVERYONE } from './command-line.js';
import { revealToken } from './conceal.js';
import type { DetectorCommand } from './definition.js';
import { type Verdict, verdictOn } from './verdicts.js';

const MAX_ANSWERED = 500;

/** Each line answers one command. */
const taken = new WeakSet<Line>();

const answer = (node: string, verdict: Verdict): Progress => ({
  kind: 'answer',
  result: { entity: entityOfDetector(node), ...verdict },
});

export class DetectorExchange implements Exchange<Line[]> {
  readonly newestFirst = true;
  private readonly addressee: string;
  private readonly answered = new Set<string>();
  #token: string | undefined;

  constructor(
    private readonly type: DetectorCommand,
    private readonly command: Pick<Command, 'entity' | 'params'>,
    private readonly carry: (line: string) => OutgoingFrame[],
  ) {
    this.addressee = addresseeOf(command.entity);
    this.#token = command.params.token as string | undefined;
  }

  frames(): OutgoingFrame[] {
    const type = this.lacksToken ? { name: 'ERASE_REQUEST' } : this.type;
    return this.carry(commandLine(type, this.command, this.#token));
  }

  hear(lines: Line[]): Progress[] {
    return lines.flatMap((line) => {
      const progress = taken.has(line) ? undefined : this.progressBy(line);
      if (progress) taken.add(line);
      return progress ?? [];
    });
  }

  private get lacksToken(): boolean {
    const { credential } = this.type;
    return !this.#token && (credential === 'required' || (!!credential && 'key' in this.command.params));
  }

  private progressBy(line: Line): Progress | undefined {
    const { name, reply } = this.type;
    if (name === 'TRIANGULATE_START' && line.node !== this.addressee) return this.hearPeers(line);
    if (line.node === undefined || !this.isAddressed(line.node)) return undefined;
    if (this.lacksToken) return this.hearToken(line);
    if (name === 'ERASE_FORCE') return this.hearErasing(line);
    const verdict = verdictOn(line, reply) ?? (name === 'TRIANGULATE_START' ? this.leading(line) : undefined);
    if (verdict?.ok && isEveryone(this.command.entity)) this.noteAnswered(line.node);
    return verdict && answer(line.node, verdict);
  }

  private isAddressed(node: string): boolean {
    if (this.addressee === EVERYONE) return !this.answered.has(node);
    const newId = this.type.name === 'CONFIG_NODEID' && (this.command.params.id as string).toUpperCase();
    return node === this.addressee || node === newId;
  }

  private noteAnswered(node: string): void {
    if (this.answered.size < MAX_ANSWERED) this.answered.add(node);
  }

  private hearToken(line: DetectorLine): Progress | undefined {
    if (line.kind !== 'erase_token') return undefined;
    if (!line.token) return answer(line.node, verdictOn(line, { kind: 'erase_token' })!);
    this.#token = revealToken(line.token);
    return this.#token ? { kind: 'next', detail: 'It issued a token' } : undefined;
  }

  /** The firmware acknowledges a wipe as complete even when it has failed. Only `ERASE_COMPLETE` proves it. */
  private hearErasing(line: DetectorLine): Progress | undefined {
    if (line.kind === 'erase' && line.event === 'complete')
      return answer(line.node, { ok: true, detail: 'Erased' });
    const verdict = verdictOn(line, this.type.reply);
    if (verdict?.ok)
      return { kind: 'waiting', detail: 'It has tried; waiting for proof that the wipe worked' };
    return verdict && answer(line.node, verdict);
  }

  /** The leader acknowledges nothing, but its call to the others, or their answers, show that it has begun. */
  private hearPeers(line: Line): Progress | undefined {
    const isCall = line.kind === 'command' && line.target === EVERYONE && line.name === 'TRIANGULATE_START';
    if (isCall || (line.kind === 'ack' && line.name === 'TRI_START'))
      return answer(this.addressee, { ok: true, detail: 'STARTED' });
    return undefined;
  }

  private leading(line: DetectorLine): Verdict | undefined {
    const isMeasuring =
      line.kind === 'tri_data' && line.mac === (this.command.params.mac as string).toUpperCase();
    return isMeasuring ? { ok: true, detail: 'STARTED' } : verdictOn(line, { kind: 'ack', name: 'TRI' });
  }
}
