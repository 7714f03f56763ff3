import assert from 'node:assert/strict';
import { distanceM } from '../../runtime/model/geo.js';
import { MINUTE, SECOND } from '../../runtime/model/time.js';
import { Site } from '../../runtime/features/site.js';
import { MeshtasticDecoder } from '../../runtime/protocols/meshtastic/decoder.js';
import { setUpDemo } from '../../runtime/simulator/demo-setup.js';
import { demoYard, quadBikeCourse, YARD_TAG } from '../../runtime/simulator/meshtastic/demo-yard.js';
import { toDegrees } from '../../runtime/simulator/meshtastic/terrain.js';
import { assertAlike, scannerPositions, walk } from '../features/tracking/live-rig.js';
import { read } from '../protocols/meshtastic/support.js';
import { eventually, scratchFolder } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { quietLog } from '../support/site.js';

describe('tracking, through the shipped flows', () => {
  const START = Date.now() - 5 * MINUTE;
  const devices = demoYard();
  const tag = devices.pop();
  const decoder = new MeshtasticDecoder();
  let gateway;

  /** A frame is dated on arrival, so the tag's are decoded here, to be stored with times in the past. */
  function drive(fromS, toS) {
    const body = [];
    for (let time = START + fromS * SECOND; time < START + toS * SECOND; time += tag.periodMs) {
      body.push(...tag.report(time).flatMap((frame) => read({ ...frame, time }, decoder).observations));
    }
    return gateway.api('observations', { body });
  }
  const stored = async (kind) =>
    (await gateway.api(`observations?kind=${kind}&entity=${encodeURIComponent(YARD_TAG)}&limit=500`)).items;
  const alarm = async () => (await gateway.api('alarms')).items.find(({ entity }) => entity === YARD_TAG);
  const soon = (check) => eventually(check, 20_000);

  before(async () => {
    const data = scratchFolder();
    const site = await Site.open({ folder: data, log: quietLog });
    await setUpDemo(site);
    await site.close();
    gateway = await startGateway({ data });
    for (const { topic, payload } of devices.flatMap((device) => device.report(Date.now()))) {
      await gateway.publish(topic, payload);
    }
    await soon(async () => assert.equal((await gateway.api('stats')).observations.position, devices.length));
  });
  after(() => gateway.stop());

  it("raises the alarm when the demo's tag leaves its fence, and clears it when the tag is back", async () => {
    await drive(0, 90);
    await soon(async () => assert.equal((await alarm())?.message, 'Quad Bike left Machine park'));
    await drive(90, 270);
    await soon(async () => assert.ok(!(await alarm())?.active));
    assert.deepEqual(
      (await stored('event')).map(({ name }) => name),
      ['geofence.exit'],
    );

    const course = quadBikeCourse();
    course(START);
    const estimates = await stored('position');
    const covered = estimates.filter(
      (each) => distanceM(each, toDegrees(course(each.time).at)) <= each.accuracyM,
    );
    assert.ok(estimates.length >= 10 && estimates.every(({ method }) => method === 'estimate'));
    assert.ok(covered.length >= 0.9 * estimates.length, `${covered.length} of ${estimates.length}`);
  });

  it('starts and stops runs by the API', async () => {
    const run = await gateway.api('tracking/runs', { body: { targets: { tags: ['cattle'] }, forS: 600 } });
    assert.ok(Math.abs(run.endsAt - run.startedAt - 10 * MINUTE) < 10 * SECOND);
    assert.equal((await gateway.api('tracking')).runs.length, 2);
    const stop = async () => (await gateway.request(`tracking/runs/${run.id}`, { method: 'DELETE' })).status;
    assert.deepEqual([await stop(), await stop()], [204, 404]);
    assert.equal((await gateway.request('tracking/runs', { body: { targets: {} } })).status, 400);
  });

  it('keeps its runs and what it has learnt over a deploy and a restart, until told to forget', async () => {
    const offsets = ({ sites }) =>
      sites.find(({ id }) => id.startsWith('scanner:')).receivers.map(({ offsetDb }) => offsetDb);
    await gateway.api('tracking/runs', { body: { targets: { namespaces: ['tag'] } } });
    await gateway.api('observations', { body: [...scannerPositions(), ...walk('tag:1', START)] });
    await soon(async () =>
      assert.ok((await gateway.api('entities/tag:1')).position.time >= START - 15 * SECOND),
    );
    const before = await gateway.api('tracking');

    await gateway.deploy();
    assert.equal(await gateway.stop(), 0);
    gateway = await gateway.restart();
    const after = await gateway.api('tracking');
    assert.deepEqual([after.methods, after.runs], [['filter'], before.runs]);
    assertAlike(offsets(after), offsets(before));

    await gateway.api('tracking/learnt', { method: 'DELETE' });
    assert.deepEqual(offsets(await gateway.api('tracking')), [0, 0, 0, 0]);
  });
});
