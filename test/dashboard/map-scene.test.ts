import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { feature } from 'topojson-client';
import { flattenRing } from '../../editor-ui/components/map/base/outline.js';
import { unwrap, withoutStrays } from '../../editor-ui/components/map/geo.js';
import { shapeOf } from '../../editor-ui/components/map/shapes.js';
import { buildScene } from '../../editor-ui/dashboard/pages/map/scene.js';
import { mapSlice } from '../../editor-ui/dashboard/store/map/slice.js';

const NOW = 1_800_000_000_000;
const HOUR = 3_600_000;

describe('map geometry', () => {
  const site = [0, 1, 2, 3].map((step) => ({ lat: 48.6 + step / 100, lon: 24.7 + step / 100 }));

  it('leaves a stray out of the first view', () => {
    assert.deepEqual(withoutStrays([...site, { lat: 0, lon: 0 }]), site);
    assert.deepEqual(withoutStrays([site[0], site[1], { lat: -33, lon: 151 }]), site.slice(0, 2));
  });

  it('keeps a neighbour of many devices on one spot, and a mesh that is spread out', () => {
    assert.equal(withoutStrays([...Array(9).fill(site[0]), site[1]]).length, 10);
    assert.equal(withoutStrays([40, 45, 50, 55, 60].map((lat) => ({ lat, lon: lat - 40 }))).length, 5);
  });

  it('takes a line the short way across the date line', () => {
    const line = unwrap([179, -179, -178, 179].map((lon) => ({ lat: 0, lon })));
    assert.deepEqual(
      line.map(({ lon }) => lon),
      [179, 181, 182, 179],
    );
  });

  it('draws no edge of the outline across the world, except along a pole', () => {
    const topology = createRequire(import.meta.url)('world-atlas/countries-50m.json');
    const rings = feature(topology, topology.objects.countries).features.flatMap(({ geometry }) =>
      geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat(),
    );
    assert.ok(rings.length > 1000);
    for (const ring of rings.map(flattenRing)) {
      ring.forEach((point, index) => {
        const next = ring[(index + 1) % ring.length];
        assert.ok(Math.abs(next.lon - point.lon) < 180 || point.lat === -90, JSON.stringify([point, next]));
      });
    }
  });

  it('gives an unknown network a shape that no known one has', () => {
    const known = ['meshtastic', 'cbor', 'meshcore'].map(shapeOf);
    assert.equal(new Set(known).size, 3);
    for (const namespace of ['lorawan', 'x', 'constructor']) {
      assert.match(shapeOf(namespace), /^M/);
      assert.ok(!known.includes(shapeOf(namespace)));
    }
  });
});

describe('map scene', () => {
  const fix = (lat, time = NOW) => ({ lat, lon: 24, method: 'gps', time });
  const device = (id, fields = {}) => ({
    id,
    namespace: id.split(':')[0],
    name: id,
    position: fix(48),
    heardBy: [],
    lastSeen: NOW,
    lateAt: NOW + HOUR,
    offlineAt: NOW + 2 * HOUR,
    ...fields,
  });
  const sceneOf = (devices, { history = {}, ...inputs } = {}) =>
    buildScene({
      devices,
      history: { ...mapSlice.getInitialState(), ...history },
      now: NOW,
      spanMs: 6 * HOUR,
      mutedNetworks: new Set(),
      ...inputs,
    });

  it('leaves out hidden devices, muted networks, devices with no position, and links to them', () => {
    const heardBy = ['a:hidden', 'b:muted', 'a:nowhere'].map((receiver) => ({ receiver, time: NOW }));
    const { nodes, links } = sceneOf(
      [
        device('a:1', { heardBy }),
        device('a:hidden', { hidden: true }),
        device('b:muted'),
        device('a:nowhere', { position: null }),
      ],
      { mutedNetworks: new Set(['b']) },
    );
    assert.deepEqual([...nodes.keys()], ['a:1']);
    assert.equal(links.size, 0);
  });

  it('turns a silent device late, then offline', () => {
    const statusAfter = (hours) =>
      sceneOf([device('a:1')], { now: NOW + hours * HOUR }).nodes.get('a:1').status;
    assert.deepEqual([0, 1.5, 3].map(statusAfter), ['online', 'late', 'offline']);
  });

  it('draws one link a pair, prefers a direct reception, and forgets old ones', () => {
    const direct = { entity: 'a:2', receiver: 'a:1', hops: 0, time: NOW - HOUR };
    const heardBy = [
      { receiver: 'a:2', hops: 2, time: NOW },
      { receiver: 'a:3', hops: 0, time: NOW - 7 * HOUR },
    ];
    const { links } = sceneOf([device('a:1', { heardBy }), device('a:2'), device('a:3')], {
      history: { links: [direct] },
    });
    assert.deepEqual([...links.values()], [direct]);
  });

  it('shows the past from history alone, with pinned devices in place', () => {
    const at = NOW - 3 * HOUR;
    const history = {
      at,
      fixes: { 'a:moved': fix(47, at), 'a:quiet': fix(46, at - 5 * HOUR), 'a:pinned': fix(1, at) },
    };
    const devices = [
      device('a:moved'),
      device('a:quiet'),
      device('a:new'),
      device('a:pinned', { fixedPosition: fix(48) }),
    ];
    assert.deepEqual(
      [...sceneOf(devices, { history }).nodes.values()].map(({ id, lat, status }) => [id, lat, status]),
      [
        ['a:moved', 47, 'online'],
        ['a:quiet', 46, 'unknown'],
        ['a:pinned', 48, 'online'],
      ],
    );
  });

  it('grows a trail from live positions, ignoring late ones and standing still', () => {
    const positions = [fix(48, 1), fix(48, 2), fix(49, 4), fix(47, 3)].map((each) => ({
      entity: 'a:1',
      ...each,
    }));
    const { trails } = mapSlice.reducer(undefined, mapSlice.actions.wsPositionsReceived(positions));
    assert.deepEqual(trails, {
      'a:1': [
        [2, 48, 24],
        [4, 49, 24],
      ],
    });
  });
});
