import { type Command, type CommandLink, type Guards, protocolOf } from '../../model/command.js';
import type { Commander, Exchange, Progress } from '../../model/commander.js';
import { InputError, messageOf } from '../../model/errors.js';
import type { OutgoingFrame } from '../../model/frame.js';
import type { Observation } from '../../model/observation.js';
import type { Log } from '../../support/log.js';
import { checkParams, objectionTo } from './admission.js';
import { typeIn } from './catalogue.js';
import type { Dispatcher } from './dispatcher.js';
import type { Errand } from './errand.js';
import { checkGuards } from './guards.js';
import { type AttemptRef, linkKey } from './links.js';

export interface HeardFrame {
  protocol: string;
  decoded: object;
  observations: Observation[];
  replay: boolean;
  /** Absent for a frame that did not come through the journal. */
  place?: { reader: string; seq: number };
}

interface Listener {
  protocol: string;
  kind: CommandLink['kind'];
  exchange: Exchange;
  /** The journal's end when the exchange began. Nothing before that can be its answer. */
  beganAt: number;
  /** By reader, the last frame that it has been shown. */
  shown: Map<string, number>;
}

function isNews({ beganAt, shown }: Listener, { place, replay }: HeardFrame): boolean {
  if (!place) return !replay;
  const last = shown.get(place.reader) ?? beganAt;
  if (place.seq <= (replay ? last : beganAt)) return false;
  shown.set(place.reader, Math.max(last, place.seq));
  return true;
}

/** What the nodes of a flow tell the service about an attempt: its encoding, its writing and its answers. */
export class Exchanges {
  private readonly listeners = new Map<Errand, Listener>();

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly journal: { lastSeq: number },
    private readonly log: Log,
    private readonly guards: () => Guards,
  ) {}

  get listening(): boolean {
    return this.listeners.size > 0;
  }

  /** False once it has been answered, cancelled or overtaken by another attempt. */
  isCurrent({ id, attempt }: AttemptRef): boolean {
    return this.dispatcher.errands.get(id)?.isAt(attempt) ?? false;
  }

  /** An attempt is encoded once, however many copies a flow makes of it. `payload` is as the flow left it. */
  encode(ref: AttemptRef, commander: Commander, payload: unknown): OutgoingFrame[] {
    const errand = this.dispatcher.errands.get(ref.id);
    if (!errand?.isAt(ref.attempt) || errand.reached !== 'nothing') return [];
    if (protocolOf(errand.command.entity) !== commander.commands.protocol) return [];
    try {
      const { exchange } = this.listeners.get(errand) ?? this.begin(errand, commander, payload);
      const frames = exchange.frames(errand.failures, errand.plan.retries - errand.failures);
      errand.encoded(frames.length);
      if (frames.length === 0) errand.written(exchange.unanswered ?? false);
      return frames;
    } catch (error) {
      const refusal = this.scrubbed(errand, error);
      errand.fail(refusal.message);
      throw refusal;
    }
  }

  /** For an attempt that is current. */
  async write(
    { id, attempt }: AttemptRef,
    write: () => Promise<void> | void,
    kind?: CommandLink['kind'],
  ): Promise<void> {
    const errand = this.dispatcher.errands.get(id)!;
    const listener = this.listeners.get(errand);
    if (kind && listener && listener.kind !== kind) return;
    try {
      if (!listener) throw new InputError('invalid', "Its protocol's node must come before the output node");
      errand.writing();
      await write();
    } catch (error) {
      const refusal = this.scrubbed(errand, error);
      const cause = `It could not be sent: ${refusal.message}`;
      const mayPass = !(error instanceof InputError) || error.code === 'unavailable';
      if (this.isCurrent({ id, attempt }) && !(mayPass && errand.retry(cause))) errand.abandon(cause);
      throw refusal;
    }
    if (this.isCurrent({ id, attempt })) errand.written(listener.exchange.unanswered ?? false);
    this.dispatcher.wake();
  }

  hear(frame: HeardFrame): void {
    const listeners = [...this.listeners].filter(([, { protocol }]) => protocol === frame.protocol);
    if (listeners[0]?.[1].exchange.newestFirst) listeners.reverse();
    for (const [errand, listener] of listeners) {
      if (errand.phase === 'done' || !isNews(listener, frame)) continue;
      try {
        for (const progress of [listener.exchange.hear(frame.decoded, frame.observations) ?? []].flat())
          errand.note(this.fitToShow(errand, progress));
      } catch (error) {
        // The frame itself is sound, and must still reach the store.
        const cause = `Its answer could not be read: ${this.scrubbed(errand, error).message}`;
        this.log.warn(`Command ${errand.command.name}: ${cause}`);
        errand.abandon(cause);
        this.dispatcher.wake();
      }
    }
  }

  forget(errand: Errand): void {
    this.listeners.delete(errand);
  }

  clear(): void {
    this.listeners.clear();
  }

  private begin(errand: Errand, commander: Commander, payload: unknown): Listener {
    const { command, secrets } = errand;
    const { entity, name, params: given = {} } = Object(payload) as Partial<Command>;
    if (entity !== command.entity || name !== command.name)
      throw new InputError('invalid', "A flow may change a command's params, but not its entity or name");
    const set = commander.commands;
    const type = typeIn(set, name);
    const params = checkParams(type, secrets.reveal(type.params, given));
    const shown = secrets.hide(type.params, params);
    checkGuards(this.guards(), type, params);
    errand.plan.guards = type.guards?.(params);
    const link = this.dispatcher.describe(this.dispatcher.outlets.get(linkKey(set.protocol, command.link))!);
    const objection = objectionTo({ set, type, entity, params }, link);
    if (objection) throw objection;
    if (JSON.stringify(shown) !== JSON.stringify(command.params)) errand.update({ params: shown });

    const exchange = commander.begin({ ...command, params }, link);
    const listener = {
      protocol: set.protocol,
      kind: link.kind,
      exchange,
      beganAt: this.journal.lastSeq,
      shown: new Map(),
    };
    this.listeners.set(errand, listener);
    return listener;
  }

  private scrubbed({ secrets }: Errand, error: unknown): InputError {
    return new InputError(
      error instanceof InputError ? error.code : 'internal',
      secrets.scrub(messageOf(error)),
    );
  }

  private fitToShow({ secrets }: Errand, progress: Progress): Progress {
    if (progress.kind === 'transmitted') return progress;
    if (progress.kind !== 'answer') return { ...progress, detail: secrets.scrub(progress.detail)! };
    const { entity, ok, detail, data } = progress.result;
    // Through JSON, so that what cannot be stored is refused here and not in a commit that others share.
    const said = JSON.parse(JSON.stringify({ detail, data })) as Record<string, string>;
    return { ...progress, result: { entity, ok, ...secrets.scrub(said) } };
  }
}
