import { namespaceOf } from '../../../model/observation.js';
import { DAY } from '../../../model/time.js';
import type { Context, Detector, When } from '../detector.js';
import { durationText } from '../template.js';
import { type HourRange, isOnMesh, type World } from '../world.js';
import { TREND_MS, trendOf, withRange } from './battery-trend.js';
import { findingOf, followSamples, type Sample } from './samples.js';

const LEVEL_METRIC = /(?:^|[._])batt(?:ery)?(?:[._]?(?:level|percent|percentage|pct|soc))?$/i;
const EXTERNAL_POWER = 'device.external_power';

/** How far a battery must recover for its alarm to clear. */
const RECOVERY_PERCENT = 5;
const RECOVERY_FACTOR = 1.5;

/** A mesh with more devices than this is taken to be a public one. */
const CROWD = 50;

interface Battery {
  latest: Sample;
  hours: HourRange[];
  /** Its stored hours have not arrived yet. */
  loading: boolean;
}

/** Tells other people's devices on a public mesh: those that nobody here has named, tagged or placed. */
function strangerTest({ entities }: World): (sample: Sample) => boolean {
  let census = { size: 0, crowded: new Set<string>() };
  return ({ entity, source }) => {
    if (!isOnMesh(entity) || source?.private) return false;
    if (census.size !== entities.size) {
      const counts = new Map<string, number>();
      for (const name of entities.ids().map(namespaceOf)) counts.set(name, (counts.get(name) ?? 0) + 1);
      census = {
        size: entities.size,
        crowded: new Set([...counts.keys()].filter((name) => counts.get(name)! > CROWD)),
      };
    }
    if (!census.crowded.has(namespaceOf(entity))) return false;
    const { alias, tags = [], zone, fixedPosition, expectedPeriodS } = entities.get(entity) ?? {};
    return !(alias || tags.length > 0 || zone || fixedPosition || expectedPeriodS);
  };
}

export function battery({ belowPercent, emptyWithinDays = 0 }: When<'battery'>, context: Context): Detector {
  const { signals, world, appliesToAll } = context;
  const isStranger = strangerTest(world);
  /** Batteries whose stored hours have arrived since the last tick. */
  const loaded = new Set<Battery>();

  function assess({ latest, hours, loading }: Battery): void {
    const { subject, entity, value, time } = latest;
    const standing = signals.get(subject);
    const limit = standing ? Math.min(100, belowPercent + RECOVERY_PERCENT) : belowPercent;
    const trend = emptyWithinDays > 0 ? trendOf(hours, time) : undefined;
    const daysLeft = trend && (standing || trend.steady) ? trend.daysLeft : Infinity;
    const isSinking = daysLeft <= emptyWithinDays * (standing ? RECOVERY_FACTOR : 1);
    if (value >= limit && !isSinking) return loading ? undefined : signals.release(subject, time);
    if (!standing && appliesToAll && isStranger(latest)) return;
    // The last level stays among the stored values after a device has been plugged in.
    const known = latest.source ? undefined : world.entities.get(entity);
    if (known?.values[EXTERNAL_POWER] && known.valueTimes[EXTERNAL_POWER]! > time)
      return signals.release(subject);

    const template = `{name}: the battery is at {value}%${value < limit ? '' : ' and will be empty in about {duration}'}`;
    const duration = isSinking ? durationText(daysLeft * DAY) : undefined;
    signals.hold(findingOf(latest, template, { unit: '%', limit: belowPercent, duration }));
  }

  function begin(latest: Sample): Battery {
    const stored = emptyWithinDays
      ? world.hoursOf?.(latest.entity, latest.metric, latest.time - TREND_MS)
      : undefined;
    const state: Battery = { latest, hours: [], loading: stored !== undefined };
    void stored?.then((hours) => {
      state.hours = [...hours, ...state.hours].reduce(withRange, []);
      state.loading = false;
      loaded.add(state);
    });
    return state;
  }

  function judge(sample: Sample, known: Battery | undefined): Battery | undefined {
    const { subject, entity, metric, value, unit = '%', time } = sample;
    if (metric === EXTERNAL_POWER) {
      const level = signals.get(`${entity}/device.battery_level`);
      if (value && level && time >= level.time) signals.release(level.subject, time);
      return undefined;
    }
    if (sample.isFlag || !/^(?:%|percent|)$/i.test(unit) || value < 0) return known;
    if (value > 100) return void signals.release(subject, time);
    const state = known ?? begin(sample);
    state.latest = sample;
    if (emptyWithinDays) state.hours = withRange(state.hours, { time, min: value, max: value });
    assess(state);
    return state;
  }

  return {
    ...followSamples<Battery | undefined>(context, {
      wants: (metric) => metric === EXTERNAL_POWER || LEVEL_METRIC.test(metric),
      judge,
    }),
    tick() {
      for (const state of loaded) {
        if (context.covers(state.latest.entity) && world.entities.get(state.latest.entity)) assess(state);
      }
      loaded.clear();
    },
  };
}
