import { randomUUID } from 'node:crypto';
import type { PointRequest, SurveyPart, UploadQuery, WalkRequest } from '../../../model/api/survey.js';
import { InputError, messageOf } from '../../../model/errors.js';
import { SECOND } from '../../../model/time.js';
import type { Receiver } from '../../../model/tracking.js';
import { CachedCollection } from '../../../store/cached-collection.js';
import { Collection } from '../../../store/collection.js';
import { JobLine } from '../../../support/job-line.js';
import { notFound } from '../../route.js';
import type { Site } from '../../site.js';
import { type Content, contentOf, omitted, receiversIn } from './content.js';
import { storedFixes, storedSignals } from './history.js';
import { MAX_PARTS, MAX_POINT_SIGHTINGS, MAX_SIGNALS, MAX_WALK_ROWS, overLimit } from './limits.js';
import type { PartJob } from './part-worker.js';
import { placedReceivers } from './placed.js';

export interface StoredPart {
  id: string;
  part: SurveyPart;
  /** Absent while it is being recorded. */
  packed?: string;
  /** Where its receivers stood when it was added. */
  stood: Receiver[];
}

type Point = Extract<SurveyPart, { kind: 'point' }>;

/** For the last signals of a point to reach the store. */
const GRACE_MS = 2 * SECOND;
const NOTHING_YET = { signals: 0, receivers: 0, places: [], omissions: [] };

const newPart = (by: string): typeof NOTHING_YET & { id: string; addedAt: number; by: string } => ({
  ...NOTHING_YET,
  id: randomUUID(),
  addedAt: Date.now(),
  by,
});

const isRecording = (part: SurveyPart): part is Point => part.kind === 'point' && part.recording;

/**
 * The parts of a site's survey. Each keeps its own copy of its signals. A point that is being recorded is only a
 * stretch of time: its signals are copied from history once that is over, so a restart in between loses none.
 */
export class Survey {
  private readonly stored: CachedCollection<StoredPart>;
  private readonly jobs = new JobLine<PartJob, Content>(
    'runtime/features/tracking/survey/part-worker.js',
    overLimit,
  );
  private lastTurn: Promise<unknown> = Promise.resolve();
  private loaded = false;
  private timer?: NodeJS.Timeout;

  constructor(private readonly site: Site) {
    this.stored = new CachedCollection(
      new Collection<StoredPart>(site.store.writer, 'survey parts', MAX_PARTS),
      () => {},
    );
  }

  /** Differs after every change. */
  get revision(): number {
    return this.stored.revision;
  }

  /** Completes the recordings that are over, and looks out for the end of the others. */
  resume(): void {
    this.inTurn(() => {}).catch((error: unknown) =>
      this.site.options.log.warn(`A survey point is not saved yet: ${messageOf(error)}`),
    );
  }

  async stop(): Promise<void> {
    await this.lastTurn;
    clearTimeout(this.timer);
  }

  async list(): Promise<SurveyPart[]> {
    const parts = await this.inTurn(() => this.parts());
    return Promise.all(parts.map(async (part) => (isRecording(part) ? this.soFar(part) : part)));
  }

  snapshot(): Promise<{ revision: number; parts: StoredPart[] }> {
    return this.inTurn(() => ({ revision: this.revision, parts: this.stored.all() }));
  }

  recordPoint({ entity, lat, lon, forS }: PointRequest, by: string): Promise<SurveyPart> {
    return this.inTurn(async () => {
      if (this.parts().some((part) => isRecording(part) && part.entity === entity))
        throw new InputError(
          'conflict',
          `${entity} is being recorded at another point: wait, or remove that one`,
        );
      this.checkRoomFor(1);
      const from = Date.now();
      const range = { entity, from, to: from + forS * SECOND };
      const part: Point = {
        ...newPart(by),
        kind: 'point',
        ...range,
        places: [{ lat, lon }],
        recording: true,
      };
      await this.stored.put({ id: part.id, part, stood: [] });
      this.awaitNextEnd();
      return part;
    });
  }

  async addWalk(range: WalkRequest, by: string): Promise<SurveyPart> {
    if (range.from >= range.to) throw new InputError('invalid', 'body.from must be before body.to');
    const { reader } = this.site.store;
    const signals = await storedSignals(reader, range, MAX_WALK_ROWS);
    const fixes = await storedFixes(reader, range, MAX_WALK_ROWS);
    return this.add({ ...newPart(by), kind: 'walk', ...range }, { walk: { signals, fixes } });
  }

  addUpload(bytes: Buffer, { name, splitAt }: UploadQuery, by: string): Promise<SurveyPart> {
    const receivers = new Set(this.site.tracking.receivers().map(({ id }) => id));
    const candidates = this.site.store.entities
      .all()
      .map(({ id, name }) => ({ id, name, isReceiver: receivers.has(id) }));
    const usualNames = splitAt ? ['first.csv', 'second.csv'] : ['survey.csv'];
    const names = usualNames.map((usual, index) => name[index] || usual);
    return this.add(
      { ...newPart(by), kind: 'file', names },
      { upload: { bytes, names, splitAt, candidates } },
    );
  }

  remove(id: string): Promise<void> {
    return this.inTurn(async () => {
      if (!(await this.stored.remove(id))) notFound(`survey part ${id}`);
    });
  }

  private parts(): SurveyPart[] {
    return this.stored.all().map(({ part }) => part);
  }

  private get room(): number {
    return MAX_SIGNALS - this.parts().reduce((sum, { signals }) => sum + signals, 0);
  }

  private checkRoomFor(signals: number): void {
    if (signals > this.room)
      throw new InputError(
        'limit_reached',
        `A survey keeps at most ${MAX_SIGNALS} signals; remove a part first`,
      );
  }

  /** One at a time, each after the recordings that are over have been completed. */
  private inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.lastTurn.then(() => this.catchUp()).then(work);
    this.lastTurn = result.catch(() => undefined);
    return result;
  }

  private async catchUp(): Promise<void> {
    if (!this.loaded) await this.stored.load();
    this.loaded = true;
    for (const point of this.parts().filter(isRecording))
      if (Date.now() >= point.to + GRACE_MS) await this.complete(point);
    this.awaitNextEnd();
  }

  private awaitNextEnd(): void {
    clearTimeout(this.timer);
    // A clock that was set back must not ask for a longer wait than a timer can hold.
    const waits = this.parts()
      .filter(isRecording)
      .map(({ from, to }) => to - Math.max(from, Date.now()) + GRACE_MS);
    if (waits.length > 0) this.timer = setTimeout(() => this.resume(), Math.max(0, Math.min(...waits)));
  }

  private async soFar(point: Point): Promise<Point> {
    const { items } = await storedSignals(this.site.store.reader, point, MAX_POINT_SIGHTINGS);
    return { ...point, signals: items.length, receivers: receiversIn(items).length };
  }

  private async complete(point: Point): Promise<void> {
    const { room } = this;
    const { items, omissions } = await storedSignals(this.site.store.reader, point, MAX_POINT_SIGHTINGS);
    const samples = items.slice(0, room).map((signal) => ({ ...signal, ...point.places[0]! }));
    const content = contentOf(samples, [
      ...omissions,
      ...omitted('over_limit', items.length - samples.length),
    ]);
    await this.save({ ...point, recording: false }, { ...content, places: point.places });
  }

  private async add(part: SurveyPart, job: PartJob): Promise<SurveyPart> {
    const content = await this.jobs.run(job);
    return this.inTurn(() => {
      this.checkRoomFor(content.signals);
      return this.save(part, content);
    });
  }

  private async save(heading: SurveyPart, { packed, heardBy, ...summary }: Content): Promise<SurveyPart> {
    const part = { ...heading, ...summary, receivers: heardBy.length };
    const stood = placedReceivers(this.site).filter(({ id }) => heardBy.includes(id));
    await this.stored.put({ id: part.id, part, packed, stood });
    return part;
  }
}
