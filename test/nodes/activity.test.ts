import assert from 'node:assert/strict';
import { loadCursor } from '../../runtime/store/cursors.js';
import { eventually } from '../support/environment.js';
import { helper, withFlows } from '../support/flows.js';
import { addTo, reading } from '../support/site.js';

const DIRECT = [{ id: 'activity', type: 'field-activity', wires: [['out']] }];
const HELD = [
  { id: 'activity', type: 'field-activity', wires: [['out', 'wait']] },
  { id: 'wait', type: 'delay', pauseType: 'delay', timeout: '1', timeoutUnits: 'hours', wires: [[]] },
];

describe('field-activity', () => {
  const flows = withFlows();
  const told = (...expected) =>
    eventually(() =>
      assert.deepEqual(
        flows.received.map(({ payload }) => `${payload.entity} ${payload.name}`),
        expected,
      ),
    );
  async function addAndDelete(id) {
    await addTo(flows.site.store, reading(id, Date.now(), { t: 1 }));
    await flows.site.store.deleteEntity(id);
  }
  async function load(nodes) {
    await flows.load(nodes);
    await eventually(async () =>
      assert.notEqual(await loadCursor(flows.site.store.writer, 'activity/activity'), undefined),
    );
  }

  it('tells again what was on its way at a restart, and what happened during a deploy', async () => {
    await load(HELD);
    await addAndDelete('test:held');
    await told('test:held device.deleted');
    await helper.unload();
    await addAndDelete('test:meanwhile');
    await flows.site.activity.log.trim();
    await flows.stop();

    const [first] = flows.received.splice(0);
    await load(DIRECT);
    await told('test:held device.deleted', 'test:meanwhile device.deleted');
    assert.deepEqual([flows.received[0].payload, flows.received[0].replay], [first.payload, true]);
  });

  it('tells of a silence that began before a restart', async () => {
    await load(DIRECT);
    await addTo(flows.site.store, reading('test:mast', Date.now() - 60_000, { t: 1 }));
    await flows.site.activity.stop();
    await flows.site.activity.checkStatuses();
    await flows.site.store.entities.changeProfile('test:mast', { expectedPeriodS: 1 });
    await flows.stop();
    await load(DIRECT);
    await told('test:mast device.offline');
  });

  it('keeps nothing that the flow is done with, and goes on from there', async () => {
    await load(DIRECT);
    await addAndDelete('test:first');
    await told('test:first device.deleted');
    const { activity, store } = flows.site;
    const kept = store.writer
      .selectFrom('documents')
      .select('id')
      .where('collection', '=', 'activity events');
    assert.equal((await kept.execute()).length, 1);
    await eventually(async () => {
      await activity.log.trim();
      assert.deepEqual(await kept.execute(), []);
    });
    await flows.stop();
    await load(DIRECT);
    await addAndDelete('test:second');
    await told('test:first device.deleted', 'test:second device.deleted');
  });
});
