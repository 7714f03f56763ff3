import assert from 'node:assert/strict';
import { MAX_SCANNERS_PER_ROOM, OccupancyMeter } from '../../../runtime/features/presence/occupancy.js';
import { listScanners } from '../../../runtime/features/presence/scanners.js';
import { parseEntityFilter } from '../../../runtime/model/entity-filter.js';
import { MINUTE, SECOND } from '../../../runtime/model/time.js';
import { PresenceDecoder } from '../../../runtime/protocols/presence/decoder.js';
import { eventually } from '../../support/environment.js';
import { withSite } from '../../support/site.js';

const MIDNIGHT = Date.parse('2025-06-02T00:00+02:00');
const START = MIDNIGHT - 60 * MINUTE;
const HEARTBEAT = { scanner: { interval_s: 40, state: 'scanning' } };
const decoder = new PresenceDecoder({ read: () => assert.fail(), scannerTimeZone: () => 'UTC' });

/** `devices` gives each pseudonym's signal. Times are in seconds from the start. */
function batch(device_id, second, devices = {}, rest = {}) {
  const detections = Object.entries(devices).map(([name, rssi]) =>
    name.startsWith('mac:') ? { tag: name, rssi } : { device_hash: name, rssi },
  );
  const frame = { time: START + second * SECOND };
  return decoder.interpret({ device_id, detections, ...rest } as any, frame as any).observations;
}

describe('occupancy', () => {
  const t = withSite();
  let meter;
  beforeEach(() => t.site.presence.change({ timeZone: 'Europe/Madrid', devicesPerPerson: 1 }));

  function start({ scanners = '', ...settings }: any = {}, second = 0) {
    t.site.presence.arrivals.pauseMs = 0;
    meter = new OccupancyMeter(
      t.site,
      {
        windowMs: 5 * MINUTE,
        floorDbm: -127,
        quietIsEmpty: false,
        scanners: parseEntityFilter(scanners),
        ...settings,
      },
      START + second * SECOND,
    );
    meter.start();
  }
  async function hear(...batches) {
    await t.add(...batches);
    const { arrivals } = t.site.presence;
    await eventually(() => assert.ok(batches.every(([{ entity }]) => !arrivals.isUnderWay(entity))));
  }
  /** Stores the readings, as the flow does. */
  async function measure(second) {
    const readings = await meter.measure(START + second * SECOND);
    await t.add(readings);
    return Object.fromEntries(readings.map(({ entity, values }) => [entity, values]));
  }
  const peopleAt = async (second) => Object.values<any>(await measure(second)).map(({ people }) => people);
  const statesAt = async (second) =>
    (await listScanners(t.site, START + second * SECOND)).map(({ state, people }) => [state, people]);

  it('counts once for each batch, without tags or what is below the floor', async () => {
    start({ floorDbm: -85 });
    await hear(batch('hall', 0, { a: -50, b: -70, c: -85, street: -86, 'mac:A1:B2:C3:D4:E5:F1': -40 }));
    assert.deepEqual(await measure(1), {
      'scanner:hall': { people: 3, devices: 3, near: 1, medium: 1, far: 1 },
    });
    assert.deepEqual(await peopleAt(2), []);
    await hear(batch('hall', 200, { a: -50 }), batch('hall', 400, { d: -50 }));
    assert.deepEqual(await peopleAt(401), [2]);
  });

  it('counts a batch in parts when it is whole, and again if a part comes late', async () => {
    start();
    await t.add(batch('hall', 0, { a: -50 }));
    assert.deepEqual(await peopleAt(1), []);
    await hear(batch('hall', 0, { b: -50 }));
    assert.deepEqual(await peopleAt(2), [2]);
    await hear(batch('hall', 0, { c: -50 }));
    assert.deepEqual(await peopleAt(3), [3]);
  });

  it('counts a device once in a room, which is unknown while one of its scanners fails', async () => {
    start({ room: 'room:shop', scanners: 'scanner:door, scanner:till' });
    await hear(
      batch('door', 0, { a: -50, b: -50 }),
      batch('till', 1, { b: -50, c: -50 }),
      batch('yard', 1, { d: -50 }),
    );
    assert.deepEqual(await measure(2), {
      'room:shop': { people: 3, devices: 3, near: 3, medium: 0, far: 0 },
    });
    await hear(batch('till', 40, {}, { scanner: { state: 'failing' } }));
    assert.deepEqual(await peopleAt(41), [null]);
    await t.store.entities.remove('scanner:till');
    assert.deepEqual(await peopleAt(42), [2]);
  });

  it('counts the largest room, and refuses a larger', async () => {
    start({ room: 'room:fair' });
    await hear(...Array.from({ length: MAX_SCANNERS_PER_ROOM }, (_, n) => batch(`s${n}`, 0, { [n]: -50 })));
    assert.deepEqual(await peopleAt(1), [MAX_SCANNERS_PER_ROOM]);
    await hear(batch('another', 1));
    await assert.rejects(measure(2), /may have 100 scanners, and 101 are chosen/);
  });

  it('calls a silent scanner unknown, and holds a fall back until a window has been watched', async () => {
    start();
    await hear(batch('hall', 0, { a: -50, b: -50 }, HEARTBEAT));
    assert.deepEqual([await peopleAt(1), await peopleAt(130), await peopleAt(131)], [[2], [], [null]]);
    assert.deepEqual([await statesAt(130), await statesAt(131)], [[['scanning', 2]], [['silent', null]]]);
    const after = [];
    for (const second of [1000, 1100, 1200, 1300]) {
      await hear(batch('hall', second, {}, HEARTBEAT));
      after.push(await peopleAt(second));
    }
    assert.deepEqual(after, [[], [], [], [0]]);
  });

  for (const [quietIsEmpty, people] of [
    [false, null],
    [true, 0],
  ]) {
    it(`gives ${people} for a quiet scanner when quietIsEmpty is ${quietIsEmpty}`, async () => {
      start({ quietIsEmpty });
      await hear(batch('hall', 0, { a: -50, b: -50 }));
      assert.deepEqual([await peopleAt(1), await peopleAt(301)], [[2], [people]]);
      assert.deepEqual(await statesAt(301), [['quiet', null]]);
      await hear(batch('hall', 1000, { a: -50 }));
      assert.deepEqual(await peopleAt(1000), [1]);
    });
  }

  it('keeps its count over a restart and a replay, and waits for a scanner after a long stop', async () => {
    const first = batch('hall', 0, { a: -50, b: -50 }, HEARTBEAT);
    await t.add(first);
    await t.reopen();
    start({}, 20);
    await hear(first, batch('hall', 40, { a: -50 }, HEARTBEAT));
    assert.deepEqual(await peopleAt(41), [2]);
    await t.reopen();
    start({}, 2000);
    assert.deepEqual([await peopleAt(2001), await peopleAt(2131)], [[], [null]]);
  });

  it('does not double at midnight, when every pseudonym changes', async () => {
    start();
    await hear(batch('hall', 3560, { a: -50, b: -50 }));
    // Heard before midnight, and named after it.
    const [identity, ...sightings] = batch('hall', 3605, { x: -50, y: -50 });
    await hear([identity, ...sightings.map((each) => ({ ...each, time: MIDNIGHT - SECOND }))]);
    assert.deepEqual(await peopleAt(3606), [2]);
    const page = await t.site.presence.counts.latest(5 * MINUTE, undefined, MIDNIGHT + 6 * SECOND);
    assert.equal(page.total.people, 2);
    await hear(batch('hall', 3645, { x: -50, y: -50, z: -50 }));
    assert.deepEqual(await peopleAt(3646), [3]);
  });
});
