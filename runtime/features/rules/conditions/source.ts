import type { SourceStatus } from '../../../model/api/status.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import type { Context, Detector, When } from '../detector.js';
import { durationText } from '../template.js';

/** Time for a reconnect, and for inputs to appear after a start. */
const GRACE_MS = 15 * SECOND;
/** Inputs of one broker whose last frames are this close fell silent for one reason. */
const SAME_OUTAGE_MS = 5 * MINUTE;

const isDown = ({ state }: SourceStatus): boolean => state === 'connecting' || state === 'disconnected';
const downSubject = ({ address }: SourceStatus): string => `${address.slice(0, 300)}/down`;
const silentSubject = ({ id }: SourceStatus): string => `${id}/silent`;

export function source(_when: When<'source'>, { signals, world }: Context): Detector {
  const { clocks } = world;
  const startedAt = clocks.monotonic();
  let downSince = new Map<string, number>();

  /** One alarm for all inputs of a broker. */
  function judgeConnections(sources: SourceStatus[]): void {
    const now = clocks.monotonic();
    const down = sources.filter(isDown);
    downSince = new Map(down.map(downSubject).map((subject) => [subject, downSince.get(subject) ?? now]));
    for (const subject of sources.map(downSubject)) if (!downSince.has(subject)) signals.release(subject);
    for (const [subject, since] of downSince) {
      if (now - since < GRACE_MS) continue;
      const inputs = down.filter((input) => downSubject(input) === subject);
      const { address, detail = 'no answer' } = inputs[0]!;
      signals.hold({
        subject,
        time: clocks.wall(),
        template: 'No connection for {source}: {detail}',
        data: { source: inputs.map(({ name }) => name).join(', '), address, detail },
      });
    }
  }

  function judgeSilence(input: SourceStatus, sources: SourceStatus[]): void {
    const { name, address, state, lastFrameAt } = input;
    const subject = silentSubject(input);
    const standing = signals.get(subject);
    if (lastFrameAt === null) return;
    // Only a frame ends it: after a restart, an input counts as connected until its silence has lasted again.
    if (standing) return standing.data.lastFrameAt === lastFrameAt ? undefined : signals.release(subject);
    const isBlamed = (other: SourceStatus): boolean =>
      other.address === address &&
      Math.abs(Number(signals.get(silentSubject(other))?.data.lastFrameAt) - lastFrameAt) <= SAME_OUTAGE_MS;
    if (state !== 'silent' || sources.some(isBlamed)) return;
    signals.hold({
      subject,
      time: clocks.wall(),
      template: 'Nothing has arrived from {source} for {duration}',
      data: {
        source: name,
        address,
        lastFrameAt,
        duration: durationText(Math.max(0, clocks.wall() - lastFrameAt)),
      },
    });
  }

  return {
    tick() {
      const sources = world.sources();
      judgeConnections(sources);
      for (const input of sources) judgeSilence(input, sources);
      if (clocks.monotonic() - startedAt < GRACE_MS) return;
      const subjects = [...sources.map(downSubject), ...sources.map(silentSubject)];
      signals.withdraw(({ subject }) => !subjects.includes(subject));
    },
  };
}
