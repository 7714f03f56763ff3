import assert from 'node:assert/strict';
import { completeObservation } from '../../../runtime/model/draft.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../../runtime/model/time.js';
import { at, circle, field, START, strip } from './field.js';

const ALL = { on: ['enter', 'exit', 'dwell'] };

describe('the geofence engine', () => {
  it('makes a first fix inside an enter at once, and one outside nothing', () => {
    const t = field(circle(200, { level: 'critical' }));
    t.fix(205, { entity: 'test:other' });
    const source = { protocol: 'meshtastic', channel: 'Farm', private: true, okToMqtt: false };
    t.fix(195, { source });
    assert.deepEqual(t.events, [
      {
        ...{ id: t.events[0].id, kind: 'event', name: 'geofence.enter', level: 'critical' },
        ...{ entity: 'test:cow', time: START, secondHand: true, source: { ...source, protocol: 'geofence' } },
        data: { fenceId: 'yard', fenceName: 'Yard', ...at(195) },
      },
    ]);
    completeObservation(t.events[0], {} as any, 'event');
    assert.deepEqual(t.engine.occupants(), [{ fenceId: 'yard', entity: 'test:cow', since: START }]);
  });

  it('makes only the events that are asked for, and still knows who is inside', () => {
    const t = field(circle(200, { on: ['exit'] }));
    t.walk([0], 600);
    assert.ok(t.inside());
    t.fix(500);
    assert.equal(t.names(), 'exit');
  });

  it('holds the state while the accuracy spans the edge', () => {
    const t = field(circle(200));
    t.walk([0, 100, 2000, 0, -2000, 0], 60, { accuracyM: 3000 });
    assert.equal(t.names(), '');
    t.walk([0], 60);
    t.walk([2000, 2500, 3000], 60, { accuracyM: 3000 });
    assert.equal(t.names(), 'enter');
  });

  it('asks for no write when a fix changes nothing', () => {
    const t = field(circle(200));
    t.walk([900, 800, 700, 0, 10, 20, 190, 195], 10);
    assert.equal(t.saves, 1);
  });

  describe('near an edge', () => {
    it('lets a timer finish the delay of a single fix', () => {
      const t = field(circle(200));
      t.walk([400, 190], 4);
      assert.equal(t.names(), '');
      t.wait(1);
      t.walk([220], 9);
      assert.equal(t.names(), 'enter');
      t.wait(1);
      assert.equal(t.names(), 'enter exit');
    });

    it('gives a history posted in one go the events and ids that it gives live', () => {
      const easts = [400, 190, 100, 100, 220, 400];
      const [live, history] = [0, 1].map(() => field(circle(200, { ...ALL, dwellS: 90 })));
      live.walk(easts, 60);
      easts.forEach((east, index) => history.fix(east, { time: START + index * MINUTE }));
      assert.equal(live.names(), 'enter dwell exit');
      assert.deepEqual(history.events, live.events);
    });

    it('waits out a chosen delay, which a fix back inside cancels and a far one skips', () => {
      const t = field(circle(200, { exitDelayS: 60 }));
      t.walk([0, 230, 230, 230, 190, 230, 230, 230], 15);
      assert.equal(t.names(), 'enter');
      t.fix(300);
      assert.equal(t.names(), 'enter exit');
    });

    it('keeps to a chosen margin', () => {
      const t = field(circle(200, { exitMarginM: 100 }));
      t.walk([0, 290, 290, 290], 60);
      assert.equal(t.names(), 'enter');
      t.walk([310], 60);
      assert.equal(t.names(), 'enter exit');
    });

    it('is a plain inside test with a margin of 0', () => {
      const t = field(circle(200, { exitMarginM: 0 }));
      t.walk([199, 201, 199, 201, 199], 1);
      assert.equal(t.names(), 'enter exit enter exit enter');
    });
  });

  describe('with doubtful fixes', () => {
    it('ignores and counts a jump, but not a fast aircraft or fixes that share a millisecond', () => {
      const t = field(circle(200));
      t.walk([0, 50_000, 0], 10);
      assert.deepEqual([t.names(), t.jumps], ['enter', 1]);
      for (const east of [3000, 0, 2000]) t.fix(east);
      assert.deepEqual([t.names(), t.jumps], ['enter exit enter exit', 1]);
    });

    it('is not locked out by a bad first fix', () => {
      const t = field(circle(200));
      t.walk([900_000, 0, 5], 10);
      assert.deepEqual([t.names(), t.jumps], ['enter', 1]);
    });

    it('lets no late fix rewind the state, and marks a late event', () => {
      const t = field(circle(200));
      t.fix(0, { time: START - HOUR });
      t.fix(900, { time: START - 2 * HOUR });
      t.fix(900);
      assert.deepEqual(
        t.events.map(({ time, data }) => [time, data.late]),
        [
          [START - HOUR, true],
          [START, undefined],
        ],
      );
    });

    it('is not pinned by a fix from the future', () => {
      const t = field(circle(200));
      t.fix(0, { time: START + 400 * DAY });
      t.fix(900);
      assert.deepEqual([t.names(), t.events[1].time], ['enter exit', START]);
    });
  });

  describe('between two fixes', () => {
    const row = [0, 1000, 500, 1500].map((east) => circle(100, { id: `at${east}` }, east));

    it('finds the fences passed through, in order, after the exits and before the enters', () => {
      const t = field(...row);
      t.walk([0, 1500], 30);
      assert.equal(
        t.events.map(({ name, data }) => `${name.slice(9)} ${data.fenceId}`).join(', '),
        'enter at0, exit at0, enter at500, exit at500, enter at1000, exit at1000, enter at1500',
      );
    });

    it('finds a fence 4 m wide, and none that was only passed by', () => {
      const t = field(strip(-2, 2), circle(100, { id: 'beside' }));
      t.walk([-700, 900], 30, { north: 103 });
      assert.equal(t.names(), 'enter exit');
    });

    it('guesses nothing across a long gap', () => {
      const t = field(circle(100));
      t.walk([-700, 900], 600);
      assert.equal(t.names(), '');
    });
  });

  it('keeps to a height band, and holds the state when the height is unknown', () => {
    const t = field(circle(500, { minAltitudeM: 100, maxAltitudeM: 200 }));
    const states = [undefined, 20, 150, undefined, 400].map((altitudeM) => {
      t.walk([0], 600, { altitudeM, accuracyM: 60 });
      return t.inside();
    });
    assert.deepEqual(states, [false, false, true, true, false]);
  });

  it('makes one dwell for a stay, by the monotonic clock', () => {
    const t = field(circle(200, ALL));
    t.fix(0);
    t.now += DAY;
    t.wait(299);
    assert.equal(t.names(), 'enter');
    t.wait(1);
    t.wait(900);
    assert.deepEqual([t.names(), t.events[1].time], ['enter dwell', START + 300 * SECOND]);
  });

  describe('on a schedule', () => {
    const during = (days, from, to) =>
      circle(200, { schedule: { timeZone: 'Europe/Kyiv', windows: [{ days, from, to }] } });

    function minutesInside(fence, day) {
      const t = field(fence);
      t.now = Date.parse(day) - 6 * HOUR;
      t.fix(0);
      let minutes = 0;
      for (let minute = 0; minute < 24 * 60; minute++) {
        t.wait(60);
        minutes += Number(t.inside());
      }
      return [minutes, t.names()];
    }

    it('judges the current state each time a window opens', () => {
      const t = field(during(['mon', 'tue'], '22:00', '06:00'));
      t.walk([0, 900, 0], 60);
      assert.deepEqual([t.names(), t.inside()], ['', false]);
      for (let hour = 0; hour < 72; hour++) t.wait(3600);
      assert.deepEqual([t.names(), t.inside()], ['enter enter', false]);
      assert.notEqual(t.events[0].id, t.events[1].id);
    });

    it('runs through the repeated hour and the skipped one', () => {
      assert.deepEqual(minutesInside(during(['sun'], '02:00', '05:00'), '2026-10-25'), [240, 'enter']);
      assert.deepEqual(minutesInside(during(['sun'], '02:00', '05:00'), '2026-03-29'), [120, 'enter']);
      assert.deepEqual(minutesInside(during(['sun'], '03:30', '05:00'), '2026-03-29'), [60, 'enter']);
    });

    it('runs from Saturday night into Sunday', () => {
      assert.deepEqual(minutesInside(during(['sat'], '23:00', '01:00'), '2026-06-07'), [120, 'enter']);
    });
  });

  describe('when things change', () => {
    it('holds the last fix against a fence that is new or moved, but not one that is renamed', () => {
      const t = field();
      t.fix(0);
      for (const fence of [circle(200), circle(200, { name: 'Pen' })]) t.engine.setFences([fence]);
      assert.equal(t.names(), 'enter');
      t.engine.setFences([circle(200, {}, 5000)]);
      assert.deepEqual([t.names(), t.inside()], ['enter exit', false]);
    });

    it('empties a fence that is disabled or deleted, without an event', () => {
      const t = field(circle(200, ALL));
      t.fix(0);
      for (const fences of [[circle(200, { enabled: false })], []]) {
        t.engine.setFences(fences);
        t.wait(900);
        assert.deepEqual(t.engine.occupants(), []);
        t.engine.setFences([circle(200, ALL)]);
      }
      assert.equal(t.names(), 'enter enter enter');
    });

    it('follows tags', () => {
      const t = field(circle(200, { appliesTo: { tags: ['herd'] } }));
      t.fix(0);
      const states = [[], ['herd'], ['sold']].map((tags) => {
        t.profile = { tags };
        t.engine.checkProfile('test:cow');
        return t.inside();
      });
      assert.deepEqual([states, t.names()], [[false, true, false], 'enter']);
    });

    it('goes by a fixed position, whatever the GPS says', () => {
      const t = field(circle(200));
      t.fix(900);
      t.profile = { fixedPosition: at(0) };
      t.walk([900, 90_000, 300], 60);
      assert.deepEqual([t.names(), t.jumps], ['enter', 0]);
    });

    it('carries its state and its timers over a restart', () => {
      const t = field(circle(200, ALL));
      t.walk([0], 200);
      t.restart();
      t.wait(100);
      t.walk([10, 220], 5);
      t.restart();
      assert.equal(t.names(), 'enter dwell');
      t.wait(5);
      assert.equal(t.names(), 'enter dwell exit');
    });

    it('drops the state of a fence that went during a restart', () => {
      const t = field(circle(200));
      t.fix(0);
      t.restart(circle(200, { id: 'other' }, 5000));
      assert.deepEqual([t.engine.occupants(), t.names()], [[], 'enter']);
    });
  });
});
