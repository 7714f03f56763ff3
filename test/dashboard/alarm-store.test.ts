import assert from 'node:assert/strict';
import { LEVELS as UI_LEVELS, lookOf } from '../../editor-ui/components/alarm-style.js';
import { synthesise } from '../../editor-ui/dashboard/alarms/sound/melodies.js';
import { findAlarm, standingAlarms } from '../../editor-ui/dashboard/store/alarms/selectors.js';
import { alarmsSlice } from '../../editor-ui/dashboard/store/alarms/slice.js';
import { store } from '../../editor-ui/dashboard/store/store.js';
import { LEVELS } from '../../runtime/model/observation.js';

const { reset, wsAlarmsChanged, wsAlarmsReplaced } = alarmsSlice.actions;
const state = () => store.getState().alarms;
const snapshot = (...alarms) => store.dispatch(wsAlarmsReplaced(alarms));
const change = (...alarms) => store.dispatch(wsAlarmsChanged(alarms));
const ids = (alarms) => alarms.map(({ id }) => id);
const alarm = (id, fields = {}) => ({
  id,
  level: 'alert',
  active: true,
  acknowledged: false,
  raisedAt: 1,
  ...fields,
});

describe('alarms in the dashboard store', () => {
  beforeEach(() => store.dispatch(reset()));

  it('keeps one until it is both cleared and acknowledged', () => {
    snapshot(alarm('a'), alarm('b'), alarm('c'));
    change(
      alarm('a', { active: false }),
      alarm('b', { acknowledged: true }),
      alarm('c', { active: false, acknowledged: true }),
    );
    assert.deepEqual(Object.keys(state().open), ['a', 'b']);
  });

  it('keeps the same state when nothing changed', () => {
    snapshot(alarm('a'));
    const before = state();
    change();
    assert.equal(state(), before);
  });

  it('takes an id like a built-in name as any other', () => {
    snapshot();
    change(alarm('__proto__'));
    assert.deepEqual(
      [findAlarm(state(), '__proto__').id, findAlarm(state(), 'constructor')],
      ['__proto__', undefined],
    );
  });

  it('puts the unanswered first, by level, and leaves out the shelved', () => {
    snapshot(
      alarm('seen', { level: 'critical', acknowledged: true }),
      alarm('shelved', { level: 'critical', shelvedUntil: 9 }),
      alarm('mild', { level: 'info' }),
      alarm('over', { active: false, raisedAt: 3 }),
      alarm('old'),
      alarm('new', { raisedAt: 2 }),
    );
    assert.deepEqual(ids(standingAlarms(state())), ['new', 'old', 'over', 'mild', 'seen']);
  });

  it('finds no news in the first snapshot, and in a later one what was raised meanwhile', () => {
    snapshot(alarm('a'));
    assert.deepEqual(state().news, []);
    snapshot(alarm('a'), alarm('b'), alarm('c', { level: 'critical' }));
    assert.deepEqual(ids(state().news), ['c', 'b']);
  });

  for (const [what, before, after, isNews] of [
    ['a higher level', {}, { level: 'critical' }, true],
    ['an escalation at the top level', { level: 'critical' }, { level: 'critical', escalated: true }, true],
    ['the end of shelving', { shelvedUntil: 9 }, {}, true],
    ['a reminder', {}, {}, false],
    ['clearing', {}, { active: false }, false],
    ['an escalation on the shelf', { shelvedUntil: 9 }, { shelvedUntil: 9, level: 'critical' }, false],
  ] as const) {
    it(`takes ${what} as ${isNews ? 'news' : 'no news'}`, () => {
      snapshot(alarm('a', before));
      change(alarm('a', after));
      assert.deepEqual(ids(state().news), isNews ? ['a'] : []);
    });
  }
});

describe('how alarms look and sound', () => {
  it("has the model's levels, in its order", () => assert.deepEqual(UI_LEVELS, LEVELS));

  it("fills a style's gaps from the level", () => {
    assert.deepEqual(lookOf({ level: 'critical', style: { icon: 'water' } }), {
      colour: '--color-danger',
      icon: 'water',
      blink: false,
    });
  });

  it('makes each tone longer and stronger than the one below, and clips none', () => {
    const withoutRests = (samples) => samples.filter((sample) => sample !== 0);
    const tones = LEVELS.map(synthesise).map(withoutRests);
    const power = (samples) => samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length;
    assert.ok(tones.every((samples) => samples.every((sample) => Math.abs(sample) <= 1)));
    tones.slice(1).forEach((samples, below) => {
      assert.ok(
        samples.length > tones[below].length && power(samples) > power(tones[below]),
        LEVELS[below + 1],
      );
    });
  });
});
