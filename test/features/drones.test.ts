import assert from 'node:assert/strict';
import { Drones } from '../../runtime/features/drones/drones.js';
import { MAX_DRONE_ALARMS } from '../../runtime/features/rules/conditions/geofence.js';
import { DRONE_TIMEOUT_MS, MAX_DRONES } from '../../runtime/model/drone.js';
import { eventually } from '../support/environment.js';
import { withFlows } from '../support/flows.js';
import { addTo, observation, withSite } from '../support/site.js';
import { at, circle, field } from './geofences/field.js';
import { rigFor } from './rules/rig.js';

const DRONE = 'drone:D1';
const START = Date.now() - 60_000;
const fact = (second, draft) => observation({ entity: DRONE, time: START + second * 1000, ...draft });
const fix = (second, east, north = 0, entity = DRONE) =>
  fact(second, { kind: 'position', entity, ...at(east, north) });
const heard = (second, receiver) => fact(second, { kind: 'sighting', receiver });
const lost = (second, detector) =>
  fact(second, { kind: 'event', name: 'drone.lost', level: 'info', data: { detector } });

describe('drones', () => {
  describe('as entities', () => {
    const t = withSite();
    const drone = () => t.site.drones.get(DRONE);

    it('take their heading and operator from the present flight alone, and keep their status', async () => {
      const operator = fact(0, { kind: 'reading', values: { operator_lat: 50, operator_lon: 31 } });
      await t.add(operator, fix(0, 0), heard(0, 'test:a'), fix(5, -100, 100), fix(6, -99, 100));
      assert.deepEqual([drone().position.headingDeg, drone().operator], [315, { lat: 50, lon: 31 }]);
      await t.store.entities.changeProfile(DRONE, { tags: ['survey', 'neutral'] });
      await t.site.drones.setStatus(DRONE, 'hostile');
      await t.add(lost(10, 'test:a'));
      await t.reopen();
      assert.deepEqual([drone().lost, drone().lastSeen], [true, START + 6000]);

      await t.add(fix(20, 500));
      const { status, position, appearedAt } = drone();
      assert.deepEqual([status, drone().lost, appearedAt], ['hostile', false, START + 20_000]);
      assert.deepEqual([position.headingDeg, drone().operator], [undefined, undefined]);
      assert.deepEqual(t.store.entities.tagsOf(DRONE), ['survey', 'hostile']);
      assert.equal(await t.site.drones.setStatus('test:a', 'hostile'), undefined);
    });

    it('are lost when every detector has lost them, or after a long silence', async () => {
      await t.add(heard(0, 'test:a'), heard(1, 'test:b'), lost(10, 'test:a'));
      assert.equal(drone().lost, false);
      await t.add(lost(11, 'test:b'), fix(-DRONE_TIMEOUT_MS / 1000, 0, 0, 'drone:old'));
      assert.deepEqual(
        t.site.drones.all().map((each) => each.lost),
        [true, true],
      );
    });

    it('are thinned out from the oldest, sparing those with a status or an alarm', async () => {
      await t.add([0, 1, 2, 3, 4].map((index) => fix(index, 0, 0, `drone:${index}`)));
      await t.site.drones.setStatus('drone:0', 'friendly');
      await t.site.alarms.signal({ key: 'k', active: true, level: 'alert', message: '', entity: 'drone:1' });
      const drones = new Drones(t.site, 2);
      drones.start();
      await eventually(() =>
        assert.deepEqual(t.store.entities.ids(), ['drone:0', 'drone:1', 'drone:4']),
      ).finally(() => drones.stop());
    });

    it('leave room for other devices in a flood', async () => {
      await t.site.drones.stop();
      await t.add(
        Array.from({ length: MAX_DRONES + 5 }, (_, index) => fix(0, 0, 0, `drone:${index}`)),
        fix(0, 0, 0, 'test:cow'),
      );
      assert.equal(t.site.drones.all().length, MAX_DRONES);
      assert.ok(t.store.entities.get('test:cow'));
    });
  });

  describe('in the fence engine', () => {
    const eventsOf = (entity, fence, ...easts) => {
      const t = field(fence);
      for (const east of easts) {
        t.wait(2);
        t.fix(east, { entity });
      }
      return t.names();
    };

    it('enter on one fix, however shallow, sudden or silent about its height', () => {
      for (const [fence, ...easts] of [
        [circle(200), 900, 197],
        [circle(200), 90_000, 0],
        [circle(200, { maxAltitudeM: 300 }), 0],
      ]) {
        assert.deepEqual(
          [eventsOf(DRONE, fence, ...easts), eventsOf('test:cow', fence, ...easts)],
          ['enter', ''],
        );
      }
    });

    it('do not stay inside when nothing more is heard', () => {
      const t = field(circle(200));
      t.fix(0, { entity: DRONE });
      t.wait(DRONE_TIMEOUT_MS / 1000 - 1);
      assert.equal(t.engine.occupants().length, 1);
      t.wait(1);
      assert.deepEqual([t.engine.occupants(), t.names()], [[], 'enter']);
    });
  });

  describe('under rules', () => {
    it('raise no silence alarm', () => {
      const rig = rigFor({ type: 'silence', of: 'each', afterS: 60 });
      for (const entity of [DRONE, 'test:cow']) rig.see({ kind: 'position', entity, ...at(0) });
      rig.wait(3600, 30);
      assert.deepEqual(rig.keys(), ['r/test:cow']);
    });

    it('end even an exit alarm by being lost', () => {
      const rig = rigFor({ type: 'geofence', fences: [], minLevel: 'notice' });
      rig.place = 'outside';
      rig.see({
        kind: 'event',
        entity: DRONE,
        name: 'geofence.exit',
        level: 'alert',
        data: { fenceId: 'yard' },
      });
      rig.wait(5);
      assert.equal(rig.keys().length, 1);
      rig.see({ kind: 'event', entity: DRONE, name: 'drone.lost', level: 'info' });
      rig.wait(1);
      assert.deepEqual(rig.keys(), []);
    });
  });

  describe('in the alarm flow', () => {
    const t = withFlows();
    const add = (...observations) => addTo(t.site.store, ...observations);
    const open = () => t.site.alarms.board.open();
    const shows = (...messages) =>
      eventually(() =>
        assert.deepEqual(
          open().map(({ message }) => message),
          messages,
        ),
      );

    beforeEach(async () => {
      await t.load([
        { id: 'fixes', type: 'field-watch', kinds: 'position', wires: [['fence']] },
        { id: 'fence', type: 'field-geofence', wires: [['store']] },
        { id: 'store', type: 'field-store' },
        { id: 'all', type: 'field-watch', wires: [['rule']] },
        { id: 'rule', type: 'field-rule', wires: [['alarm']] },
        { id: 'alarm', type: 'field-alarm' },
      ]);
      await t.site.geofences.fences.put(circle(200));
      await eventually(() => assert.equal(t.site.geofences.isInside('yard', DRONE), false));
    });

    it('alarm unless friendly, and leave the fence when lost', async () => {
      await add(fix(0, 0), heard(0, 'test:a'));
      await shows('D1 entered Yard');
      assert.deepEqual((await t.site.drones.setStatus(DRONE, 'friendly')).inside, []);
      assert.deepEqual(open(), []);

      await add(fix(10, 900), fix(20, 0), fix(20, 0, 0, 'drone:D2'));
      await shows('D2 entered Yard');
      await t.site.drones.setStatus(DRONE, 'hostile');
      await shows('D2 entered Yard', 'D1 entered Yard');
      await add(lost(30, 'test:a'));
      await eventually(() => assert.deepEqual(t.site.drones.get(DRONE).inside, []));
    });

    it('share one alarm when there are too many', async () => {
      await add(Array.from({ length: MAX_DRONE_ALARMS + 9 }, (_, index) => fix(0, 0, 0, `drone:${index}`)));
      await eventually(() => assert.match(open().at(-1).message, /^More drones/));
      assert.equal(open().length, MAX_DRONE_ALARMS + 1);
    });
  });
});
