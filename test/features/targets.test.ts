import assert from 'node:assert/strict';
import { runningCommanders } from '../../runtime/features/commands/catalogue.js';
import { hindrancesIn } from '../../runtime/features/targets/findings.js';
import { AntihunterCommander } from '../../runtime/protocols/antihunter/commands/commander.js';
import { eventually } from '../support/environment.js';
import { observation, reading, withSite } from '../support/site.js';

const MAC = 'AA:BB:CC:00:11:22';
const ID = `mac:${MAC}`;

describe('targets', () => {
  const context = withSite();
  const commander = new AntihunterCommander();
  before(() => runningCommanders.add(commander));
  after(() => runningCommanders.delete(commander));

  const targets = () => context.site.targets;
  const track = (id = ID) => targets().track(id, { forS: 60 });
  const codes = (id = ID) =>
    targets()
      .get(id)
      .search.hindrances.map(({ code }) => code)
      .filter((code) => code !== 'no_tracker');
  const placed = (id, lon) => observation({ kind: 'position', entity: `antihunter:${id}`, lat: 47, lon });
  const heard = (id, rssi) =>
    observation({ kind: 'sighting', entity: ID, receiver: `antihunter:${id}`, rssi, hops: 0 });
  const result = (data) => observation({ kind: 'event', entity: ID, name: 'triangulation.result', data });

  /** Gathers the commands that are handed to a link. */
  function attachLink() {
    const sent = [];
    context.site.commands.dispatcher.attach({
      describe: () => ({
        name: 'mesh',
        protocol: 'antihunter',
        kind: 'radio',
        ready: true,
        receiveOnly: false,
      }),
      spacingMs: 0,
      feeds: () => true,
      emit: (command) => sent.push(command),
    });
    return sent;
  }

  beforeEach(() => targets().add({ mac: MAC, name: 'Trailer' }));

  it('keeps one target for an address, however it is written, and refuses what is none', async () => {
    await targets().add({ mac: ' aabb.cc00.1122 ', tags: ['yard'] });
    await targets().add({ entity: ID });
    assert.deepEqual(
      targets()
        .all()
        .map(({ id, name, tags }) => [id, name, tags]),
      [[ID, 'Trailer', ['yard']]],
    );
    for (const bad of [{}, { mac: 'AA:BB' }, { entity: 'cbor:AABBCC001122' }, { mac: MAC, entity: ID }])
      await assert.rejects(targets().add(bad), { code: 'invalid' });
  });

  it('keeps its device from expiring, over a restart, until it is deleted', async () => {
    await context.add(heard('AH1', -70));
    await context.reopen();
    const mayExpire = () => context.store.entities.unclaimed().some(({ id }) => id === ID);
    assert.equal(mayExpire(), false);
    await targets().remove(ID);
    assert.equal(mayExpire(), true);
  });

  it('is led by the free, placed detector that hears it best, and stops them all', async () => {
    const sent = attachLink();
    await context.add(placed('FAR', 8), placed('NEAR', 8.001), placed('BUSY', 8.002));
    await context.add(heard('FAR', -80), heard('NEAR', -60), heard('BUSY', -40), heard('LOST', -30));
    await context.add(reading('antihunter:BUSY', Date.now(), { scanning: true }));
    assert.equal((await track()).status, 'tracking');
    assert.deepEqual(codes(), []);
    await assert.rejects(track(), { code: 'conflict' });
    await eventually(() => assert.equal(sent.length, 1));
    assert.deepEqual(
      [sent[0].entity, sent[0].params.mac, sent[0].params.seconds],
      ['antihunter:NEAR', MAC, 60],
    );

    const other = await targets().add({ mac: 'AA:BB:CC:00:11:33' });
    await track(other.id);
    assert.deepEqual(codes(other.id), ['occupied']);
    await targets().stopTracking(other.id);

    assert.equal((await targets().change(ID, { status: 'resolved' })).status, 'resolved');
    await eventually(() => assert.equal(sent.length, 2));
    assert.deepEqual([sent[1].entity, sent[1].name], ['antihunter:*', 'TRIANGULATE_STOP']);
    assert.equal(context.site.tracking.runs.covers(ID), false);
  });

  it('goes on without a link, and keeps the outcome with a result that comes late', async () => {
    await context.add(placed('AH1', 8));
    await track();
    assert.ok(context.site.tracking.runs.covers(ID));
    await context.add(heard('AH1', -70), heard('AH2', -60));
    await context.add(
      observation({ kind: 'position', entity: ID, method: 'estimate', lat: 47, lon: 8, accuracyM: 50 }),
    );
    await targets().stopTracking(ID);
    await context.add(
      result({ lat: 47.001, lon: 8, uncertaintyM: 9 }),
      result({ nodes: 3 }),
      result({ lat: 'x' }),
    );
    await context.reopen();
    const { firmware, apartM } = targets().get(ID).search;
    assert.deepEqual([firmware, apartM], [{ lat: 47.001, lon: 8, uncertaintyM: 9, nodes: 3 }, 111]);
    assert.deepEqual(codes(), ['unreachable', 'unplaced', 'too_few']);

    await context.store.deleteEntity(ID);
    await eventually(() => assert.equal(targets().get(ID).search, undefined));
  });

  it('ends with an estimate from the last report, though that changes little', async () => {
    const tracker = context.site.tracking.startTracker({
      ...{ nodeId: 'track', method: 'filter', always: {}, gatherMs: 0 },
      send: (position) => void context.add(position),
      onFailure: assert.fail,
    });
    await context.add(placed('AH1', 8));
    const { startedAt } = (await track()).search;
    for (const time of [startedAt, startedAt + 1]) {
      const sighting = { ...heard('AH1', -70), time };
      await context.add(sighting);
      await tracker.observe(sighting);
    }
    await eventually(() => assert.equal(targets().get(ID).search.estimate?.time, startedAt));
    await targets().stopTracking(ID);
    await eventually(() => assert.ok(targets().get(ID).search.estimate.time > startedAt));
  });

  it('goes on after a restart, and ends if its time ran out meanwhile', async () => {
    await track();
    await context.reopen();
    assert.equal(targets().get(ID).status, 'tracking');
    await context.site.close();
    const { now } = Date;
    Date.now = () => now() + 120_000;
    try {
      await context.open(context.site.options.folder);
      await eventually(() => assert.equal(targets().get(ID).status, 'active'));
    } finally {
      Date.now = now;
    }
    assert.deepEqual(codes(), ['no_detectors', 'unheard']);
  });

  it('tells a busy coordinator from a silent one', () => {
    const codeOf = (status, results = []) => hindrancesIn({ status, results } as any)[0]?.code;
    assert.deepEqual(
      [codeOf('failed', [{ detail: 'BUSY' }]), codeOf('timeout'), codeOf('failed'), codeOf('confirmed')],
      ['busy', 'silent', 'unreachable', undefined],
    );
  });
});
