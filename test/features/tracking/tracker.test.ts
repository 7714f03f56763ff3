import assert from 'node:assert/strict';
import { outranks } from '../../../runtime/features/tracking/live/position.js';
import { Provenance } from '../../../runtime/features/tracking/live/provenance.js';
import { MAX_BACKLOG } from '../../../runtime/features/tracking/live/tracker.js';
import { Tracking } from '../../../runtime/features/tracking/tracking.js';
import { DAY, HOUR, MINUTE } from '../../../runtime/model/time.js';
import { quietLog, withSite } from '../../support/site.js';
import { assertAlike, at, heardAt, manualClocks, scannerPositions, sighting, walk } from './live-rig.js';

describe('an estimate', () => {
  it('yields to a fixed position, and to a better GPS fix while that holds', () => {
    const estimate: any = { ...at(0, 0), accuracyM: 30, time: DAY };
    const yields = (method, accuracyM, ageMs, east) =>
      outranks({ ...at(east, 0), method, accuracyM, time: DAY - ageMs }, estimate);
    assert.equal(yields('fixed', undefined, DAY, 500), true);
    assert.equal(yields('estimate', 1, 0, 0), false);
    assert.equal(yields('gps', undefined, MINUTE, 500), true);
    assert.equal(yields('gps', 700, MINUTE, 0), false);
    assert.equal(yields('gps', 5, 20 * MINUTE, 10), true);
    assert.equal(yields('gps', 5, 20 * MINUTE, 500), false);
    assert.equal(yields('gps', 5, 2 * HOUR, 10), false);
  });

  it('is no more public than any recent sighting', () => {
    const sourceAfter = (time, ...sources) => {
      const provenance = new Provenance();
      for (const source of sources) provenance.note('tag:1', 0, { protocol: 'test', ...source });
      provenance.note('tag:1', time, { protocol: 'test', okToMqtt: true });
      const { protocol: _protocol, ...flags } = provenance.sourceOf('tag:1', time);
      return flags;
    };
    assert.deepEqual(sourceAfter(MINUTE), { okToMqtt: true });
    assert.deepEqual(sourceAfter(MINUTE, { private: true }), { private: true });
    assert.deepEqual(sourceAfter(MINUTE, {}, { okToMqtt: false }), { okToMqtt: false });
    assert.deepEqual(sourceAfter(2 * HOUR, { private: true, okToMqtt: false }), { okToMqtt: true });
  });
});

describe('a tracker', () => {
  const context = withSite();
  let clocks, tracking, tracker, sent, failures;
  const hear = (sightings) => Promise.all(new Set(sightings.map((each) => tracker.observe(each))));
  const dropped = async () => {
    await context.store.counters.idle();
    return context.store.counters.all('dropped');
  };
  const offsets = async () => (await tracking.status()).sites[0].receivers.map(({ offsetDb }) => offsetDb);
  const thread = () => tracker.engine.life?.thread;

  beforeEach(async () => {
    [clocks, sent, failures] = [manualClocks(), [], []];
    tracking = new Tracking(context.store, quietLog, clocks);
    await tracking.load();
    await context.add(scannerPositions());
    tracker = tracking.startTracker({
      ...{ nodeId: 'node', method: 'filter', always: { namespaces: ['tag'] }, gatherMs: 0 },
      send: (position) => sent.push(position),
      onFailure: (message) => failures.push(message),
    });
  });
  afterEach(() => tracking.stop());

  it('runs its thread only while it has work, and keeps what it learnt until told to forget', async () => {
    assert.equal(tracker.observe(sighting('mac:AA', 'scanner:a')), undefined);
    assert.equal(thread(), undefined);
    await hear(walk('tag:1', clocks.wall() - HOUR));
    const learnt = await offsets();
    assert.ok(learnt[0] > Math.max(...learnt.slice(1)), String(learnt));

    clocks.pass(HOUR);
    await tracker.engine.maintain();
    assert.equal(thread(), undefined);
    assertAlike(await offsets(), learnt);

    await tracking.forgetLearnt();
    assert.deepEqual(await offsets(), [0, 0, 0, 0]);
  });

  it('counts what a dead thread took with it, and starts another', async () => {
    await context.add(heardAt('mac:AA', at(5, 5), 1000));
    await tracking.status();
    const { worker } = thread();
    const post = worker.postMessage.bind(worker);
    worker.postMessage = (message) => (message.type === 'hear' ? worker.terminate() : post(message));
    await hear(heardAt('tag:1', at(5, 5), clocks.wall()));
    assert.deepEqual(await dropped(), { tracker_restarted: 4 });
    assert.match(failures.join(), /engine stopped.*starts again/);

    await hear(heardAt('tag:1', at(5, 5), clocks.wall()));
    assert.equal(sent.length, 1);
  });

  it('gives a replay the same ids, and is not thrown by a straggler', async () => {
    const again = [];
    const other = tracking.startTracker({ ...tracker.options, send: (position) => again.push(position) });
    const sightings = walk('tag:1', clocks.wall() - HOUR, 30);
    await Promise.all([hear(sightings), ...sightings.map((each) => other.observe(each))]);
    assert.ok(sent.length > 1);
    assert.deepEqual(sent, again);

    await hear([sightings[0]]);
    assert.deepEqual([sent.length, await dropped()], [again.length, { too_late: 1 }]);
  });

  it('counts what is past its backlog, or dated far ahead', async () => {
    tracker.observe(sighting('tag:1', 'scanner:a', { time: clocks.wall() + DAY }));
    const one = sighting('tag:1', 'scanner:a');
    for (let count = 0; count < MAX_BACKLOG + 7; count++) tracker.observe(one);
    await tracking.stopTracker(tracker);
    assert.deepEqual(await dropped(), { future_sighting: 1, tracker_busy: 7 });
  });
});
