import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { observeClock } from '../../../runtime/features/retention/clock-guard.js';
import { retainStep } from '../../../runtime/features/retention/retention.js';
import { readSiteSettings } from '../../../runtime/features/site-settings.js';
import { SiteServer } from '../../../runtime/http/site-server.js';
import { peopleOf, zoneOf, ZONES } from '../../../runtime/model/presence.js';
import { DAY, HOUR, MINUTE } from '../../../runtime/model/time.js';
import { Random } from '../../../runtime/simulator/random.js';
import { apiClient } from '../../support/gateway.js';
import { observation, withSite } from '../../support/site.js';

/** Midnight in Madrid, before a day of 25 hours. */
const START = Date.parse('2025-10-25T00:00+02:00');
const END = START + 3 * DAY + HOUR;
const [HALL, YARD, GATE] = ['scanner:hall', 'scanner:yard', 'scanner:gate'];

const heard = (device, rssi, time = START, receiver = HALL) =>
  observation({ kind: 'sighting', entity: `anon:${device}`, receiver, rssi, time });
const report = (time, state = 'scanning') =>
  observation({ kind: 'identity', entity: HALL, time, attributes: { state } });

/** In no order of time. A pseudonym lasts for one of Madrid's days. */
function crowd(size) {
  const random = new Random(6);
  const below = (limit) => Math.floor(random.next() * limit);
  const dates = new Intl.DateTimeFormat('sv', { timeZone: 'Europe/Madrid' });
  return Array.from({ length: size }, () => {
    const time = START + below(END - START);
    return heard(
      `${dates.format(time)}-${below(below(150) + 1)}`,
      -40 - below(55),
      time,
      [HALL, YARD, GATE][below(3)],
    );
  });
}

describe('the people estimate', () => {
  it('rounds halves to the even number, and never a device to nobody', () => {
    const people = (ratio) => [0, 1, 2, 3, 4, 5, 7, 9, 10, 100].map((devices) => peopleOf(devices, ratio));
    assert.deepEqual(people(1.5), [0, 1, 1, 2, 3, 3, 5, 6, 7, 67]);
    assert.deepEqual(people(2), [0, 1, 1, 2, 2, 2, 4, 4, 5, 50]);
  });
});

describe('counting passers-by', () => {
  const t = withSite();
  const counts = () => t.site.presence.counts;
  const count = (from = START, to = END, scanner?) => counts().count({ from, to, scanner });
  const rowsOf = (table) => t.store.reader.selectFrom(table).selectAll().execute();
  const devicesOf = ({ total, zones }) => [total.devices, ...ZONES.map((zone) => zones[zone].devices)];
  const retain = async (settings, now) => {
    while (await retainStep(t.store, readSiteSettings(settings), observeClock(undefined, now, 0)));
  };
  const expireDetections = () => retain({ historyDays: 1 }, END + 2 * DAY);

  /** Compares a count with one made the slow and plain way. */
  function check(actual, sightings, scanner?) {
    const within = sightings.filter(
      ({ time, receiver }) => time >= actual.from && time < actual.to && receiver === (scanner ?? receiver),
    );
    const tallyOf = (rows) => {
      const devices = new Set(rows.map(({ entity }) => entity)).size;
      const sum = rows.reduce((total, { rssi }) => total + rssi, 0);
      const meanRssi = rows.length > 0 ? Math.round((100 * sum) / rows.length) / 100 : null;
      return { devices, detections: rows.length, people: peopleOf(devices, 1.5), meanRssi };
    };
    assert.deepEqual(actual.total, tallyOf(within));
    for (const zone of ZONES) {
      const inZone = within.filter(({ rssi }) => zoneOf(rssi, t.site.presence.settings) === zone);
      assert.deepEqual(actual.zones[zone], tallyOf(inZone));
    }
  }
  async function checkTrends(steps, sightings, rest: any = {}) {
    for (const step of steps)
      for (const bucket of await counts().trend({ from: START, to: END, step, ...rest }))
        check(bucket, sightings, rest.scanner);
  }

  beforeEach(() => t.site.presence.change({ timeZone: 'Europe/Madrid' }));

  it('counts a device once in the total, and once in each zone that it was in', async () => {
    await t.add(heard('a', -60), heard('a', -61), heard('a', -75, START, YARD), heard('b', -76));
    await t.add(observation({ kind: 'sighting', entity: 'mac:TAG', receiver: HALL, rssi: -50, time: START }));
    assert.deepEqual(devicesOf(await count(START, START + 1)), [2, 1, 1, 1]);
    assert.deepEqual(devicesOf(await count()), [2, 1, 1, 1]);
    assert.deepEqual(devicesOf(await count(START, END, YARD)), [1, 0, 1, 0]);
    assert.deepEqual(devicesOf(await count(START - HOUR, START)), [0, 0, 0, 0]);
    assert.deepEqual(await counts().detectionsPerZone(), { near: 1, medium: 2, far: 1 });
  });

  it('tells an empty room from a scanner that is off or failing', async () => {
    await t.add(report(START), report(START + 2 * HOUR, 'failing'), heard('a', -50, START + 3 * HOUR));
    const watched = async (step, to) =>
      (await counts().trend({ from: START, to, step })).map(({ watched }) => watched);
    assert.deepEqual(await watched('hour', START + 4 * HOUR), [true, false, false, true]);
    assert.deepEqual(await watched('10min', START + 20 * MINUTE), [true, false]);
    assert.equal((await count(START, END, YARD)).watched, false);
    assert.deepEqual(await counts().extent(), {
      detections: 1,
      first: START + 3 * HOUR,
      last: START + 3 * HOUR,
    });
  });

  it('is exact for late batches, over a restart, in any step, time zone and thresholds', async () => {
    const sightings = crowd(1500);
    for (const start of [0, 500, 1000]) {
      await t.add(sightings.slice(start, start + 500));
      await (start === 500 ? t.reopen() : count());
    }
    await t.site.presence.change({ nearDbm: -52, mediumDbm: -54 });
    await checkTrends(['hour', '3h', 'day'], sightings);
    await checkTrends(['day'], sightings, { scanner: YARD });
    await checkTrends(['hour', 'day'], sightings, { timeZone: 'Asia/Kolkata' });
    check(await count(START + 100 * MINUTE, END - 7 * MINUTE), sightings);
    check(await count(0, 8.64e15), sightings);
    const days = await counts().trend({ from: START, to: END, step: 'day' });
    assert.deepEqual(
      days.map(({ from, to }) => (to - from) / HOUR),
      [24, 25, 24],
    );
  });

  it('keeps summaries that hold no pseudonym, and still reclassifies them', async () => {
    const sightings = crowd(900);
    await t.add(sightings);
    const spread = await counts().signals({ from: START, to: END });
    await expireDetections();
    assert.deepEqual(await rowsOf('detections'), []);
    for (const { signals } of await rowsOf('presence_summaries'))
      assert.ok(
        JSON.parse(signals)
          .flat()
          .every((number) => Math.abs(number) < 1000),
      );

    for (const [nearDbm, mediumDbm] of [
      [-45, -90],
      [-70, -71],
    ]) {
      await t.site.presence.change({ nearDbm, mediumDbm });
      await checkTrends(['hour', 'day'], sightings);
      check(await count(), sightings);
      check(await count(START + HOUR, START + 2 * HOUR, GATE), sightings, GATE);
    }
    assert.deepEqual(await counts().signals({ from: START, to: END }), spread);

    await retain({ hourlyDays: 1 }, END + 2 * DAY);
    assert.equal((await count(START + HOUR, START + 2 * HOUR)).watched, false);
    const elsewhere = await counts().trend({ from: START, to: END, step: 'day', timeZone: 'Europe/Kyiv' });
    assert.equal(
      elsewhere.reduce((sum, { total }) => sum + total.detections, 0),
      900,
    );
    await retain({ dailyDays: 1 }, END + 2 * DAY);
    assert.deepEqual(await rowsOf('presence_summaries'), []);
  });

  it('counts a pseudonym that is in several days once, and once a day when only summaries are left', async () => {
    await t.add(heard('a', -50), heard('a', -50, START + DAY));
    assert.equal((await count()).total.devices, 1);
    await expireDetections();
    assert.equal((await count()).total.devices, 2);
  });

  it('forgets a deleted scanner, and takes its share out of the totals', async () => {
    const sightings = crowd(600);
    await t.add(sightings);
    await t.store.deleteEntity(GATE);
    const rest = sightings.filter(({ receiver }) => receiver !== GATE);
    assert.equal((await rowsOf('observations')).length, rest.length);
    await checkTrends(['hour', '3h', 'day'], rest);
    assert.equal((await count(START, END, GATE)).watched, false);

    await expireDetections();
    await t.store.deleteEntity(YARD);
    await checkTrends(
      ['day'],
      rest.filter(({ receiver }) => receiver === HALL),
    );
  });

  it('lists detections newest first, each once across pages', async () => {
    await t.add(Array.from({ length: 2100 }, (_, n) => heard(n, n % 2 ? -50 : -80, START + (n >> 10))));
    const pseudonyms = [];
    for await (const page of counts().pages({ zone: 'near' }))
      pseudonyms.push(...page.map(({ pseudonym }) => Number(pseudonym)));
    assert.deepEqual(
      pseudonyms,
      Array.from({ length: 1050 }, (_, n) => 2099 - 2 * n),
    );
    assert.deepEqual(await counts().recent({}, 1), [
      { id: 2100, time: START + 2, scanner: HALL, pseudonym: '2099', rssi: -50, zone: 'near' },
    ]);
  });

  describe('over HTTP', () => {
    let server, request, api;
    const patch = (body, token?) => request('presence/settings', { method: 'PATCH', body, token });

    beforeEach(async () => {
      t.site.accounts.userOfToken = async (role) => ({ username: role, role });
      const pages = new SiteServer(t.site);
      server = createServer((request, response) => pages.handle(request, response, assert.fail));
      await once(server.listen(0, '127.0.0.1'), 'listening');
      ({ request, api } = apiClient(`http://127.0.0.1:${server.address().port}`, 'admin'));
    });
    afterEach(() => server.close().closeAllConnections());

    it('changes only the settings that are given, and the past with them', async () => {
      await t.add(heard('a', -65), heard('b', -65));
      await patch({ devicesPerPerson: 1 });
      await patch({ nearDbm: -65 });
      const range = `from=${START}&to=${END}`;
      assert.equal((await api(`presence/count?${range}`)).zones.near.people, 2);
      assert.deepEqual((await api(`presence/trend?${range}&step=day`)).items.map(devicesOf)[0], [2, 2, 0, 0]);
      assert.deepEqual(await api(`presence/signals?${range}`), { bins: [{ rssi: -65, detections: 2 }] });
      assert.equal((await api('presence/settings')).timeZone, 'Europe/Madrid');
    });

    it('names what is wrong with a request', async () => {
      for (const [reply, cause] of [
        [patch({ nearDbm: -75 }), /stronger than the medium/],
        [patch({ timeZone: 'Mars/Olympus' }), /not a time zone/],
        [request('presence/count?from=2&to=2'), /must be before/],
        [request(`presence/trend?from=0&to=${END}&step=hour`), /at most 2000 buckets/],
        [request('presence/csv?timeZone=Nowhere'), /not a time zone/],
        [request('presence/head-count', { body: { people: 3 } }), /No scanner reported/],
      ]) {
        const { status, detail } = await (await reply).json();
        assert.equal(status, 400);
        assert.match(detail, cause);
      }
      assert.equal((await patch({ nearDbm: -50 }, 'analyst')).status, 403);
      assert.equal((await request('presence/csv', { token: 'viewer' })).status, 403);
    });

    it('exports CSV in local time that a spreadsheet will not run', async () => {
      await t.add(heard('a', -50), heard('b', -80, START + 2 * DAY));
      await t.store.entities.changeProfile(HALL, { alias: '=1+1, "x"' });
      assert.deepEqual((await (await request('presence/csv')).text()).split('\r\n'), [
        'time,scanner,name,pseudonym,rssi,zone',
        `2025-10-26T23:00:00.000+01:00,${HALL},"'=1+1, ""x""",b,-80,far`,
        `2025-10-25T00:00:00.000+02:00,${HALL},"'=1+1, ""x""",a,-50,near`,
        '',
      ]);
    });

    it('averages head counts until they are cleared', async () => {
      await t.add([...'abcdef'].map((device) => heard(device, -50, Date.now())));
      const run = (people) => api('presence/head-count', { body: { people } });
      assert.deepEqual(await run(3), { devices: 6, devicesPerPerson: 2, runs: 1 });
      assert.deepEqual(await run(6), { devices: 6, devicesPerPerson: 1.5, runs: 2 });
      await api('presence/head-count', { method: 'DELETE' });
      assert.deepEqual(await run(2), { devices: 6, devicesPerPerson: 3, runs: 1 });
    });

    it('exports and prunes the summaries, which outlive pruned sightings', async () => {
      await t.add(heard('a', -50), heard('a', -80), heard('b', -50, START + DAY));
      await api('data/sightings/prune', { body: { before: START + 1 } });
      assert.equal((await counts().extent()).detections, 1);
      assert.deepEqual((await api('data/dailyCounts/export.json'))[0], {
        ...{ time: START, scanner: null, devices: 1, detections: 2 },
        ...{ near: 1, medium: 0, far: 1 },
      });
      await api('data/dailyCounts/prune', { body: { before: START + DAY + HOUR } });
      assert.equal((await api('data')).kinds.find(({ kind }) => kind === 'dailyCounts').rows, 2);
      assert.equal((await count()).total.detections, 1);
    });
  });
});
