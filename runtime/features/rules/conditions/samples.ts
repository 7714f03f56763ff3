import type { Json, Source } from '../../../model/observation.js';
import { HOUR } from '../../../model/time.js';
import { BoundedMap } from '../../../support/bounded-map.js';
import type { Context, Detector, Finding } from '../detector.js';

export interface Sample {
  subject: string;
  entity: string;
  metric: string;
  value: number;
  /** It was true or false. */
  isFlag: boolean;
  unit?: string;
  time: number;
  /** Absent for the value that was stored before the rule started. */
  source?: Source;
}

interface Options<State> {
  wants: (metric: string) => boolean;
  /** Gets each metric's samples in order of time, with what it returned for the one before. */
  judge: (sample: Sample, state: State | undefined) => State;
}

/** A time from the future, left by a wrong clock, does not make all that follows late. */
export const isLate = (time: number, latest: number, now: number): boolean =>
  time < latest && latest <= now + HOUR;

export function findingOf(sample: Sample, template: string, data: Finding['data']): Finding {
  const { subject, entity, metric, value, unit, time, source } = sample;
  return {
    subject,
    entity,
    time,
    source,
    cause: String(value),
    template,
    data: { metric, value, unit, ...data },
  };
}

/** What the conditions on metrics share: they start from the stored values, and ignore late readings. */
export function followSamples<State>({ world, covers }: Context, { wants, judge }: Options<State>): Detector {
  const latest = new BoundedMap<{ sample: Sample; state: State }>();

  function take(
    entity: string,
    metric: string,
    raw: Json | undefined,
    rest: Pick<Sample, 'time' | 'unit' | 'source'>,
    isReplay = false,
  ): void {
    if (typeof raw !== 'boolean' && !Number.isFinite(raw)) return;
    const subject = `${entity}/${metric}`;
    const before = latest.get(subject);
    if (before && isLate(rest.time, before.sample.time + Number(isReplay), world.clocks.wall())) return;
    const sample = {
      subject,
      entity,
      metric,
      value: Number(raw),
      isFlag: typeof raw === 'boolean',
      ...rest,
      unit: rest.unit ?? before?.sample.unit,
    };
    latest.set(subject, { sample, state: judge(sample, before?.state) });
  }

  return {
    kinds: ['reading'],
    observe(observation, isReplay) {
      if (observation.kind !== 'reading' || observation.entity === undefined) return;
      const { entity, values, units, time, source } = observation;
      for (const metric in values) {
        if (wants(metric))
          take(entity, metric, values[metric], { time, source, unit: units?.[metric] }, isReplay);
      }
    },
    start() {
      for (const entity of world.entities.ids().filter(covers)) {
        const { values, units, valueTimes } = world.entities.get(entity)!;
        for (const metric of Object.keys(values).filter(wants)) {
          take(entity, metric, values[metric], { time: valueTimes[metric]!, unit: units[metric] });
        }
      }
    },
    keeps: ({ data }) => typeof data.metric === 'string' && wants(data.metric),
    forget(entity) {
      for (const [subject, { sample }] of latest) if (sample.entity === entity) latest.delete(subject);
    },
  };
}
