import assert from 'node:assert/strict';
import fc from 'fast-check';
import { legsOf } from '../../editor-ui/dashboard/pages/map/mesh/route-lines.js';
import { buildScene } from '../../editor-ui/dashboard/pages/map/scene.js';
import { queryOf, viewOf } from '../../editor-ui/dashboard/pages/map/view-link.js';
import { mapSlice } from '../../editor-ui/dashboard/store/map/slice.js';
import { peersOf } from '../../editor-ui/dashboard/store/mesh/selectors.js';
import { meshSlice, ROUTE_LIFE_MS } from '../../editor-ui/dashboard/store/mesh/slice.js';
import {
  formatDistance,
  formatHeight,
  formatSpeed,
  setUnits,
  unitsOfRegion,
} from '../../editor-ui/i18n/index.js';
import { holds } from '../support/property.js';

const NOW = 1_800_000_000_000;
const link = (a, b, forward, backward = 0) => ({ a, b, forward, backward, lastTime: NOW });
const route = (id, time = NOW) => ({ id, time, namespace: 'meshcore', points: [] });
const after = (...messages) =>
  messages.reduce(
    (state, message) =>
      meshSlice.reducer(
        state,
        meshSlice.actions.wsMessageReceived({ type: 'changes', now: NOW, routes: [], links: [], ...message }),
      ),
    undefined,
  );

describe('live mesh state', () => {
  it('replaces and ends links, keeps the lists that a message leaves out, and starts over at a snapshot', () => {
    const first = { links: [link('a', 'b', 1), link('b', 'c', 1)], critical: [{ entity: 'b', cutOff: 1 }] };
    const state = after(first, { links: [link('a', 'b', 2), link('b', 'c', 0)] });
    assert.deepEqual([...state.links.values()], [link('a', 'b', 2)]);
    assert.deepEqual(state.critical, first.critical);
    assert.equal(after(first, { type: 'snapshot' }).links.size, 0);
  });

  it('keeps each route once, the newest first, for two minutes and up to a bound', () => {
    const { routes } = after(
      { routes: [route('old', NOW - ROUTE_LIFE_MS + 1), route('twice')] },
      { now: NOW + 5, routes: [route('twice'), route('new', NOW + 5)] },
    );
    assert.deepEqual(
      routes.map(({ id }) => id),
      ['new', 'twice'],
    );
    const flood = after({
      routes: Array.from({ length: 1500 }, (_, index) => route(`${index}`, NOW + index)),
    });
    assert.deepEqual([flood.routes.length, flood.routes[0].id], [1000, '1499']);
  });

  it('tells those that a node hears from those that hear it', () => {
    const peers = peersOf(
      after({ links: [link('a', 'b', 3), link('b', 'c', 1, 7), link('c', 'd', 9)] }),
      'b',
    );
    const brief = (list) => list.map(({ entity, count }) => entity + count);
    assert.deepEqual([brief(peers.incoming), brief(peers.outgoing)], [['c7', 'a3'], ['c1']]);
  });
});

describe('mesh on the map', () => {
  it('draws a guess and a gap as such, and skips a node that is not on the map', () => {
    const nodes = new Map([...'abcde'].map((id) => [id, { id }]));
    const points = ['a', 'b', 'c?', 'd', '', 'e', 'hidden', 'a'].map((name) => ({
      entity: name.replace('?', '') || undefined,
      certainty: !name ? 'unknown' : name.endsWith('?') ? 'guess' : 'sure',
    }));
    assert.deepEqual(
      legsOf({ points }, nodes).map(({ from, to, kind }) => `${from.id}${to.id} ${kind}`),
      ['ab sure', 'bc guess', 'cd guess', 'de gap', 'ea gap'],
    );
  });

  const [A, B, C] = ['meshcore:A', 'meshcore:B', 'meshcore:C'];
  const device = (id, heardBy = []) => ({ id, position: { lat: 1, lon: 1 }, lateAt: null, heardBy });
  const heard = (receiver, hops) => ({ receiver, hops, time: NOW });
  const sceneOf = (inputs) =>
    buildScene({
      devices: [device(A, [heard(B, 0), heard(C, 2)]), device(B, [heard(C, 0)]), device(C)],
      history: mapSlice.getInitialState(),
      now: NOW,
      spanMs: 1000,
      ...inputs,
    });

  it('draws no reception beside the link traffic that says the same', () => {
    const mesh = after({ links: [link(A, B, 1)] });
    assert.equal(sceneOf({ mesh }).links.size, 3);
    assert.deepEqual([...sceneOf({ mesh, meshLinksShown: true }).links.keys()], [`${B}\n${C}`]);
  });

  it('leaves out nodes beyond the boundary, also once the socket is closed', () => {
    const mesh = meshSlice.reducer(after({ outside: [C] }, {}), meshSlice.actions.wsClosed());
    assert.deepEqual([...sceneOf({ mesh }).nodes.keys()], [A, B]);
  });
});

describe('shared map view', () => {
  const read = (query) => viewOf((name) => query[name] ?? '');

  it('reads back what it wrote', () => {
    const degrees = (limit) =>
      fc.integer({ min: -limit * 1e6, max: limit * 1e6 }).map((value) => value / 1e6);
    const views = fc.record({
      camera: fc.record({ lat: degrees(85), lon: degrees(180), zoom: fc.integer({ min: 2, max: 22 }) }),
      layers: fc.subarray(['routes', 'heat', 'labels']),
      mutedNetworks: fc.subarray(['cbor', 'meshcore']),
      units: fc.constantFrom('metric', 'imperial'),
      selected: fc.option(fc.string({ minLength: 1 }), { nil: undefined }),
    });
    holds(fc.property(views, (view) => assert.deepEqual(read(queryOf(view)), structuredClone(view))));
  });

  it('takes no place off the globe from any text', () => {
    const part = fc.oneof(fc.string(), fc.double().map(String), fc.integer({ min: -200, max: 200 }));
    holds(
      fc.property(fc.array(part, { maxLength: 4 }), (parts) => {
        const { camera } = read({ view: parts.join() });
        return !camera || (Math.abs(camera.lat) <= 90 && Math.abs(camera.lon) <= 180 && camera.zoom >= 0);
      }),
    );
  });

  it('drops a part that makes no sense, and keeps the rest', () => {
    for (const view of ['', '1,2', ',,', '91,0,5', '0,181,5', 'NaN,0,5', '1,2,Infinity', '1;2;3']) {
      const { camera, units, layers } = read({ view, units: 'cubits', layers: 'heat' });
      assert.deepEqual([camera, units, layers], [undefined, undefined, ['heat']], view);
    }
  });
});

describe('units', () => {
  afterEach(() => setUnits('metric'));
  const texts = () =>
    [...[4.24, 305, 999.7, 16_093].map(formatDistance), formatHeight(2061), formatSpeed(10)]
      .join('; ')
      .replace(/\s/g, ' ');

  it('writes lengths and speeds in either system', () => {
    assert.equal(texts(), '4.2 m; 305 m; 1 km; 16.1 km; 2,061 m; 10 m/s');
    setUnits('imperial');
    assert.equal(texts(), '13.9 ft; 0.19 mi; 0.62 mi; 10 mi; 6,762 ft; 22.4 mph');
  });

  it('is imperial only where the region says so', () => {
    const tags = ['en-US', 'es-Latn-US', 'en-US@posix', 'en', 'en-GB', 'uk-UA', ''];
    assert.deepEqual(
      tags.filter((tag) => unitsOfRegion(tag) === 'imperial'),
      tags.slice(0, 3),
    );
  });
});
