import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { mock } from 'node:test';
import { matchKind } from '../../editor-ui/dashboard/pages/home/registry.js';
import {
  favouritesOf,
  nextSize,
  tilesOf,
  titleOf,
  zonesOf,
} from '../../editor-ui/dashboard/pages/home/tiles.js';
import { commandsSlice } from '../../editor-ui/dashboard/store/commands/slice.js';
import { devicesSlice } from '../../editor-ui/dashboard/store/devices/slice.js';
import { addTile, arrange, removeTile, setTile } from '../../editor-ui/dashboard/store/home/layout.js';
import { SLICES } from '../../editor-ui/dashboard/store/slices.js';
import { store } from '../../editor-ui/dashboard/store/store.js';
import { make } from '../../editor-ui/dashboard/store/wishes/actions.js';
import { asWished, hasFailed } from '../../editor-ui/dashboard/store/wishes/selectors.js';

const device = (id, values = {}, rest = {}): any => {
  const [namespace, name] = id.split(':');
  return { id, namespace, name, values, units: {}, valueTimes: {}, lastSeen: 0, hidden: false, ...rest };
};

describe('Home tiles', () => {
  const tiles = (devices, ...changes) =>
    tilesOf(
      { ready: true, byId: Object.fromEntries(devices.map((one) => [one.id, one])) },
      changes.reduce((layout, change) => change(layout), []),
    );
  const titles = (list) => list.map(titleOf);

  it('gives a device the first kind that matches, and its sizes', () => {
    for (const [values, expected] of [
      [{ on: true, brightness: 5, temperature: 1, humidity: 2 }, 'dimmer wide'],
      [{ temperature: 1, humidity: 2, target_temperature: 3 }, 'thermostat wide large'],
      [{ on: true, 'env.temperature': 1, 'env.relative_humidity': 2 }, 'climate wide large'],
      [{ on: false, temperature: 1 }, 'switch compact wide'],
      [{ button: false, motion: true }, 'motion compact wide'],
      [{ 'gate.open': false, vbat: 4 }, 'contact compact wide'],
      [{ temperature: 1 }, 'generic compact wide large'],
      [{ brightness: 'high', on: 'yes' }, 'generic compact wide'],
      [{}, 'generic compact wide'],
    ]) {
      const { kind, sizes } = matchKind(device('test:a', values));
      assert.equal([kind.name, ...sizes].join(' '), expected);
    }
  });

  it('leads a generic tile with what the device measures, not its battery', () => {
    const shown = (values) => matchKind(device('test:a', values)).metrics;
    assert.deepEqual(shown({ vbat: 4, 'tank.level': 9, uptime: 1 }), ['tank.level', 'vbat']);
    assert.deepEqual(shown({ uptime: 1, battery: 80 }), ['battery', 'uptime']);
  });

  it('keeps a public mesh off the page, but for the nodes that someone chose', () => {
    const mesh = Array.from({ length: 3000 }, (_, index) => device(`meshtastic:n${index}`));
    const others = [
      device('station:lamp'),
      device('station:gone'),
      device('station:hidden', {}, { hidden: true }),
      device('cbor:shed', {}, { zone: 'Yard' }),
    ];
    const shown = tiles(
      [...mesh, ...others],
      addTile({ deviceId: 'meshtastic:n1' }),
      setTile({ deviceId: 'meshtastic:n2' }, { isFavorite: true }),
      addTile({ deviceId: 'meshtastic:deleted', metric: 'on' }),
      setTile({ deviceId: 'station:gone' }, { isFavorite: true }),
      removeTile({ deviceId: 'station:gone' }),
    );
    assert.deepEqual(
      zonesOf(shown).map((zone) => [zone.name, ...titles(zone.tiles)]),
      [
        ['Yard', 'shed'],
        ['', 'lamp', 'n1', 'n2'],
      ],
    );
  });

  it('pins a value as an extra tile of its own kind, and unpins it', () => {
    const lamp = [device('station:lamp', { on: true, brightness: 5 })];
    const pin = { deviceId: 'station:lamp', metric: 'on' };
    const kinds = (list) => list.map(({ kind }) => kind.name);
    assert.deepEqual(kinds(tiles(lamp, addTile(pin))), ['dimmer', 'switch']);
    assert.deepEqual(kinds(tiles(lamp, addTile(pin), removeTile(pin))), ['dimmer']);
  });

  it('takes only the sizes that a tile allows', () => {
    const [plug] = tiles(
      [device('station:plug', { on: true })],
      setTile({ deviceId: 'station:plug' }, { size: 'large' }),
    );
    assert.deepEqual(
      [plug.size, nextSize(plug), nextSize({ ...plug, size: 'wide' })],
      ['compact', 'wide', 'compact'],
    );
  });

  it('orders zones and favourites apart, with newcomers last', () => {
    const [a, b, c] = ['station:a', 'station:b', 'station:c'].map((deviceId) => ({ deviceId }));
    const shown = tiles(
      [a, b, c].map(({ deviceId }) => device(deviceId)),
      ...[b, c].map((id) => setTile(id, { isFavorite: true })),
      arrange([c, b], 'position'),
      arrange([b, c], 'favoritePosition'),
    );
    assert.deepEqual(titles(zonesOf(shown)[0].tiles), ['c', 'b', 'a']);
    assert.deepEqual(titles(favouritesOf(shown)), ['b', 'c']);
  });
});

describe('optimistic commands', () => {
  const { dispatch, getState } = store;
  const LAMP = 'station:lamp';
  let requests, refusal, time;

  const lamp = () => getState().devices.byId[LAMP];
  const shown = () => ({ ...asWished(getState().wishes, lamp()).values });
  const toasts = () => getState().toasts.items.map(({ text }) => text);
  const settle = async () => {
    for (let turn = 0; turn < 3; turn++) await nextTurn();
  };
  async function report(values) {
    const valueTimes = { on: ++time, brightness: time };
    dispatch(devicesSlice.actions.wsDevicesChanged([device(LAMP, values, { valueTimes, lastSeen: time })]));
    await settle();
  }
  async function wish(command, values) {
    void dispatch(make(lamp(), { command, values, proof: Object.keys(values)[0] }));
    await settle();
  }
  const tap = () => wish({ name: shown().on ? 'turn_off' : 'turn_on' }, { on: !shown().on });
  const dim = (brightness) =>
    wish({ name: 'set_brightness', params: { brightness } }, { brightness, on: true });
  const command = (id, rest = {}): any => ({ id, status: 'queued', attempts: 0, results: [], ...rest });
  const reset = () => SLICES.forEach(({ actions }) => dispatch(actions.reset()));

  beforeEach(async () => {
    [requests, refusal, time] = [[], undefined, 0];
    Object.assign(globalThis, { document: { baseURI: 'http://gateway.test/' } });
    mock.timers.enable({ apis: ['setTimeout'] });
    mock.method(globalThis, 'fetch', async (url, { body = '{}' }) => {
      const { name, params } = JSON.parse(body);
      requests.push(params?.brightness ?? name ?? url.split('commands/')[1]);
      const reply = refusal ? { detail: refusal } : command(`c${requests.length}`);
      return { ok: !refusal, status: refusal ? 409 : 201, json: async () => reply };
    });
    reset();
    await report({ on: false, brightness: 30 });
  });

  afterEach(async () => {
    reset();
    await settle();
    mock.reset();
    delete (globalThis as any).document;
  });

  it('shows the state at once, and keeps it when the device agrees', async () => {
    await tap();
    assert.deepEqual([shown().on, lamp().values.on], [true, false]);
    await report({ on: true, brightness: 30 });
    mock.timers.tick(3000);
    await settle();
    assert.deepEqual([shown().on, getState().wishes.open, toasts(), requests], [true, {}, [], ['turn_on']]);
  });

  it('rolls back after 3 s, whatever else the device says, and cancels the command', async () => {
    await tap();
    await report({ on: false, brightness: 30 });
    mock.timers.tick(2999);
    await settle();
    assert.equal(shown().on, true);
    mock.timers.tick(1);
    await settle();
    assert.deepEqual([shown().on, requests], [false, ['turn_on', 'c1/cancel']]);
    assert.deepEqual(toasts(), ['lamp did not change. No answer came in time.']);
    assert.ok(hasFailed(getState().wishes, lamp()));
    await report({ on: false });
    assert.ok(!hasFailed(getState().wishes, lamp()));
  });

  it('rolls back at once when the command is refused, or fails', async () => {
    await tap();
    dispatch(
      commandsSlice.actions.wsCommandsChanged([command('c1', { status: 'failed', detail: 'A wire is cut' })]),
    );
    await settle();
    refusal = 'The site is receive-only';
    await tap();
    assert.equal(shown().on, false);
    assert.deepEqual(toasts(), ['lamp did not change. A wire is cut', `lamp did not change. ${refusal}`]);
  });

  it('follows quick taps without a flicker, and sends only what is needed', async () => {
    for (let taps = 0; taps < 4; taps++) await tap();
    await report({ on: true, brightness: 30 });
    assert.deepEqual([shown().on, requests], [false, ['turn_on', 'turn_off']]);
    await tap();
    await tap();
    await report({ on: false, brightness: 30 });
    assert.deepEqual([getState().wishes.open, requests.length], [{}, 2]);
  });

  it("sends a dragged slider's first and last values", async () => {
    for (let brightness = 30; brightness <= 80; brightness++) await dim(brightness);
    assert.deepEqual(requests, [30]);
    await report({ on: true, brightness: 30 });
    assert.deepEqual([shown(), requests], [{ on: true, brightness: 80 }, [30, 80]]);
  });

  it('says nothing to whoever signs in next', async () => {
    await tap();
    reset();
    await settle();
    mock.timers.tick(3000);
    await settle();
    assert.deepEqual(toasts(), []);
  });
});
