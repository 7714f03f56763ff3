import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { User } from '../../model/api/accounts.js';
import type { CommandSettings } from '../../model/api/commands.js';
import {
  type Command,
  type CommandLink,
  type CommandRequest,
  DEFAULT_GUARDS,
  type Guards,
  isEveryone,
  type Issuer,
  protocolOf,
} from '../../model/command.js';
import type { CommandType } from '../../model/commander.js';
import type { Entity } from '../../model/entity.js';
import { InputError, messageOf } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import type { Store } from '../../store/store.js';
import type { Log } from '../../support/log.js';
import { notFound } from '../route.js';
import { admit, type Admitted, checkRequest } from './admission.js';
import { setOf } from './catalogue.js';
import { CommandTable } from './command-table.js';
import { Dispatcher } from './dispatcher.js';
import { Errand } from './errand.js';
import { Exchanges } from './exchanges.js';
import { barredBy, strictest } from './guards.js';
import {
  type Candidate,
  chooseLink,
  firstSuitable,
  hasHeard,
  linkKey,
  MAX_OPEN_PER_LINK,
  rankLinks,
} from './links.js';
import { type Plan, planOf } from './plan.js';
import { type CommandClocks, fateOf, type Resumption, systemClocks } from './restart.js';
import { Secrets } from './secrets.js';

const LONGEST_DEPLOY_MS = 5 * SECOND;
const SITE_IS_RECEIVE_ONLY = 'The site is set to receive only';

interface Events {
  change: [Command];
  issue: [Command];
  end: [Command];
  refuse: [request: unknown, Issuer, error: unknown];
  settings: [CommandSettings];
}

/** The one way by which anything is sent to a device. */
export class Commands extends EventEmitter<Events> {
  receiveOnly = false;
  guards = DEFAULT_GUARDS;
  readonly table: CommandTable;
  readonly dispatcher: Dispatcher;
  readonly exchanges: Exchanges;
  private deploy?: { ended: Promise<void>; end(): void };
  private readonly savedSettings: Collection<CommandSettings & { id: string }>;
  private readonly savedGuards: Collection<{ id: string; guards: Guards }>;

  constructor(
    private readonly store: Store,
    log: Log,
    private readonly clocks: CommandClocks = systemClocks,
  ) {
    super();
    this.setMaxListeners(0);
    this.table = new CommandTable(store, log);
    this.dispatcher = new Dispatcher(this.table, clocks, (errand) => this.exchanges.forget(errand));
    this.exchanges = new Exchanges(this.dispatcher, store.journal, log, () => this.guards);
    this.savedSettings = new Collection(store.writer, 'command settings', 1);
    this.savedGuards = new Collection(store.writer, 'command guards', 1);
  }

  async load(): Promise<void> {
    this.receiveOnly = (await this.savedSettings.get('site'))?.receiveOnly ?? false;
    this.guards = (await this.savedGuards.get('site'))?.guards ?? DEFAULT_GUARDS;
    const machine = await this.clocks.machine();
    for (const { command, resumption } of await this.table.open()) {
      const now = this.clocks.wall();
      const fate = fateOf(command, resumption, machine, now);
      if ('plan' in fate) this.track(command, fate.plan, new Secrets(), resumption).queue(fate);
      else this.endAtRestart({ ...command, detail: undefined, ...fate.ending, closedAt: now });
    }
    this.failBarred();
    this.store.entities.on('remove', this.onEntityRemoved);
    this.dispatcher.wake();
  }

  async stop(): Promise<void> {
    this.store.entities.off('remove', this.onEntityRemoved);
    this.endDeploy();
    this.dispatcher.stop();
    this.exchanges.clear();
    await this.table.stop();
  }

  /** The links and protocols are about to go and come back. Until they have, a request waits and is not refused. */
  beginDeploy(): void {
    this.endDeploy();
    let end!: () => void;
    const ended = new Promise<void>((resolve) => (end = resolve));
    setTimeout(end, LONGEST_DEPLOY_MS).unref();
    this.deploy = { ended, end };
  }

  endDeploy(): void {
    this.deploy?.end();
  }

  /** Resolves when no deploy is under way. */
  async deployed(): Promise<void> {
    await this.deploy?.ended;
  }

  links(): CommandLink[] {
    return [...this.dispatcher.outlets.values()]
      .map((outlet) => this.dispatcher.describe(outlet))
      .map((link) => ({ ...link, receiveOnly: link.receiveOnly || this.receiveOnly }));
  }

  /** Throws what `issue` would for the request itself, whatever the state of the links. */
  check(request: CommandRequest, user?: User): CommandType {
    const admitted = this.admit(request, user);
    const links = rankLinks(this.candidatesFor(admitted), request.link);
    if (links.length > 0) firstSuitable(admitted, links);
    return admitted.type;
  }

  /** Resolves once the command is stored and queued. */
  async issue(request: CommandRequest, issuer: Issuer, user?: User): Promise<Command> {
    try {
      return await this.enqueue(request, issuer, user);
    } catch (error) {
      this.emit('refuse', request, issuer, error);
      throw error;
    }
  }

  async get(id: string): Promise<Command | undefined> {
    return this.dispatcher.errands.get(id)?.command ?? (await this.table.get(id));
  }

  /** Resolves when it has ended, in whatever way; never, if the site closes first. */
  async closed(id: string): Promise<Command> {
    if (!this.dispatcher.errands.get(id)?.open) return (await this.get(id)) ?? notFound(`command ${id}`);
    return new Promise((resolve) => {
      const onChange = (command: Command): void => {
        if (command.id !== id || command.closedAt === undefined) return;
        this.off('change', onChange);
        resolve(command);
      };
      this.on('change', onChange);
    });
  }

  /** Nothing more is sent for it. What has gone out cannot be called back. */
  async cancel(id: string, by: string): Promise<Command> {
    const errand = this.dispatcher.errands.get(id);
    if (!errand?.open) {
      if (!(await this.get(id))) notFound(`command ${id}`);
      throw new InputError('conflict', 'The command has already ended');
    }
    const mayBeOut = errand.command.sentAt !== undefined || errand.reached !== 'nothing';
    errand.abandon(`Cancelled by ${by}${mayBeOut ? ', but it may have gone out already' : ''}`);
    await this.table.settled();
    return errand.command;
  }

  async configure({ receiveOnly }: CommandSettings): Promise<void> {
    // Silence takes effect at once, even if the disk then fails.
    if (receiveOnly) {
      this.receiveOnly = true;
      this.failBarred();
    }
    await this.savedSettings.put({ id: 'site', receiveOnly });
    this.receiveOnly = receiveOnly;
    this.emit('settings', { receiveOnly });
  }

  async setGuards(guards: Guards): Promise<void> {
    // What is forbidden is so at once, even if the disk then fails.
    this.guards = strictest([this.guards, guards]);
    this.failBarred();
    await this.savedGuards.put({ id: 'site', guards });
    this.guards = guards;
  }

  private async enqueue(request: CommandRequest, issuer: Issuer, user?: User): Promise<Command> {
    await this.deploy?.ended;
    const machine = await this.clocks.machine();
    const admitted = this.admit(request, user);
    if (this.receiveOnly) throw new InputError('receive_only', SITE_IS_RECEIVE_ONLY);
    const link = chooseLink(admitted, this.candidatesFor(admitted), request.link);
    if (admitted.type.halts) this.cancelOvertaken(admitted);
    if (!this.hasRoom(link, admitted))
      throw new InputError('queue_full', `${link.name} already has ${MAX_OPEN_PER_LINK} commands under way`);

    const secrets = new Secrets();
    const command: Command = {
      id: randomBytes(16).toString('hex'),
      entity: admitted.entity,
      name: admitted.type.name,
      params: secrets.hide(admitted.type.params, admitted.params),
      status: 'queued',
      link: link.name,
      issuer,
      attempts: 0,
      issuedAt: this.clocks.wall(),
      results: [],
    };
    const plan = planOf(admitted);
    const resumption = plan.destructive || secrets.any ? undefined : { ...machine, plan };
    const errand = this.track(command, plan, secrets, resumption);
    try {
      await this.table.save(command, resumption);
    } catch (error) {
      this.dispatcher.errands.delete(command.id);
      this.table.withdraw(command.id);
      throw new InputError('unavailable', `The command could not be stored: ${messageOf(error)}`);
    }
    this.emit('issue', command);
    if (errand.open) {
      errand.queue();
      this.emit('change', command);
      this.dispatcher.advance();
    }
    return errand.command;
  }

  private endAtRestart(command: Command): void {
    void this.table.save(command);
    this.emit('end', command);
  }

  private admit(request: CommandRequest, user?: User): Admitted {
    const protocol = protocolOf(checkRequest(request).entity);
    return admit(setOf(protocol), request, {
      user,
      known: () => this.store.entities.all().filter(({ namespace }) => namespace === protocol),
      links: this.links(),
      guards: this.guards,
    });
  }

  private candidatesFor({ set, entity }: Admitted): Candidate[] {
    const { entities } = this.store;
    // A link that is borrowed from another protocol may have none of this one's devices behind it.
    const devicesFor = ({ over }: CommandLink): (Entity | undefined)[] =>
      over && isEveryone(entity)
        ? entities.all().filter(({ namespace }) => namespace === set.protocol)
        : [entities.get(entity)];
    return [...this.dispatcher.outlets.values()]
      .map((outlet) => ({ outlet, link: this.dispatcher.describe(outlet) }))
      .filter(({ link }) => link.protocol === set.protocol)
      .map(({ outlet, link }) => ({
        link,
        heardDevice: devicesFor(link).some((one) => hasHeard(outlet, one)),
      }));
  }

  private track(command: Command, plan: Plan, secrets: Secrets, resumption?: Resumption): Errand {
    const errand = new Errand(command, plan, secrets, this.clocks, () => {
      // One that was already on the air when the switch was set gets no further attempt.
      const bar = errand.phase === 'queued' && this.barTo(errand);
      if (bar) return errand.fail(bar);
      const isUntouched = errand.open && errand.command.attempts === 0;
      void this.table.save(errand.command, isUntouched ? resumption : undefined);
      this.dispatcher.wake();
      this.emit('change', errand.command);
      if (!errand.open) this.emit('end', errand.command);
    });
    this.dispatcher.errands.set(command.id, errand);
    return errand;
  }

  private barTo({ plan }: Errand): string | undefined {
    return this.receiveOnly ? SITE_IS_RECEIVE_ONLY : barredBy(this.guards, plan.guards);
  }

  private failBarred(): void {
    for (const errand of this.dispatcher.errands.values()) {
      const bar = errand.unsent && this.barTo(errand);
      if (bar) errand.fail(bar);
    }
  }

  /** Those that halt are counted apart, so that a full queue cannot keep one out. */
  private hasRoom({ protocol, name }: CommandLink, { type }: Admitted): boolean {
    const open = this.dispatcher.openOn(linkKey(protocol, name));
    return open.filter(({ plan }) => plan.halts === type.halts).length < MAX_OPEN_PER_LINK;
  }

  /** Whatever would reach the device after it could set it going again. */
  private cancelOvertaken({ set, type, entity }: Admitted): void {
    for (const errand of this.dispatcher.errands.values()) {
      const other = errand.command.entity;
      const overlaps = other === entity || isEveryone(other) || isEveryone(entity);
      if (protocolOf(other) === set.protocol && overlaps && errand.unsent && !errand.plan.halts)
        errand.fail(`Cancelled by ${type.name}`);
    }
  }

  private readonly onEntityRemoved = (entity: string): void => {
    for (const errand of this.dispatcher.errands.values())
      if (errand.command.entity === entity) errand.abandon('The device was deleted');
    this.table.deleteOf(entity);
    this.dispatcher.wake();
  };
}
