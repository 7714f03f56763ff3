import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { statsOf } from '../../runtime/features/status/stats.js';
import { at, circle } from '../features/geofences/field.js';
import { eventually } from '../support/environment.js';
import { helper, withFlows } from '../support/flows.js';
import { addTo, observation } from '../support/site.js';

const COW = 'test:cow';

describe('field-geofence', () => {
  const t = withFlows();
  const geofence = (rest = {}) => ({ id: 'fence', type: 'field-geofence', wires: [['out']], ...rest });
  const stored = [
    { id: 'watch', type: 'field-watch', kinds: 'position', wires: [['fence']] },
    geofence({ wires: [['out', 'store']] }),
    { id: 'store', type: 'field-store' },
  ];
  const position = (east) => observation({ kind: 'position', entity: COW, ...at(east) });
  const report = (east) => addTo(t.site.store, position(east));
  const names = () => t.received.map(({ payload }) => payload.name.slice('geofence.'.length)).join(' ');
  const hears = (expected) => eventually(() => assert.equal(names(), expected));
  const isInside = (fenceId = 'yard') => t.site.geofences.isInside(fenceId, COW);
  const savedRows = () =>
    t.site.store.writer.selectFrom('documents').selectAll().where('id', '=', COW).execute();

  async function start(flow, ...fences) {
    await t.load(flow);
    if (fences.length > 0) await t.site.geofences.fences.put(...fences);
    await eventually(() => assert.equal(isInside('unknown'), false));
  }

  it('works without a site, on bare positions, and keeps its state in its context', async () => {
    await t.load([geofence({ site: '', fences: [circle(200)] })]);
    t.send('fence', { topic: 'car', payload: { ...at(0), id: 7, battery: 80 }, mine: 1 });
    await hears('enter');
    assert.deepEqual([t.received[0].topic, t.received[0].mine], ['event/flow:car', 1]);
    await eventually(() => assert.ok(helper.getNode('fence').context().get('entities')['flow:car']));
    t.send('fence', { topic: 'car', payload: { ...at(900), id: 7 } });
    await hears('enter exit');
  });

  it('sends bad input to Catch', async () => {
    await t.load([geofence()]);
    for (const payload of ['here', { kind: 'reading', values: {} }, { lat: 95, lon: 0 }]) {
      t.send('fence', { topic: 'car', payload });
    }
    t.send('fence', { payload: at(0) });
    await eventually(() => assert.equal(t.caught.length, 4));
    assert.match(
      t.caught.map(({ error }) => error.message).join(),
      /must be a position.*must be a position.*lat must be <= 90.*msg\.topic must name the device/,
    );
  });

  it('names the fault of a fence in its settings', async () => {
    await t.load([geofence({ fences: [circle(0)] })]);
    t.send('fence', { topic: 'car', payload: at(0) });
    await eventually(() => assert.match(t.caught[0].error.message, /Fence "Yard": .* radiusM/));
  });

  it("follows the site's fences, tags and deleted devices", async () => {
    await start(stored, circle(200, { appliesTo: { tags: ['herd'] } }));
    let changes = 0;
    t.site.geofences.on('occupancy', () => changes++);
    await report(0);
    await t.site.store.entities.changeProfile(COW, { tags: ['herd'] });
    await hears('enter');
    await t.site.geofences.fences.put(circle(200, { id: 'pen' }));
    await t.site.geofences.fences.remove('yard');
    await hears('enter enter');
    assert.deepEqual([isInside(), isInside('pen'), changes], [false, true, 3]);

    await eventually(async () => assert.equal((await savedRows()).length, 1));
    await t.site.store.deleteEntity(COW);
    assert.deepEqual(t.site.geofences.occupants(), []);
    await eventually(async () => assert.deepEqual(await savedRows(), []));
  });

  it('finishes a delay on its timer, and counts a jump', async () => {
    await start(stored, circle(200, { enterDelayS: 0.2 }));
    for (const east of [400, 900_000, 190]) await report(east);
    await hears('enter');
    await eventually(() => assert.deepEqual(statsOf(t.site).skipped, { impossible_jump: 1 }));
  });

  it('lists an occupant once when two nodes watch it', async () => {
    await start([geofence(), geofence({ id: 'second' })], circle(200));
    for (const id of ['fence', 'second']) t.send(id, { payload: position(0) });
    await hears('enter enter');
    assert.equal(t.site.geofences.occupants().length, 1);
  });

  it('keeps its state over a restart, and repeats no event that was stored', async () => {
    await start(stored, circle(200));
    await report(0);
    await eventually(() => assert.equal(statsOf(t.site).observations.event, 1));
    await t.stop();
    await start(stored);
    assert.equal(isInside(), true);
    await report(10);
    await report(900);
    await hears('enter exit');
  });

  it('sends an event again, with the same id, until it has been stored', async () => {
    await start([geofence()], circle(200));
    t.send('fence', { payload: position(0) });
    await hears('enter');
    await t.stop();
    await start(stored);
    await eventually(() => assert.equal(statsOf(t.site).observations.event, 1));
    await t.stop();
    await start(stored);
    assert.deepEqual(
      t.received.map(({ payload, replay }) => [payload, replay]),
      [undefined, true].map((replay) => [t.received[0].payload, replay]),
    );
  });

  it('sends the event while the disk fails, but is done with the fix only once it is saved', async () => {
    await start([geofence({ fences: [circle(200)] })]);
    const node = helper.getNode('fence');
    let done = 0;
    node._complete = () => done++;
    await sql`pragma query_only = on`.execute(t.site.store.writer);
    t.send('fence', { payload: position(0) });
    await eventually(() => assert.ok(node.warn.calledWithMatch(/Cannot save its state/)));
    assert.deepEqual([names(), done], ['enter', 0]);
    await sql`pragma query_only = off`.execute(t.site.store.writer);
    await eventually(() => assert.equal(done, 1));
    assert.equal((await savedRows()).length, 1);
  });

  it('writes nothing for fixes that change nothing', async () => {
    await start([geofence()], circle(200));
    for (const east of [900, 800, 700]) t.send('fence', { payload: position(east) });
    await sleep(200);
    assert.deepEqual(await savedRows(), []);
  });
});
