import { type Command, isEveryone } from '../../../model/command.js';
import type { Exchange, Progress } from '../../../model/commander.js';
import type { OutgoingFrame } from '../../../model/frame.js';
import type { Json } from '../../../model/observation.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import { entityOfKey } from '../address.js';
import { ERROR, REQUEST } from './codes.js';
import type { CompanionFrame } from './parse.js';
import { ROOT_TOPIC } from './topic.js';

export interface Outcome {
  ok: boolean;
  detail?: string;
  data?: object;
}

/** One request and its answer. */
export interface Step {
  request(attempt: number): Buffer;
  /** The contact whose route is forgotten before the last attempt, so that this one floods. */
  resetPath?: Buffer;
  /** What is awaited once it is on the air. */
  awaiting?: string;
  /** `isOwn` says that the session traced the frame to this command. */
  outcomeOf(decoded: CompanionFrame, isOwn: boolean): Outcome | 'transmitted' | undefined;
}

const USUAL_WAIT_MS = 7 * SECOND;
const LONGEST_WAIT_MS = 5 * MINUTE;
/** The radio's estimate is of airtime, and leaves out the way to it and back. */
const WAIT_MARGIN_MS = SECOND;

const CAUSES: Partial<Record<number, string>> = {
  [ERROR.unsupported]: "The radio's firmware does not have this command",
  [ERROR.notFound]: "It is not among the radio's contacts; wait for its advert",
  [ERROR.tableFull]: "The radio's send queue is full",
  [ERROR.badState]: 'The radio is busy',
  [ERROR.fileIo]: 'The radio could not write to its storage',
  [ERROR.illegalArgument]: 'The radio refused a parameter',
};
const PASSING_ERRORS: number[] = [ERROR.tableFull, ERROR.badState];

function causeOf(error: number, request: number | undefined): string {
  if (error === ERROR.notFound && request === REQUEST.sendChannelText) return 'The radio has no such channel';
  return CAUSES[error] ?? `The radio refused it with error ${error}`;
}

/** Takes a command through its steps, such as a login and then a request for telemetry. */
export class CompanionExchange implements Exchange<CompanionFrame> {
  private at = 0;

  constructor(
    private readonly command: Pick<Command, 'id' | 'entity'>,
    private readonly steps: Step[],
  ) {}

  frames(attempt: number, attemptsLeft: number): OutgoingFrame[] {
    const step = this.steps[this.at]!;
    const reset = step.resetPath && attempt > 0 && attemptsLeft === 0 ? [step.resetPath] : [];
    return [...reset, step.request(attempt)].map((payload) => ({ topic: ROOT_TOPIC, payload }));
  }

  hear(decoded: CompanionFrame): Progress | undefined {
    const { command, request } = decoded.context;
    if (request === REQUEST.resetPath) return undefined;
    const isOwn = command === this.command.id;
    const step = this.steps[this.at]!;

    const outcome = step.outcomeOf(decoded, isOwn);
    if (outcome === 'transmitted') return { kind: 'transmitted' };
    if (outcome?.ok && this.at + 1 < this.steps.length) {
      this.at++;
      return { kind: 'next', detail: outcome.detail ?? '' };
    }
    if (outcome) return this.answer(decoded, outcome);
    return isOwn ? this.progressAtRadio(decoded, step) : undefined;
  }

  private progressAtRadio(decoded: CompanionFrame, { awaiting }: Step): Progress | undefined {
    switch (decoded.event) {
      case 'MSG_SENT': {
        const suggestedMs = Math.min(decoded.suggested_timeout || USUAL_WAIT_MS, LONGEST_WAIT_MS);
        return { kind: 'waiting', detail: awaiting, waitMs: suggestedMs + WAIT_MARGIN_MS };
      }
      case 'ERROR': {
        const { error_code: error = 0, context } = decoded;
        const detail = causeOf(error, context.request);
        return this.answer(decoded, { ok: false, detail }, PASSING_ERRORS.includes(error));
      }
      case 'DISABLED':
        return this.answer(decoded, { ok: false, detail: "This is turned off in the radio's firmware" });
      default:
        return undefined;
    }
  }

  private answer(
    { context: { self } }: CompanionFrame,
    { data, ...outcome }: Outcome,
    retry = false,
  ): Progress {
    const entity = self && isEveryone(this.command.entity) ? entityOfKey(self) : this.command.entity;
    const result = { entity, ...outcome, ...(data && { data: data as Record<string, Json> }) };
    return { kind: 'answer', result, retry };
  }
}
