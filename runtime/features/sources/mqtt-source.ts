import { EventEmitter } from 'node:events';
import type { Broker, IncomingMessage } from '../../links/mqtt/broker.js';
import type { SourceStatus } from '../../model/api/status.js';
import { InputError, messageOf } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { RateMeter } from '../../support/rate-meter.js';
import { openCursor } from '../delivery/follower.js';
import type { Site } from '../site.js';
import type { Source } from './sources.js';

export interface MqttSourceSettings {
  id: string;
  name: string;
  topics: string[];
  /** 0 never calls it silent. */
  silentAfterMs: number;
}

export const journalCursorOf = (sourceId: string): string => `journal/${sourceId}`;

const MAX_ROOT_LEVELS = 7;

/** MQTT has no wildcard for several leading levels, which a Meshtastic root needs. A leading `*` stands for that. */
function withEveryRoot(filter: string): string[] {
  if (!filter.startsWith('*/')) return [filter];
  return Array.from(
    { length: MAX_ROOT_LEVELS },
    (_unused, index) => '+/'.repeat(index + 1) + filter.slice(2),
  );
}

/** Journals what a subscription receives, and watches for silence. */
export class MqttSource
  extends EventEmitter<{ status: [SourceStatus]; refused: [InputError] }>
  implements Source
{
  private readonly rate = new RateMeter(SECOND);
  private openingSite!: Promise<Site>;
  private ready?: Promise<Site>;
  private site?: Site;
  private unsubscribe?: () => void;
  private timer?: NodeJS.Timeout;
  private lastFrameAt: number | null = null;
  private quietSince = performance.now();
  private refreshes = 0;
  private lastCommit?: Promise<void>;
  private writeFailure?: string;
  private announced = '';

  constructor(
    private readonly broker: Broker,
    private readonly settings: MqttSourceSettings,
  ) {
    super();
  }

  get status(): SourceStatus {
    const { id, name, topics } = this.settings;
    return {
      id,
      name,
      address: this.broker.address,
      topics,
      ...this.condition(),
      lastFrameAt: this.lastFrameAt,
      framesPerMinute: this.rate.total(),
    };
  }

  /** Called on every deploy, before `start`, so that a site which failed to open is tried again. */
  journalTo(openingSite: Promise<Site>): void {
    this.openingSite = openingSite;
  }

  start(): void {
    this.joinSite().catch((error: unknown) => this.noteFailure(error));
    if (this.unsubscribe) return;
    this.unsubscribe = this.broker.subscribe(this.settings.topics.flatMap(withEveryRoot), (message) =>
      this.receive(message),
    );
    this.broker.on('status', this.check).on('refused', this.countRefusal);
    this.timer = setInterval(this.check, SECOND);
  }

  stop(): void {
    this.unsubscribe?.();
    this.unsubscribe = undefined;
    this.broker.off('status', this.check).off('refused', this.countRefusal);
    clearInterval(this.timer);
    this.site?.sources.running.delete(this);
  }

  /** The cursor must exist before the first frame, or its reader would begin after it. */
  private joinSite(): Promise<Site> {
    return (this.ready ??= this.openingSite
      .then(async (site) => {
        await openCursor(site.store, journalCursorOf(this.settings.id), site.store.journal);
        this.lastFrameAt ??= (await site.store.journal.lastTimeOf(this.settings.id)) ?? null;
        if (this.unsubscribe) site.sources.running.add(this);
        this.writeFailure = undefined;
        return (this.site = site);
      })
      .catch((error: unknown) => {
        this.ready = undefined;
        throw error;
      }));
  }

  /** The hot path: frames of one commit share one promise, and are accounted for together. */
  private receive(message: IncomingMessage, time = Date.now()): Promise<void> {
    if (!this.site) return this.watch(this.joinSite().then(() => this.receive(message, time)));
    const { topic, payload, packetId, redelivered } = message;
    const commit = this.site.store.journal.append({
      source: this.settings.id,
      time,
      topic,
      payload,
      packetId,
      redelivered,
    });
    this.rate.add(1);
    this.lastFrameAt = time;
    return commit === this.lastCommit ? commit : this.watch((this.lastCommit = commit));
  }

  private watch(commit: Promise<void>): Promise<void> {
    commit.then(
      () => {
        this.quietSince = performance.now();
        this.refreshes = 0;
        this.writeFailure = undefined;
      },
      (error: unknown) => this.noteFailure(error),
    );
    return commit;
  }

  private noteFailure(error: unknown): void {
    this.writeFailure = `Cannot store what arrives: ${messageOf(error)}`;
  }

  private condition(): Pick<SourceStatus, 'state' | 'detail'> {
    if (this.writeFailure) return { state: 'disconnected', detail: this.writeFailure };
    const { silentAfterMs } = this.settings;
    const silent = silentAfterMs > 0 && performance.now() - this.quietSince >= silentAfterMs;
    return silent && this.broker.status.state === 'connected' ? { state: 'silent' } : this.broker.status;
  }

  private readonly check = (): void => {
    const { state, detail } = this.condition();
    if (`${state} ${detail}` !== this.announced) {
      this.announced = `${state} ${detail}`;
      this.emit('status', this.status);
    }
    // A broker can lose a subscription and keep the connection. A site that is just quiet is asked ever more rarely.
    const quietMs = performance.now() - this.quietSince;
    if (state === 'silent' && quietMs >= this.settings.silentAfterMs * 2 ** this.refreshes) {
      this.refreshes++;
      this.broker.refresh();
    }
  };

  /** Every source of a broker hears its refusals; the first one counts and reports them. */
  private readonly countRefusal = (code: string, message: string): void => {
    const peers = [...(this.site?.sources.running ?? [])];
    const first = peers.find((peer) => peer instanceof MqttSource && peer.broker === this.broker);
    if (first !== this) return;
    this.site?.store.counters.add('rejected', code);
    this.emit('refused', new InputError(code, message));
  };
}
