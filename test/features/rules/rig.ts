import { checkRule } from '../../../runtime/features/rules/check.js';
import { RuleEngine } from '../../../runtime/features/rules/engine.js';
import { Uptime } from '../../../runtime/features/rules/uptime.js';
import { AlarmBoard } from '../../../runtime/features/alarms/board.js';
import { AlarmSignal } from '../../../runtime/model/alarm.js';
import { addObservation, draftState, toEntity } from '../../../runtime/model/entity-state.js';
import { Rule } from '../../../runtime/model/rule.js';
import { checker } from '../../../runtime/model/schema.js';
import { observation } from '../../support/site.js';

const [fitRule, fitSignal] = [checker(Rule), checker(AlarmSignal)];

export function ruleOf(when, rest = {}) {
  const rule = fitRule({ id: 'r', name: 'Rule', when, ...rest }, 'rule');
  checkRule(rule);
  return rule;
}

/** An engine and a real alarm board on clocks that the test moves. Every signal must fit its schema. */
export function rigFor(when, rest = {}) {
  const states = new Map();
  const knownIds = new Set();
  const clocks = { wall: () => rig.now, monotonic: () => rig.ranMs };
  const board = new AlarmBoard(clocks, {
    onChange: ({ change, alarm }) => change === 'raised' && rig.raised.push(alarm),
    onShelf() {},
    onFull() {},
  } as any);
  let [uptime, replaying]: any[] = [undefined, false];

  function receive(signal) {
    rig.signals.push(fitSignal(JSON.parse(JSON.stringify(signal)), 'signal'));
    if (!signal.active) return board.clear(signal, replaying);
    board.raise(signal, { isRepeat: knownIds.has(signal.id) });
    knownIds.add(signal.id);
  }

  const rig: any = {
    ...{ now: Date.UTC(2024, 0, 1), ranMs: 0, rules: [ruleOf(when, rest)] },
    ...{
      signals: [],
      raised: [],
      profiles: {},
      sources: [],
      disk: { failing: false },
      place: undefined,
      lookups: 0,
    },
    active: () => board.open().filter(({ active }) => active),
    keys: () => rig.active().map(({ key }) => key),
    messages: () => rig.active().map(({ message }) => message),
    redeploy() {
      const entities = {
        get size() {
          return states.size;
        },
        ids: () => [...states.keys()],
        get: (id) =>
          ++rig.lookups && states.get(id) && toEntity(id, states.get(id), rig.profiles[id] ?? {}, rig.now),
        identityOf: (id) => states.get(id)?.identity,
        tagsOf: (id) => rig.profiles[id]?.tags ?? [],
      };
      const facts = { sources: () => rig.sources, disk: () => rig.disk, whereabouts: () => rig.place };
      rig.engine = new RuleEngine({ clocks, uptime, entities, ...facts }, receive);
      rig.engine.start(rig.rules, rig.active());
    },
    restart() {
      uptime = new Uptime(clocks);
      rig.redeploy();
    },
    edit: (...rule) => rig.engine.update((rig.rules = rule.length > 0 ? [ruleOf(rule[0], rule[1])] : [])),
    setProfile(id, profile) {
      rig.profiles[id] = profile;
      rig.engine.touch(id);
      rig.wait(1);
    },
    remove(id) {
      states.delete(id);
      rig.engine.forget(id);
    },
    /** Stores an observation, then judges it. */
    see(draft) {
      const made = observation({ entity: 'garden:tank', time: rig.now, ...draft });
      if (!states.has(made.entity)) states.set(made.entity, draftState(undefined, made.time));
      addObservation(states.get(made.entity), made);
      rig.engine.touch(made.entity);
      rig.engine.observe(made);
      return made;
    },
    replay(observations) {
      replaying = true;
      for (const each of observations) rig.engine.observe(each, true);
      replaying = false;
    },
    /** One reading, and a second goes by. */
    read(values, draft = {}) {
      const made = rig.see({ kind: 'reading', values, ...draft });
      rig.wait(1);
      return made;
    },
    wait(seconds, step = 1) {
      for (let passed = 0; passed < seconds; passed += step) {
        rig.now += step * 1000;
        rig.ranMs += step * 1000;
        rig.engine.tick();
        board.tick({ remindMinutes: 0, escalateMinutes: 0 });
      }
    },
  };
  rig.restart();
  return rig;
}
