import { EventEmitter } from 'node:events';
import type { LinkStatus } from '../../links/link.js';
import type { SourceStatus } from '../../model/api/status.js';
import { type InputError, messageOf } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import type { ArrivingFrame } from '../../store/journal.js';
import { RateMeter } from '../../support/rate-meter.js';
import { openCursor } from '../delivery/follower.js';
import type { Site } from '../site.js';
import type { Source } from './sources.js';

export type SourceDescription = Pick<SourceStatus, 'id' | 'name' | 'address' | 'topics' | 'radio'>;

export const journalCursorOf = (readerId: string): string => `journal/${readerId}`;

/** Journals what a link receives, and watches for silence. */
export abstract class JournalSource
  extends EventEmitter<{ status: [SourceStatus]; refused: [InputError] }>
  implements Source
{
  readonly id: string;
  readonly name: string;
  protected site?: Site;
  private readonly rate = new RateMeter(SECOND);
  private readonly newReaders = new Set<string>();
  private openingSite!: Promise<Site>;
  private ready?: Promise<Site>;
  private detach?: () => void;
  private timer?: NodeJS.Timeout;
  private lastFrameAt: number | null = null;
  private quietSince = performance.now();
  private silences = 0;
  private lastCommit?: Promise<void>;
  private writeFailure?: string;
  private announced = '';

  /** A `silentAfterMs` of 0 never calls it silent. */
  constructor(
    protected readonly description: SourceDescription,
    private readonly link: { readonly status: LinkStatus },
    public silentAfterMs: number,
  ) {
    super();
    this.id = description.id;
    this.name = description.name;
  }

  get status(): SourceStatus {
    return {
      ...this.description,
      ...this.condition(),
      lastFrameAt: this.lastFrameAt,
      framesPerMinute: this.rate.total(),
    };
  }

  protected get running(): boolean {
    return this.detach !== undefined;
  }

  /** Each reader calls this on every deploy, before `start`, so that a site which failed to open is tried again. */
  journalTo(openingSite: Promise<Site>, readerId: string = this.id): void {
    this.openingSite = openingSite;
    if (!this.site) this.newReaders.add(readerId);
  }

  /** Resolves once it is among the site's sources, or has failed to join them. */
  async start(): Promise<void> {
    const joining = this.joinSite();
    this.detach ??= this.attach();
    this.timer ??= setInterval(this.check, SECOND);
    await joining.catch((error: unknown) => this.noteFailure(error));
  }

  stop(): void {
    this.detach?.();
    clearInterval(this.timer);
    this.detach = this.timer = undefined;
    this.site?.sources.running.delete(this);
  }

  /** Begins to listen to the link. Returns a function that ends that. */
  protected abstract attach(): () => void;

  /** Called when it falls silent, and then ever more rarely, since a site may just be quiet. */
  protected onSilence(): void {}

  /** The hot path: frames of one commit share one promise, and are accounted for together. */
  protected journal(frame: Omit<ArrivingFrame, 'source' | 'time'>, time = Date.now()): Promise<void> {
    if (!this.site) return this.watch(this.joinSite().then(() => this.journal(frame, time)));
    const { store, presence } = this.site;
    const source = this.id;
    const commits = presence.privacy
      .screen(frame)
      .map(({ topic, payload, packetId, redelivered, retained }) =>
        store.journal.append({ source, time, topic, payload, packetId, redelivered, retained }),
      );
    const commit = commits.length === 1 ? commits[0]! : Promise.all(commits).then(() => undefined);
    this.rate.add(1);
    this.lastFrameAt = time;
    return commit === this.lastCommit ? commit : this.watch((this.lastCommit = commit));
  }

  protected readonly check = (): void => {
    const { state, detail } = this.condition();
    if (`${state} ${detail}` !== this.announced) {
      this.announced = `${state} ${detail}`;
      this.emit('status', this.status);
    }
    const quietMs = performance.now() - this.quietSince;
    if (state === 'silent' && quietMs >= this.silentAfterMs * 2 ** this.silences) {
      this.silences++;
      this.onSilence();
    }
  };

  /** A cursor must exist before the first frame, or its reader would begin after it. */
  private joinSite(): Promise<Site> {
    return (this.ready ??= this.openingSite
      .then(async (site) => {
        const { store } = site;
        for (const reader of this.newReaders) await openCursor(store, journalCursorOf(reader), store.journal);
        this.lastFrameAt ??= (await store.journal.lastTimeOf(this.id)) ?? null;
        if (this.running) site.sources.running.add(this);
        this.writeFailure = undefined;
        return (this.site = site);
      })
      .catch((error: unknown) => {
        this.ready = undefined;
        throw error;
      }));
  }

  private watch(commit: Promise<void>): Promise<void> {
    commit.then(
      () => {
        this.quietSince = performance.now();
        this.silences = 0;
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
    const silent = this.silentAfterMs > 0 && performance.now() - this.quietSince >= this.silentAfterMs;
    return silent && this.link.status.state === 'connected' ? { state: 'silent' } : this.link.status;
  }
}
