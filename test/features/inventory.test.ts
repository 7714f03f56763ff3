import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dataRoutes } from '../../runtime/features/data/routes.js';
import { mapHistory } from '../../runtime/features/history/map-history.js';
import { inventoryExportRoutes } from '../../runtime/features/inventory/export-routes.js';
import { vendorsOf } from '../../runtime/features/inventory/vendors.js';
import { retainStep } from '../../runtime/features/retention/retention.js';
import { LiveRules } from '../../runtime/features/rules/live-rules.js';
import { LiveFeed } from '../../runtime/http/live-feed.js';
import { DAY, HOUR } from '../../runtime/model/time.js';
import { observation, withSite } from '../support/site.js';

const NOW = Date.now();
const [GATE, BARN] = ['antihunter:GATE', 'antihunter:BARN'];
const [CISCO, PHONE] = ['mac:00:00:0C:12:34:56', 'mac:DA:A1:19:00:00:01'];
const FORMULA = '=HYPERLINK("x")<b>';

const source = { protocol: 'antihunter' };
const heard = (entity, time = NOW, rest = {}) =>
  observation({ kind: 'sighting', entity, time, receiver: GATE, rssi: -70, source, ...rest });
const called = (entity, name, attributes = {}, time = NOW) =>
  observation({ kind: 'identity', entity, time, name, attributes, source });
const at = (entity, time, lat, lon) => observation({ kind: 'position', entity, time, lat, lon });
const stranger = (n) =>
  `mac:02:00:00:00:${n.toString(16).toUpperCase().padStart(4, '0').replace(/../, '$&:')}`;
const crowd = (count) => Array.from({ length: count }, (_, n) => heard(stranger(n), NOW - count + n));

describe('vendors', () => {
  it('finds what the whole list says, with the smallest block first', async () => {
    const list = JSON.parse(readFileSync(createRequire(import.meta.url).resolve('oui-data'), 'utf8'));
    const prefixes = Object.keys(list).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
    const longest = prefixes.reduce((a, b) =>
      Buffer.byteLength(list[a]) > Buffer.byteLength(list[b]) ? a : b,
    );
    const sample = [...prefixes.filter((_, n) => n % 1500 === 0), prefixes.at(-1), longest, 'FFFFFF'];
    const addresses = sample.map((prefix) => prefix.padEnd(12, '0'));
    const vendors = await vendorsOf(addresses);
    for (const address of addresses) {
      const owner = list[address.slice(0, 9)] ?? list[address.slice(0, 7)] ?? list[address.slice(0, 6)];
      assert.equal(vendors.get(address), owner?.split('\n')[0].trim(), address);
    }
  });
});

describe('the inventory', () => {
  const context = withSite();
  const list = (query = {}) => context.site.inventory.list({ sort: 'lastSeen', limit: 500, ...query });
  const ids = async (query = {}) => (await list(query)).items.map(({ id }) => id);
  const retain = async () => {
    while (await retainStep(context.store, context.site.settings, { wallTime: NOW, skewMs: 0, steadyMs: 0 }));
  };
  async function exported(kind, format, query = {}, routesOf = dataRoutes) {
    const route = routesOf(context.site).find(({ path }) => path.endsWith(`export.${format}`));
    const { content }: any = await route.handle({ params: { kind }, query } as any);
    let text = '';
    for await (const part of content) text += part;
    return format === 'csv' ? text : JSON.parse(text);
  }

  it('adds up each hearing once, over a restart, and a late one rewinds nothing', async () => {
    await context.add(
      at(GATE, NOW, 50, 30),
      called(CISCO, 'Old', { band: 'WiFi' }, NOW - 9),
      heard(CISCO, NOW - 9, { rssi: -80 }),
    );
    await list();
    await context.add(
      called(CISCO, 'Printer', { ssid: 'Office' }),
      heard(CISCO, NOW, { rssi: -60, source: { ...source, channel: '6' } }),
    );
    await context.reopen();
    await context.add(heard(CISCO, NOW - 20, { rssi: -43, receiver: BARN }));
    assert.deepEqual(await context.site.inventory.get(CISCO), {
      ...{
        id: CISCO,
        mac: '00:00:0C:12:34:56',
        vendor: 'Cisco Systems, Inc',
        randomised: false,
        multicast: false,
      },
      ...{
        name: 'Printer',
        names: ['Printer', 'Old'],
        ssids: ['Office'],
        tags: [],
        band: 'WiFi',
        channel: '6',
      },
      ...{ hits: 3, firstSeen: NOW - 20, lastSeen: NOW, rssi: { last: -60, min: -80, mean: -61, max: -43 } },
      ...{ detector: GATE, place: { lat: 50, lon: 30, of: 'detector' }, target: false, kept: false },
    });
  });

  it('flags, searches, filters, sorts and pages', async () => {
    const [group, beacon] = ['mac:01:00:5E:00:00:FB', 'mac:F9:11:22:33:44:55'];
    await context.add(
      heard(CISCO, NOW - 3, { rssi: -40 }),
      heard(PHONE, NOW - 2, { receiver: BARN }),
      heard(group, NOW - 1),
      heard(beacon),
      called(beacon, 'Ключі 100%', { band: 'BLE' }),
    );
    assert.deepEqual(
      (await list()).items.map(({ randomised, multicast, vendor }) => [randomised, multicast, !!vendor]),
      [
        [true, false, false],
        [false, true, false],
        [true, false, false],
        [false, false, true],
      ],
    );
    for (const [query, expected] of [
      [{ search: 'CISCO' }, [CISCO]],
      [{ search: '00-0c-12' }, [CISCO]],
      [{ search: 'ключі' }, [beacon]],
      [{ search: '%' }, [beacon]],
      [{ band: 'BLE' }, [beacon]],
      [{ detector: BARN }, [PHONE]],
      [{ randomised: false, since: NOW - 2 }, [group]],
      [{ sort: 'rssi', limit: 1 }, [CISCO]],
      [{ sort: 'vendor', limit: 1 }, [CISCO]],
    ])
      assert.deepEqual(await ids(query), expected, JSON.stringify(query));
    const first = await list({ limit: 3 });
    assert.deepEqual([first.total, await ids({ cursor: first.next })], [4, [CISCO]]);
  });

  it('keeps strangers off the devices, the live feed and the map, but not a target or an enrolled tag', async () => {
    const { site, store } = context;
    const tag = 'mac:A1:B2:C3:D4:E5:F1';
    await site.presence.tags.put({ id: 'keys', name: 'Keys', by: 'address', identifier: tag.slice(4) });
    await site.targets.add({ entity: CISCO });
    let receive;
    const sent = new Promise<any>((resolve) => (receive = resolve));
    const feed = new LiveFeed(site, (changes) => changes.observations.length > 0 && receive(changes));
    feed.start();
    await context.add(crowd(1200), called(PHONE, 'Phone'), heard(tag), heard(CISCO));
    const { observations, omitted } = await sent.finally(() => feed.stop());
    assert.deepEqual([observations.map(({ entity }) => entity), omitted], [[tag, CISCO], 0]);
    assert.deepEqual(store.entities.ids().sort(), [GATE, CISCO, tag]);
    assert.equal((await mapHistory(store.reader, 0, NOW)).links.length, 2);
    assert.equal((await list()).total, 1203);
  });

  it('lets a new watch list match the name that a stranger gave before', async () => {
    await context.add(called(PHONE, 'Pixel'));
    const when = {
      type: 'watchlist',
      macs: [],
      ouis: [],
      ssids: ['pixel'],
      channels: [],
      match: 'any',
      holdS: 60,
    };
    await context.site.rules.put({ id: 'watch', name: 'Watch', enabled: true, cooldownS: 0, when });
    const signals = [];
    const rules = new LiveRules(context.site, {
      chosen: ['watch'],
      emit: (signal) => signals.push(signal),
      onTick() {},
    });
    rules.start();
    rules.engine.observe(heard(PHONE));
    rules.stop();
    assert.match(signals[0].message, /Pixel/);
  });

  it('expires, caps and clears with the history, and spares what a person has claimed', async () => {
    const { site, store } = context;
    const old = NOW - 8 * DAY;
    await context.add(heard(CISCO, old), heard(PHONE, old), heard(stranger(999), old), crowd(30));
    await site.inventory.label(PHONE, { alias: 'Courier' });
    await site.targets.add({ entity: CISCO });
    await retain();
    assert.equal((await list()).total, 32);
    await site.inventory.configure({ keepDays: 7, maxDevices: 10 });
    await retain();
    assert.deepEqual(
      await ids({ kept: false }),
      Array.from({ length: 10 }, (_, n) => stranger(29 - n)),
    );
    assert.equal(await site.inventory.clear(), 10);
    assert.deepEqual([await ids(), await ids({ search: 'courier' })], [[CISCO, PHONE], [PHONE]]);
    const left = await store.reader
      .selectFrom('observations')
      .select('entity')
      .distinct()
      .orderBy('entity')
      .execute();
    assert.deepEqual(left, [{ entity: CISCO }, { entity: PHONE }]);
    await store.deleteEntity(PHONE);
    assert.deepEqual(await ids(), [CISCO]);
  });

  it('exports devices and targets, with names as text', async () => {
    await context.add(at(GATE, NOW, 50, 30), called(PHONE, FORMULA), heard(PHONE));
    await context.site.targets.add({ entity: CISCO, name: FORMULA });
    for (const [kind, geometry] of [
      ['inventory', { type: 'Point', coordinates: [30, 50] }],
      ['targets', null],
    ]) {
      assert.ok((await exported(kind, 'csv')).includes(`,"'=HYPERLINK(""x"")<b>",`));
      assert.equal((await exported(kind, 'json'))[0].name, FORMULA);
      const [feature] = (await exported(kind, 'geojson')).features;
      assert.deepEqual([feature.properties.name, feature.geometry], [FORMULA, geometry]);
      assert.deepEqual(await exported(kind, 'json', { from: NOW + DAY }), []);
    }
    await assert.rejects(exported('packets', 'geojson'), /have no place/);
  });

  it('exports only what the filters leave, over several pages', async () => {
    await context.add(crowd(1100), heard(CISCO, NOW + 1), heard(PHONE, NOW + 2, { receiver: BARN }));
    const filtered = (format, query) => exported('inventory', format, query, inventoryExportRoutes);
    assert.deepEqual(
      (await filtered('json', { search: 'cisco' })).map(({ id }) => id),
      [CISCO],
    );
    const [, ...lines] = (await filtered('csv', { detector: BARN })).trim().split('\n');
    assert.deepEqual(
      lines.map((line) => `mac:${line.split(',')[0]}`),
      [PHONE],
    );
    assert.equal((await filtered('geojson', { randomised: true })).features.length, 1101);
    assert.deepEqual(await filtered('json', { detector: BARN, to: NOW }), []);
  });

  it('exports positions as lines that break at a long silence and at the date line', async () => {
    const start = NOW - 5 * HOUR;
    await context.add(
      at('drone:A', start, 1, 2),
      at('drone:A', start + 1, 1, 3),
      at('drone:A', NOW - 1, 1, 179),
      at('drone:A', NOW, 1, -179),
      at(GATE, NOW, 50, 30),
    );
    const { features } = await exported('tracks', 'geojson', { namespace: 'drone' });
    assert.deepEqual(
      features.map(({ geometry }) => JSON.stringify(geometry.coordinates)),
      ['[[2,1],[3,1]]', '[179,1]', '[-179,1]'],
    );
    assert.equal((await exported('tracks', 'csv')).trim().split('\n').length, 6);
    assert.equal((await exported('tracks', 'json', { entity: GATE })).length, 1);
  });
});
