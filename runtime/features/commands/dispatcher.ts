import { type CommandLink, protocolOf } from '../../model/command.js';
import { InputError, messageOf } from '../../model/errors.js';
import type { Clocks } from '../alarms/board.js';
import type { CommandTable } from './command-table.js';
import type { Errand } from './errand.js';
import { linkKey, type Outlet } from './links.js';
import { Pace } from './pace.js';
import { patienceOf } from './plan.js';

/** Those that have timed out, and still listen for a late answer. */
const MAX_OVERDUE = 200;

const keyOf = ({ command }: Errand): string => linkKey(protocolOf(command.entity), command.link);

/** Hands queued commands to their links as the rate limits allow, and keeps their deadlines. */
export class Dispatcher {
  /** By id, oldest first. */
  readonly errands = new Map<string, Errand>();
  readonly outlets = new Map<string, Outlet>();
  /** Kept when a link goes, so that a redeploy does not shorten a pause. */
  private readonly paces = new Map<string, Pace>();
  private timer?: NodeJS.Timeout;
  private woken = false;
  private stopped = false;

  constructor(
    private readonly table: CommandTable,
    private readonly clocks: Clocks,
    private readonly onDone: (errand: Errand) => void,
  ) {}

  /** Returns a function that takes the link away again. What is queued for it then waits for its return. */
  attach(outlet: Outlet): () => void {
    const { protocol, name } = outlet.describe();
    const key = linkKey(protocol, name);
    if (this.outlets.has(key))
      throw new InputError('conflict', `Another commands node already offers the ${protocol} link ${name}`);
    this.outlets.set(key, outlet);
    this.wake();
    return () => {
      this.outlets.delete(key);
      for (const errand of this.openOn(key)) errand.recall();
      this.wake();
    };
  }

  describe(outlet: Outlet): CommandLink {
    const link = this.linkOf(outlet);
    const open = this.openOn(linkKey(link.protocol, link.name));
    return { ...link, queued: open.filter(({ phase }) => phase === 'queued').length };
  }

  openOn(key: string): Errand[] {
    return [...this.errands.values()].filter((errand) => errand.open && keyOf(errand) === key);
  }

  /** Something has changed, such as a link's state. */
  wake(): void {
    if (this.woken) return;
    this.woken = true;
    setImmediate(() => {
      this.woken = false;
      this.advance();
    });
  }

  /** Does all that is due. */
  advance(): void {
    if (this.stopped) return;
    const now = this.clocks.monotonic();
    const errands = [...this.errands.values()];
    for (const errand of errands) if (errand.phase !== 'done' && errand.deadline <= now) errand.expire();
    const overdue = errands.filter(({ phase }) => phase === 'overdue');
    for (const errand of overdue.slice(0, -MAX_OVERDUE)) errand.expire();

    let nextAt = Infinity;
    const haltsFirst = (a: Errand, b: Errand): number => Number(!a.plan.halts) - Number(!b.plan.halts);
    for (const errand of errands.sort(haltsFirst)) {
      if (errand.phase === 'queued') nextAt = Math.min(nextAt, this.offer(errand, now));
      if (errand.phase !== 'done') nextAt = Math.min(nextAt, errand.deadline);
      else if (this.errands.delete(errand.command.id)) this.onDone(errand);
    }
    clearTimeout(this.timer);
    if (nextAt < Infinity) this.timer = setTimeout(() => this.advance(), Math.ceil(nextAt - now)).unref();
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
    this.errands.clear();
  }

  /** A link that rides on another protocol's is silenced with it, just as it shares its pause. */
  private linkOf(outlet: Outlet): ReturnType<Outlet['describe']> {
    const link = outlet.describe();
    const carrier = link.over === undefined ? undefined : this.outlets.get(linkKey(link.over, link.name));
    return carrier?.describe().receiveOnly ? { ...link, receiveOnly: true } : link;
  }

  /** Starts an attempt if its link can take one. Otherwise it says when to look again. */
  private offer(errand: Errand, now: number): number {
    const { link: name, detail } = errand.command;
    const outlet = this.outlets.get(keyOf(errand));
    const link = outlet && this.linkOf(outlet);
    const waitingForLink = `Waiting for ${name} to connect, for up to ${patienceOf(errand.plan)}`;
    const waitFor = (what: string): void => {
      if (detail !== what) errand.update({ detail: what });
    };

    if (link?.receiveOnly) {
      errand.fail(`The link ${name} is receive-only`);
    } else if (!outlet || !link?.ready) {
      waitFor(waitingForLink);
    } else {
      const key = linkKey(link.over ?? link.protocol, name);
      const pace = this.paces.get(key) ?? new Pace();
      const readyAt = pace.readyAt(errand, outlet.spacingMs);
      if (readyAt > now) {
        // After an attempt, why there is to be another says more.
        if (!detail || detail === waitingForLink) waitFor(`Waiting for its turn on ${name}`);
        return readyAt;
      }
      this.paces.set(key, pace);
      pace.note(errand, now);
      void this.send(errand, outlet);
    }
    return Infinity;
  }

  private async send(errand: Errand, outlet: Outlet): Promise<void> {
    const attempt = errand.hand();
    try {
      await this.table.save(errand.command);
    } catch (error) {
      if (errand.isAt(attempt))
        errand.fail(`It was not sent, since it could not be stored: ${messageOf(error)}`);
      return;
    }
    if (this.stopped || !errand.isAt(attempt)) return;
    if (outlet.describe().ready)
      outlet.emit(structuredClone(errand.command), { id: errand.command.id, attempt });
    else errand.recall();
  }
}
