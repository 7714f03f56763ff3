import { randomUUID } from 'node:crypto';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../model/errors.js';
import {
  type ChangedFloorPlan,
  type FloorPlan,
  type FloorPlanChange,
  MAX_PLAN_RECEIVERS,
  type NewFloorPlan,
} from '../../model/floor-plan.js';
import { Collection } from '../../store/collection.js';
import type { Store } from '../../store/store.js';
import { notFound } from '../route.js';
import { inspectImage } from './image.js';

const MAX_PLANS = 20;
const GUESSED_WIDTH_M = 30;

/** Each plan is a document in the store, and an image file in `folder`. */
export class FloorPlans {
  private readonly documents: Collection<FloorPlan>;
  private lastChange: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly folder: string,
  ) {
    this.documents = new Collection(store.writer, 'floor plans', MAX_PLANS);
  }

  all(): Promise<FloorPlan[]> {
    return this.documents.all();
  }

  async find(id: string): Promise<FloorPlan> {
    return (await this.documents.get(id)) ?? notFound(`floor plan ${id}`);
  }

  fileOf({ id, image }: FloorPlan): string {
    return join(this.folder, `${id}.${image.format}`);
  }

  async add(file: Buffer, { widthM, ...settings }: NewFloorPlan): Promise<FloorPlan> {
    const plan: FloorPlan = {
      id: randomUUID(),
      ...settings,
      widthM: widthM ?? GUESSED_WIDTH_M,
      rotationDeg: 0,
      opacity: 0.8,
      scaled: widthM !== undefined,
      image: inspectImage(file),
      receivers: [],
    };
    await mkdir(this.folder, { recursive: true });
    try {
      // The file is on the disk first, so that a power cut leaves no plan without its image.
      await writeFile(this.fileOf(plan), file, { flush: true });
      await this.documents.put(plan);
    } catch (error) {
      await rm(this.fileOf(plan), { force: true });
      throw error;
    }
    return plan;
  }

  change(id: string, { place = [], ...settings }: FloorPlanChange): Promise<ChangedFloorPlan> {
    return this.inTurn(async () => {
      const { entities } = this.store;
      const before = await this.find(id);
      const ids = new Set(place.map((receiver) => receiver.id));
      for (const entity of ids) if (!entities.get(entity)) notFound(`entity ${entity}`);
      const staying = before.receivers.filter((entity) => entities.profileOf(entity).fixedPosition);
      const receivers = [...new Set([...staying, ...ids])];
      if (receivers.length > MAX_PLAN_RECEIVERS)
        throw new InputError('limit_reached', `A floor plan holds at most ${MAX_PLAN_RECEIVERS} receivers`);

      const plan = { ...before, ...settings, receivers, scaled: before.scaled || 'widthM' in settings };
      const left = (await this.all())
        .filter((other) => other.id !== id && other.receivers.some((entity) => ids.has(entity)))
        .map((other) => ({ ...other, receivers: other.receivers.filter((entity) => !ids.has(entity)) }));
      await this.documents.put(plan, ...left);
      for (const { id: entity, lat, lon } of place) {
        const fixedPosition = { ...entities.profileOf(entity).fixedPosition, lat, lon };
        await entities.changeProfile(entity, { fixedPosition });
      }
      return { plan, placed: [...ids].flatMap((entity) => entities.get(entity) ?? []) };
    });
  }

  remove(id: string): Promise<void> {
    return this.inTurn(async () => {
      const plan = await this.find(id);
      await this.documents.remove(id);
      await rm(this.fileOf(plan), { force: true });
    });
  }

  /** A change reads a plan and writes it back, so two at once would lose one. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.lastChange.then(work, work);
    this.lastChange = result;
    return result;
  }
}
