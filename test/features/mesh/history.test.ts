import assert from 'node:assert/strict';
import { DAY, HOUR, MINUTE } from '../../../runtime/model/time.js';
import { observation, withSite } from '../../support/site.js';
import { chain, heard, id, linksIn, short, told } from './rig.js';

describe("a mesh's history", () => {
  const context = withSite();
  const mesh = () => context.site.mesh;
  beforeEach(() => context.add(chain()));

  it('counts a packet once on a link, however many observers hear it', () => {
    for (const receiver of [id('EE'), id('C1')])
      mesh().observe(heard(['A100', 'B100'], { packet: 'P', receiver }));
    mesh().observe(heard(['B100', 'A100']));
    assert.deepEqual(linksIn(mesh()), ['A1 B1 1/1', 'A1 EE 1/0', 'B1 C1 1/0', 'B1 EE 1/0']);
    const { incoming, outgoing } = mesh().peers(id('B1'));
    assert.deepEqual(
      [incoming, outgoing].map((peers) => peers.map(({ entity }) => short(entity)).sort()),
      [['A1'], ['A1', 'C1', 'EE']],
    );
  });

  it('counts the hops of a trace once, though its hash changes on the way', () => {
    mesh().observe(heard(['A100', 'B100'], { pathSnr: [1, 2] }));
    mesh().observe(heard(['A100', 'B100', 'C100'], { pathSnr: [1, 2, 3] }));
    assert.equal(linksIn(mesh())[0], 'A1 B1 1/0');
    assert.equal(mesh().link(id('B1'), id('C1')).snr, 3);
  });

  it('survives a restart, and counts no replay twice', async () => {
    const start = Date.now() - 5000;
    const sightings = [0, 1, 2, 3, 4, 5].map((step) => heard(['C100'], { time: start + step }));
    for (const sighting of sightings.slice(0, 5)) mesh().observe(sighting);
    assert.equal(mesh().observe(sightings[0], true).length, 1);
    assert.deepEqual([mesh().stats().routes, mesh().heat()[0].count], [5, 5]);

    await context.reopen();
    for (const sighting of sightings) mesh().observe(sighting, true);
    assert.deepEqual(linksIn(mesh()), ['C1 EE 6/0']);
    assert.equal(mesh().neighbours()[0].count, 6);
  });

  it('counts a backlog, but does not show it as live', () => {
    const live = [];
    mesh().on('route', ({ packet }) => live.push(packet));
    for (const [packet, ago] of Object.entries({ hour: HOUR, minute: MINUTE, now: 0 }))
      mesh().observe(heard(['C100'], { packet, time: Date.now() - ago }));
    assert.deepEqual([live, mesh().routes().length, linksIn(mesh())], [['now'], 2, ['C1 EE 3/0']]);
  });

  it('lets counts go after a day', async () => {
    mesh().observe(heard(['B100', 'C100'], { time: Date.now() - 20 * HOUR }));
    mesh().observe(heard(['C100']));
    await context.store.trimDigests(() => Date.now() + DAY / 2);
    await context.reopen();
    await context.store.trimDigests(() => Date.now() + DAY / 2);
    assert.deepEqual(linksIn(mesh()), ['C1 EE 1/0']);
  });

  it('forgets a deleted node, on the disk too', async () => {
    mesh().observe(heard(['B100', 'C100'], { entity: id('A1') }));
    await mesh().manualNeighbours.add([{ a: id('A1'), b: id('C1') }]);
    await context.reopen();
    await context.store.deleteEntity(id('A1'));
    await context.reopen();
    assert.deepEqual(linksIn(mesh()), ['B1 C1 1/0', 'C1 EE 1/0']);
    const documents = await context.store.reader.selectFrom('documents').select('body').execute();
    assert.ok(!JSON.stringify(documents).includes(id('A1')));
  });

  it('takes links and traceroutes from Meshtastic, and nothing from scanners', () => {
    const [a, b, c] = ['meshtastic:!a', 'meshtastic:!b', 'meshtastic:!c'];
    const routesOf = (draft) => mesh().observe(observation(draft)).map(told);
    const sighting = (entity, receiver, rest) => routesOf({ kind: 'sighting', entity, receiver, ...rest });
    assert.deepEqual(sighting(a, b, { hops: 0 }), ['!a !b']);
    assert.deepEqual(
      [
        sighting(c, b, { hops: 0, secondHand: true }),
        sighting(a, c, { hops: 2 }),
        sighting(a, c, {}),
        sighting('mac:00:00:0C:00:00:01', a, { hops: 0 }),
        sighting('tag:keys', 'scanner:hall', { hops: 0 }),
      ].flat(),
      [],
    );
    const data = { to: a, route: [a, null, c], snrTowards: [null, 4], routeBack: [c, b, a], snrBack: [1, 2] };
    assert.deepEqual(routesOf({ kind: 'event', name: 'traceroute.reply', entity: c, data }), [
      '!a - !c',
      '!c !b !a',
    ]);
    assert.deepEqual([linksIn(mesh()), mesh().neighbours()], [['!a !b 1/0', '!b !c 0/1'], []]);
  });

  it('tells observers that are online from those that feed', () => {
    const status = (start, status, ago = 0) =>
      mesh().observe(
        observation({
          kind: 'event',
          name: 'observer.status',
          entity: id(start),
          data: { status },
          time: Date.now() - ago,
        }),
      );
    status('A1', 'online');
    status('B1', 'offline');
    status('B1', 'online', MINUTE);
    status('EE', 'online', 7 * MINUTE);
    mesh().observe(heard([]));
    assert.deepEqual(
      mesh()
        .observers()
        .map(({ entity, online, feeding }) => `${short(entity)} ${online} ${feeding}`),
      ['A1 true false', 'B1 false false', 'EE false true'],
    );
  });
});
