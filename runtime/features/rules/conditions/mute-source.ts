import { SECOND } from '../../../model/time.js';
import type { Context } from '../detector.js';

const PREFIX = 'source/';
/** Fewer devices than this may well have failed each by itself. */
const CROWD = 3;
const INPUTS_APPEAR_MS = 15 * SECOND;

export const isAboutSource = (subject: string): boolean => subject.startsWith(PREFIX);

/**
 * A source that is connected but delivers nothing calls itself silent only after its own limit, which may be far
 * longer than its devices'. When they fall overdue together, it is blamed in their place.
 */
export class MuteSources {
  constructor(private readonly context: Pick<Context, 'signals' | 'world'>) {}

  /** `countDevices` counts those behind the source that have no alarm of their own. */
  takesBlame(name: string | undefined, limitMs: number, countDevices: () => number): boolean {
    const { signals, world } = this.context;
    const source = world.sources().find((each) => each.name === name);
    if (!source || source.lastFrameAt === null) return false;
    const subject = PREFIX + source.name;
    const { lastFrameAt } = source;
    if (signals.get(subject)) return true;
    const devices = world.clocks.wall() - lastFrameAt >= limitMs / 2 ? countDevices() : 0;
    if (devices < CROWD) return false;
    const template = 'Nothing arrives from {source}, so {detail} are silent';
    const data = { source: source.name, lastFrameAt, detail: `${devices} devices` };
    signals.hold({ subject, time: world.clocks.wall(), cause: String(lastFrameAt), template, data });
    return true;
  }

  /** The first frame ends it, and the devices then get time to report. */
  tick(): void {
    const { signals, world } = this.context;
    for (const { name, lastFrameAt } of world.sources()) {
      const standing = signals.get(PREFIX + name);
      if (!standing || lastFrameAt === null || standing.data.lastFrameAt === lastFrameAt) continue;
      world.uptime.noteOutage(name);
      signals.release(standing.subject);
    }
    if (world.uptime.steadyMs() < INPUTS_APPEAR_MS) return;
    const present = world.sources().map(({ name }) => PREFIX + name);
    signals.withdraw(({ subject }) => isAboutSource(subject) && !present.includes(subject));
  }
}
