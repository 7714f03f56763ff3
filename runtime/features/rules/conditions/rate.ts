import { SECOND } from '../../../model/time.js';
import { BoundedMap } from '../../../support/bounded-map.js';
import type { Context, Detector, When } from '../detector.js';
import { durationText } from '../template.js';
import { wildcard } from '../wildcard.js';
import { findingOf, followSamples, type Sample } from './samples.js';

/** A window keeps only the extremes of this many slices, however fast a device reports. */
const SLICES = 32;
/** An alarm holds down to this share of the change, so that one right at the limit does not flap. */
const HOLDING_SHARE = 0.9;

type Point = Pick<Sample, 'time' | 'value'>;

interface Slice {
  start: number;
  low: Point;
  high: Point;
}

function withPoint(known: Slice[], point: Point, windowMs: number): Slice[] {
  const slices = known.filter(({ start }) => start <= point.time).slice(-SLICES - 1);
  const last = slices.at(-1);
  if (!last || point.time - last.start >= windowMs / SLICES) {
    slices.push({ start: point.time, low: point, high: point });
  } else {
    if (point.value <= last.low.value) last.low = point;
    if (point.value >= last.high.value) last.high = point;
  }
  return slices;
}

export function rate(when: When<'rate'>, context: Context): Detector {
  const { signals, world } = context;
  const windowMs = when.withinS * SECOND;
  /** Monotonic: when each alarm's change was last seen. */
  const seenAt = new BoundedMap<number>();
  /** Alarms from before the start. The readings that raised them are not in the window. */
  const inherited = new Set<string>();

  function judge(sample: Sample, known: Slice[] = []): Slice[] {
    const { subject, time, value } = sample;
    const slices = withPoint(known, { time, value }, windowMs);
    let [rise, fall] = [0, 0];
    for (const { low, high } of slices) {
      if (when.direction !== 'fall' && time - low.time <= windowMs) rise = Math.max(rise, value - low.value);
      if (when.direction !== 'rise' && time - high.time <= windowMs)
        fall = Math.max(fall, high.value - value);
    }
    const size = Math.max(rise, fall);
    if (size >= when.change * (signals.get(subject) ? HOLDING_SHARE : 1)) {
      seenAt.set(subject, world.clocks.monotonic());
      inherited.delete(subject);
      const template = `{name}: {metric} ${rise >= fall ? 'rose' : 'fell'} by {detail} {unit} within {duration}, to {value} {unit}`;
      const data = { change: rise >= fall ? rise : -fall, detail: size, limit: when.change };
      signals.hold(findingOf(sample, template, { ...data, duration: durationText(windowMs) }));
    } else if (!inherited.has(subject)) {
      seenAt.delete(subject);
      signals.release(subject, time);
    }
    return slices;
  }

  const samples = followSamples(context, { wants: wildcard(when.metric), judge });
  return {
    ...samples,
    keeps(standing) {
      const change = Number(standing.data.change);
      const isOpposite = when.direction === (change > 0 ? 'fall' : 'rise');
      return samples.keeps!(standing) && !isOpposite && Math.abs(change) >= when.change * HOLDING_SHARE;
    },
    start() {
      for (const { subject } of signals.all()) {
        inherited.add(subject);
        seenAt.set(subject, world.clocks.monotonic());
      }
      samples.start?.();
    },
    tick() {
      for (const [subject, at] of seenAt) {
        const overMs = world.clocks.monotonic() - at - windowMs;
        if (overMs <= 0) continue;
        seenAt.delete(subject);
        inherited.delete(subject);
        signals.release(subject, Math.round(world.clocks.wall() - overMs));
      }
    },
  };
}
