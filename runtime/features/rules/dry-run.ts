import type { AlarmSignal } from '../../model/alarm.js';
import { InputError } from '../../model/errors.js';
import type { Kind, Observation } from '../../model/observation.js';
import type { DryRun, DryRunRequest } from '../../model/rule.js';
import { DAY, SECOND } from '../../model/time.js';
import type { Store } from '../../store/store.js';
import { listObservations } from '../history/observations.js';
import { rangeOf } from '../series/read-series.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { checkRule } from './check.js';
import { RuleEngine } from './engine.js';
import { PastWorld } from './past-world.js';

const PAGE_SIZE = 500;
const MAX_LISTED = 200;
const LIMITS = { observations: 500_000, ms: 15 * SECOND };

type Listed = DryRun['alarms'][number];

/** Does with signals what the alarm node would. */
class Tally {
  total = 0;
  private listed: Listed[] = [];
  private readonly active = new BoundedMap<Listed>();

  add({ key, active, entity, level, message, time = 0, holdS }: AlarmSignal): void {
    let alarm = this.active.get(key);
    if (!active) {
      if (alarm) alarm.clearedAt = Math.max(time, alarm.raisedAt);
      return void this.active.delete(key);
    }
    if (!alarm || (alarm.clearedAt ?? Infinity) <= time) {
      this.active.set(key, (alarm = { entity, level, message, raisedAt: time }));
      this.total++;
      if (this.listed.push(alarm) >= 2 * MAX_LISTED) this.listed = this.newest();
    }
    if (holdS) alarm.clearedAt = time + Math.round(holdS * SECOND);
  }

  newest(): Listed[] {
    return this.listed.toSorted((a, b) => b.raisedAt - a.raisedAt).slice(0, MAX_LISTED);
  }
}

/** Each page is a query on the reader's thread, so the event loop runs between them. */
async function* history(
  { reader }: Store,
  kinds: Kind[],
  from: number,
  to: number,
): AsyncGenerator<Observation[]> {
  const query = {
    kind: kinds.length === 1 ? kinds[0] : undefined,
    from,
    to,
    order: 'asc',
    limit: PAGE_SIZE,
  } as const;
  let cursor: string | undefined;
  do {
    const { items, next } = await listObservations(reader, { ...query, cursor });
    yield items;
    cursor = next ?? undefined;
  } while (cursor);
}

/** The alarms that a rule would have raised, by the live engine on a simulated clock. */
export async function dryRun(store: Store, request: DryRunRequest, limits = LIMITS): Promise<DryRun> {
  const { rule } = request;
  checkRule(rule);
  if (rule.when.type === 'source' || rule.when.type === 'disk') {
    throw new InputError(
      'no_history',
      `A ${rule.when.type} rule cannot be tried on history: past states are not stored`,
    );
  }
  const end = request.to ?? Date.now();
  const [from, to] = rangeOf({ from: request.from ?? Math.max(0, end - 7 * DAY), to: end });
  const world = new PastWorld(store.entities, from);
  const tally = new Tally();
  const engine = new RuleEngine(world, (signal) => tally.add(signal));
  engine.start([{ ...rule, id: 'dry-run' }]);

  const deadline = performance.now() + limits.ms;
  let [examined, tickedAt] = [0, from];
  let stoppedAt: number | undefined;
  for await (const page of history(store, engine.kinds, from, to)) {
    if (page.length > 0 && (examined >= limits.observations || performance.now() > deadline)) {
      stoppedAt = world.now;
      break;
    }
    for (const observation of page) {
      world.now = observation.time;
      if (world.now - tickedAt >= SECOND) {
        tickedAt = world.now;
        engine.tick();
      }
      for (const entity of world.add(observation)) engine.touch(entity);
      engine.observe(observation);
    }
    examined += page.length;
  }
  world.now = stoppedAt ?? Math.max(world.now, Math.min(to, Date.now()));
  engine.tick();

  const alarms = tally
    .newest()
    .map(({ clearedAt = Infinity, ...alarm }) => (clearedAt <= world.now ? { ...alarm, clearedAt } : alarm));
  return { examined, total: tally.total, alarms, ...(stoppedAt !== undefined && { stoppedAt }) };
}
