import type { Method } from '../../model/tracking.js';
import { Collection } from '../../store/collection.js';
import type { Store } from '../../store/store.js';
import type { Calibration } from './engine/calibration.js';
import type { Locator } from './engine/locator.js';

export type Learnt = ReturnType<Locator['learnt']>;

/** Whose learning it is. */
export interface Learner {
  nodeId: string;
  method: Method;
}

interface Lesson {
  id: string;
  method: Method;
  learnt: Learnt;
}

const MAX_LESSONS = 16;
const CALIBRATION_ID = 'current';

const idOf = ({ nodeId, method }: Learner): string => `${method}/${nodeId}`;

/** What the site knows of its radio conditions: a survey's calibration, and what each track node has learnt. */
export class Knowledge {
  calibration?: Calibration;
  /** Rises when what was learnt is forgotten, so that an engine that still holds it cannot save it again. */
  generation = 0;
  private readonly storedCalibration: Collection<{ id: string; calibration: Calibration }>;
  private readonly storedLessons: Collection<Lesson>;
  /** The most recently saved come last. */
  private lessons: Lesson[] = [];

  constructor({ writer }: Store) {
    this.storedCalibration = new Collection(writer, 'tracking-calibration', 1);
    // The slack is for nodes that save at the same moment.
    this.storedLessons = new Collection(writer, 'tracking-lessons', 2 * MAX_LESSONS);
  }

  async load(): Promise<void> {
    this.calibration = (await this.storedCalibration.get(CALIBRATION_ID))?.calibration;
    this.lessons = await this.storedLessons.all();
  }

  async setCalibration(calibration: Calibration | undefined): Promise<void> {
    if (calibration) await this.storedCalibration.put({ id: CALIBRATION_ID, calibration });
    else await this.storedCalibration.remove(CALIBRATION_ID);
    this.calibration = calibration;
  }

  /** A new node starts from what another has learnt, so importing the flow again loses nothing. */
  learntBy(learner: Learner): Learnt | undefined {
    const own = this.lessons.find(({ id }) => id === idOf(learner));
    return (own ?? this.lessons.filter(({ method }) => method === learner.method).at(-1))?.learnt;
  }

  async remember(learner: Learner, learnt: Learnt): Promise<void> {
    const lesson = { id: idOf(learner), method: learner.method, learnt };
    const all = [...this.lessons.filter(({ id }) => id !== lesson.id), lesson];
    this.lessons = all.slice(-MAX_LESSONS);
    await Promise.all([
      this.storedLessons.removeMany(all.slice(0, -MAX_LESSONS).map(({ id }) => id)),
      this.storedLessons.put(lesson),
    ]);
  }

  async forgetLearnt(): Promise<void> {
    this.generation++;
    this.lessons = [];
    await this.storedLessons.removeMany((await this.storedLessons.all()).map(({ id }) => id));
  }
}
