import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ourMethod, receptionsOf, scoreOf } from '../../../bench/routes/trial.js';
import { DEFAULT_SETTINGS } from '../../../runtime/features/mesh/router.js';
import { MeshRoute } from '../../../runtime/model/mesh.js';
import { checker } from '../../../runtime/model/schema.js';
import { DAY } from '../../../runtime/model/time.js';
import { holds } from '../../support/property.js';
import { observation, withSite } from '../../support/site.js';
import { advertOf, at, chain, heard, id, linksIn, short, told } from './rig.js';

describe('resolving MeshCore paths', () => {
  const context = withSite();
  const mesh = () => context.site.mesh;
  const routeOf = (path, rest?) => told(mesh().observe(heard(path, rest))[0]);
  const configure = (settings) => mesh().attach('node', { ...DEFAULT_SETTINGS, ...settings });
  const neighbours = () =>
    mesh()
      .neighbours()
      .map(({ a, b, kind }) => `${short(a)} ${short(b)} ${kind}`)
      .sort();
  beforeEach(() => context.add(chain()));

  it('reads prefixes of one to three bytes', () => {
    for (const pad of ['', '00', '0000'])
      assert.equal(routeOf([`b1${pad}`, `C1${pad}`], { entity: id('A1') }), 'A1 B1 C1 EE');
    assert.deepEqual(linksIn(mesh()), ['A1 B1 3/0', 'B1 C1 3/0', 'C1 EE 3/0']);
  });

  it('counts and learns nothing from a guess, however often it comes', async () => {
    await context.add(advertOf('B122', at(10, 2)));
    for (let count = 0; count < 30; count++)
      assert.equal(routeOf(['B1', 'C1'], { entity: id('A1') }), 'A1 B1? C1 EE');
    assert.deepEqual(mesh().routes()[0].points[1].candidates.map(short).sort(), ['B1', 'B122']);
    assert.deepEqual([linksIn(mesh()), neighbours()], [['C1 EE 30/0'], ['C1 EE learned']]);
  });

  it('draws no link across a hop that it cannot name', () => {
    assert.equal(routeOf(['77', 'C100'], { entity: id('A1') }), 'A1 - C1 EE');
    assert.deepEqual(linksIn(mesh()), ['C1 EE 1/0']);
  });

  it("tells twins apart by the path's far end", async () => {
    await context.add(advertOf('A122', at(400)));
    assert.equal(routeOf(['A1', 'B1', 'C1']), 'A1 B1 C1 EE');
  });

  it('doubts a lone candidate where most relays have never advertised', () => {
    for (let byte = 0x10; byte < 0xa0; byte++) routeOf([byte.toString(16), (byte + 1).toString(16)]);
    assert.equal(routeOf(['A1', '11', '12']), 'A1? - - EE');
  });

  it('counts a relay with no position as a rival, and names it when it has none', async () => {
    await context.add(advertOf('C122'), advertOf('D1'));
    assert.equal(routeOf(['C1']), 'C1? EE');
    assert.equal(routeOf(['D100']), 'D1 EE');
  });

  it('lets a manual pair decide, until it is removed', async () => {
    await context.add(advertOf('B122', at(10, 2)));
    await mesh().manualNeighbours.add([{ a: id('B122'), b: id('A1') }]);
    await context.reopen();
    assert.equal(routeOf(['B1'], { entity: id('A1') }), 'A1 B122 EE');
    assert.equal(await mesh().manualNeighbours.remove(id('A1'), id('B122')), true);
    assert.equal(routeOf(['B1'], { entity: id('A1') }), 'A1 B1? EE');
  });

  it('decides by learned neighbours, which do not vouch for themselves', async () => {
    await context.add(advertOf('B122', at(10, 2)));
    for (let count = 0; count < 50; count++) routeOf(['B100', 'C100'], { entity: id('A1') });
    for (let count = 0; count < 50; count++) routeOf(['B100', 'A100'], { entity: id('C1') });
    const before = mesh().neighbours();
    assert.equal(routeOf(['B1'], { entity: id('A1'), receiver: id('C1') }), 'A1 B1 C1');
    assert.deepEqual(mesh().neighbours(), before);
  });

  it("learns a relay's neighbours afresh when a twin turns up nearby", async () => {
    routeOf(['B1', 'C1'], { entity: id('A1') });
    await context.add(advertOf('B122', at(10, 2)), advertOf('C122', at(400)));
    assert.deepEqual(neighbours(), ['C1 EE learned']);
  });

  it('makes a pair of old nodes automatic at its third packet', async () => {
    await context.add(chain({ time: Date.now() - 8 * DAY }), advertOf('D1', at(31)));
    const round = () => [routeOf(['C100']), routeOf(['D100']), neighbours()][2];
    round();
    assert.deepEqual(round(), ['C1 EE learned', 'D1 EE learned']);
    assert.deepEqual(round(), ['C1 EE automatic', 'D1 EE learned']);
    await context.store.trimDigests(() => Date.now() + 3 * DAY);
    assert.deepEqual(neighbours(), ['C1 EE automatic']);
  });

  it('keeps to the hop limit, by overridden positions', async () => {
    configure({ maxHopM: 15_000 });
    assert.equal(routeOf(['B100']), '- EE');
    assert.deepEqual(mesh().observe(heard([], { entity: id('B1') })), []);
    await context.store.entities.changeProfile(id('B1'), { fixedPosition: at(25) });
    assert.equal(routeOf(['B100']), 'B1 EE');
  });

  it('can keep to repeaters and rooms, by overridden roles', async () => {
    await context.store.entities.changeProfile(id('A1'), { roleOverride: 'companion' });
    assert.equal(routeOf(['B100'], { entity: id('A1') }), 'A1 B1 EE');
    configure({ infrastructureOnly: true });
    assert.equal(routeOf(['B100'], { entity: id('A1') }), 'B1 EE');
    assert.equal(routeOf(['A100', 'B100']), '- B1 EE');
  });

  it('leaves out what is beyond the boundary, and keeps its history', () => {
    routeOf(['A100', 'B100']);
    const { lat, lon } = at(20);
    const detach = configure({
      boundary: { geometry: { type: 'Point', coordinates: [lon, lat] }, radiusM: 15_000 },
    });
    assert.equal(routeOf(['A100', 'B100']), 'B1 EE');
    assert.deepEqual([mesh().outside(), linksIn(mesh())], [[id('A1')], ['B1 EE 2/0']]);
    assert.deepEqual(mesh().peers(id('B1')).incoming, []);
    detach();
    assert.deepEqual([mesh().outside(), linksIn(mesh())], [[], ['A1 B1 1/0', 'B1 EE 2/0']]);
  });

  it('gives a valid route for any path', () => {
    const checkRoute = checker(MeshRoute);
    const prefix = fc.constantFrom('A1', 'B1', 'C1', 'EE', '77', 'A100', '777777', 'B100000000000000');
    holds(
      fc.property(fc.array(prefix, { minLength: 1, maxLength: 64, size: 'max' }), (path) => {
        const { points } = checkRoute(mesh().observe(heard(path))[0], 'route');
        assert.equal(points.length, path.length + 1);
        for (const { prefix, entity } of points) assert.ok(!entity || entity.includes(`:${prefix ?? ''}`));
      }),
      100,
    );
    assert.deepEqual(mesh().observe(heard(['not hex'])), []);
    assert.deepEqual(mesh().observe(observation({ kind: 'message', text: 'hello' })), []);
  });
});

describe('a mesh of 500 repeaters', () => {
  it('gets under 1% false links', function () {
    this.timeout(120_000);
    const score = scoreOf(
      ourMethod(),
      receptionsOf(7, { hours: 14, messages: 300, companions: 60, observers: 6 }),
    );
    const { links, falseLinks, counts, falseCounts, laterHops, laterResolved } = score;
    assert.ok(falseLinks / links < 0.01 && falseCounts / counts < 0.01, JSON.stringify(score));
    assert.ok(links > 400 && laterResolved / laterHops > 0.1, JSON.stringify(score));
  });
});
