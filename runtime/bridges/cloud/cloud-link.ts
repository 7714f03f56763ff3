import { EventEmitter } from 'node:events';
import type { CloudMethod, RunningCloudLink } from '../../features/cloud/cloud.js';
import type { Site } from '../../features/site.js';
import { CloudPermissions, type CloudStatus } from '../../model/api/cloud.js';
import {
  type Claim,
  CLOUD_CHANNELS,
  CLOUD_EVENTS,
  RPC_CODES,
  RpcError,
  type RpcParams,
} from '../../model/cloud.js';
import type { Issuer } from '../../model/command.js';
import { InputError, messageOf } from '../../model/errors.js';
import { mayLeave } from '../../model/restrictions.js';
import { settingsReader } from '../../model/schema.js';
import { MINUTE } from '../../model/time.js';
import { CLOUD_TIMING, type CloudTiming, type Connection, Connector } from './connector.js';
import { resetDevices } from './device-command.js';
import { EventQueue } from './event-queue.js';
import { eventOf } from './events.js';
import { stationMethods } from './methods.js';
import { Pairing } from '../../features/cloud/pairing.js';
import type { Call, Notice } from './read-message.js';
import type { Ending, Session } from './session.js';
import { namesPasserBy, waivedBy } from './sharing.js';

export interface LinkOptions {
  /** From `cloudUrlOf`. */
  url: string;
  caFile?: string;
  timing?: CloudTiming;
}

const readPermissions = settingsReader(CloudPermissions);

const WARNINGS_PER_MINUTE = 10;

/** A site's link to its cloud. */
export class CloudLink extends EventEmitter<{ change: [] }> implements RunningCloudLink {
  private permissions = readPermissions({});
  private withheld = 0;
  private warnings = 0;
  private timer?: NodeJS.Timeout;
  private readonly issuer: Issuer;
  private readonly pairing: Pairing;
  private readonly events: EventQueue;
  private readonly connector: Connector;
  private readonly methods: Map<string, CloudMethod>;

  constructor(
    private readonly site: Site,
    private readonly options: LinkOptions,
  ) {
    super();
    const { url, caFile, timing = CLOUD_TIMING } = options;
    const onChange = (): void => void this.emit('change');
    this.issuer = { via: 'cloud', from: new URL(url).host };
    this.pairing = new Pairing(site, url);
    this.events = new EventQueue(site.store.outbox, this.pairing, onChange);
    this.methods = stationMethods(
      () => ({ site, issuer: this.issuer, permissions: this.permissions, patienceMs: timing.commandMs }),
      (channels) => (this.events.channels = channels),
    );
    this.connector = new Connector({
      ...{ url, caFile, timing, onChange, pairing: this.pairing, warn: this.warn },
      run: (call) => this.run(call),
      onAuthenticated: (session) => this.onAuthenticated(session),
      onIdentity: (notice) => void this.applyIdentity(notice).catch(this.warn),
      onEnded: (ending) => this.onEnded(ending),
    });
  }

  /** Events can be queued from then on. */
  async load(): Promise<void> {
    await this.pairing.load();
  }

  /** Dials out. It may be called again. */
  start(): void {
    if (this.timer) return;
    this.site.cloud.link = this;
    // Members of a cloud at another address are not this one's.
    if (!this.pairing.grant) this.site.members.clear().catch(this.warn);
    this.timer = setInterval(() => this.tick(), MINUTE);
    this.connector.start();
  }

  async stop(): Promise<void> {
    if (this.site.cloud.link === this) this.site.cloud.link = undefined;
    clearInterval(this.timer);
    await this.connector.stop();
  }

  configure(permissions: CloudPermissions): void {
    this.permissions = permissions;
    this.events.waived = waivedBy(permissions);
    void this.site.members.configure(permissions);
  }

  get status(): Connection & { waiting: number } {
    return { ...this.connector.connection, waiting: this.events.waiting };
  }

  get claim(): Claim | undefined {
    return this.pairing.grant ? undefined : this.pairing.claim;
  }

  async describe(): Promise<Omit<CloudStatus, 'methods'>> {
    const oldestWaitingAt = await this.events.oldestTime();
    const { grant } = this.pairing;
    return {
      ...this.status,
      address: this.options.url,
      claimed: grant !== undefined,
      claimedAt: grant?.claimedAt,
      stationName: this.site.members.stationName,
      oldestWaitingAt,
      withheld: this.withheld,
      channels: [...this.events.channels],
      permissions: this.permissions,
    };
  }

  /** Takes an observation or an alarm change. `key` names the log entry that it came from. */
  async report(payload: unknown, key?: string): Promise<void> {
    const { waived } = this.events;
    const event = eventOf(payload, key, this.site, waived);
    if (!event || !this.pairing.grant) return;
    const { method, params, restrictions } = event;
    if (!mayLeave(restrictions, waived) || namesPasserBy(params)) this.withheld++;
    else await this.events.add({ method, params, restrictions, channel: CLOUD_EVENTS[method] }, event.key);
  }

  async notify(method: string, params: object, key?: string): Promise<void> {
    if (!this.pairing.grant) throw new InputError('conflict', 'The station has not been claimed yet');
    await this.events.add({ method, params }, key && `${key} ${JSON.stringify(params)}`);
  }

  async call(method: string, params: RpcParams | undefined, timeoutMs: number): Promise<unknown> {
    const { session } = this.connector;
    if (!session?.authenticated) throw new RpcError(RPC_CODES.unavailable, 'The cloud is not connected');
    return session.peer.call(method, params, timeoutMs).catch(({ code, message }: RpcError) => {
      throw new RpcError(code, this.connector.printable(message));
    });
  }

  async unlink(): Promise<void> {
    const forgetting = this.forget();
    this.connector.reconnect('An administrator has unlinked the station');
    await forgetting;
  }

  private async forget(): Promise<void> {
    await Promise.all([this.pairing.forget(), this.site.members.clear()]);
  }

  private async run({ id, method, params }: Call): Promise<unknown> {
    // During a deploy, the nodes that answer are about to come back.
    await this.site.commands.deployed();
    const run = this.methods.get(method) ?? this.site.cloud.methods.get(method);
    if (run) return run(params, id !== undefined);
    throw new RpcError(RPC_CODES.unknownMethod, `There is no method ${JSON.stringify(method.slice(0, 128))}`);
  }

  private onAuthenticated(session: Session): void {
    void this.site.members.confirm();
    this.deliverOver(session);
  }

  /** After one round trip, by when the cloud has named the owner and chosen its channels. */
  private deliverOver({ socket, peer }: Session): void {
    const transmit = (method: string, params: object): Promise<void> => {
      peer.notify(method, params);
      return socket.receipt();
    };
    socket.receipt().then(
      () => this.events.deliver(transmit),
      () => undefined,
    );
  }

  private async applyIdentity(notice: Notice): Promise<void> {
    const { type, ownerId } = notice;
    const queue = this.pairing.grant?.queue;
    const applying = Promise.all([
      this.site.members.apply(notice, this.permissions),
      type === 'identity_sync' && typeof ownerId === 'string' && this.pairing.noteOwner(ownerId),
    ]);
    if (queue !== this.pairing.grant?.queue) {
      void this.events.pause();
      this.deliverOver(this.connector.session!);
    }
    await applying;
  }

  private async onEnded(ending: Ending): Promise<void> {
    this.events.channels = CLOUD_CHANNELS;
    await this.events.pause();
    if (ending.kind === 'claimed') await this.pairing.accept(ending.token);
    else if (ending.kind !== 'lost') await this.forget();
    if (ending.kind === 'reset' && this.permissions.allowFactoryReset)
      void resetDevices(this.site, this.issuer, this.warn);
  }

  private tick(): void {
    this.warnings = 0;
    if (this.connector.session?.authenticated) void this.site.members.confirm();
  }

  private readonly warn = (error: unknown): void => {
    if (this.warnings++ < WARNINGS_PER_MINUTE)
      this.site.options.log.warn(`Cloud: ${this.connector.printable(messageOf(error))}`);
  };
}
