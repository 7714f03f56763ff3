import { SECOND } from '../../../model/time.js';
import { BoundedMap } from '../../../support/bounded-map.js';
import type { Context, Detector, When } from '../detector.js';
import { durationText } from '../template.js';
import { wildcard } from '../wildcard.js';
import { findingOf, followSamples, type Sample } from './samples.js';

/** A value beyond its limit, but not yet for long enough. */
interface Breach {
  first: Sample;
  latest: Sample;
  /** Monotonic. */
  noticedAt: number;
}

export function threshold(when: When<'threshold'>, context: Context): Detector {
  const { above = Infinity, below = -Infinity, deadband } = when;
  const { signals, world, covers } = context;
  const forMs = Math.round(when.forS * SECOND);
  const breaches = new BoundedMap<Breach>();

  function raise({ first, latest }: Omit<Breach, 'noticedAt'>): void {
    breaches.delete(latest.subject);
    const [side, limit] = latest.value > above ? ['above', above] : ['below', below];
    const template = `{name}: {metric} is {value} {unit}, ${side} {limit} {unit}${forMs > 0 ? ' for {duration}' : ''}`;
    const finding = findingOf(latest, template, { side, limit, duration: durationText(forMs) });
    const time = Math.min(first.time + forMs, Math.max(latest.time, world.clocks.wall()));
    signals.hold({ ...finding, time, cause: String(first.value) });
  }

  function judge(sample: Sample): void {
    const { subject, value, time } = sample;
    const standing = signals.get(subject);
    const isBeyond = value > above || value < below;
    if (standing) {
      const holds = standing.data.side === 'above' ? value > above - deadband : value < below + deadband;
      // Said again, since an edit may have raised the level, and a cooldown may be waiting to tell the value.
      if (holds && isBeyond) raise({ first: sample, latest: sample });
      if (holds) return;
      signals.release(subject, time);
    }
    if (!isBeyond) return void breaches.delete(subject);
    const breach = {
      first: sample,
      noticedAt: world.clocks.monotonic(),
      ...breaches.get(subject),
      latest: sample,
    };
    if (time - breach.first.time >= forMs) raise(breach);
    else breaches.set(subject, breach);
  }

  const samples = followSamples(context, { wants: wildcard(when.metric), judge });
  return {
    ...samples,
    tick() {
      const now = world.clocks.monotonic();
      for (const [subject, breach] of breaches) {
        if (!covers(breach.latest.entity)) breaches.delete(subject);
        else if (now - breach.noticedAt >= forMs) raise(breach);
      }
    },
    forget(entity) {
      samples.forget?.(entity);
      for (const [subject, { latest }] of breaches) if (latest.entity === entity) breaches.delete(subject);
    },
  };
}
