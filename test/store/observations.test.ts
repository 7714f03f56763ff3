import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { listChannels, listObservations } from '../../runtime/features/history/observations.js';
import { mapHistory } from '../../runtime/features/history/map-history.js';
import { statsOf } from '../../runtime/features/status/stats.js';
import { FactIds, REPEAT_WINDOW_MS } from '../../runtime/model/fact-ids.js';
import { MINUTE } from '../../runtime/model/time.js';
import { observation, reading, withSite } from '../support/site.js';

const T = 1_780_000_200_000;

describe('the observation log', () => {
  const t = withSite();
  const list = (query) => listObservations(t.store.reader, { order: 'desc', limit: 500, ...query });

  it('keeps an id once: within a batch, across batches and across a restart', async () => {
    const fact = reading('test:a', T, { n: 1 });
    assert.deepEqual(await t.add(fact, fact), [true, false]);
    assert.deepEqual(await t.add(fact), [false]);
    await t.reopen();
    assert.deepEqual(await t.add(fact), [false]);
    assert.deepEqual((await list({})).items, [fact]);
    assert.equal(statsOf(t.site).observations.reading, 1);
    assert.equal(statsOf(t.site).duplicates, 3);
  });

  it('knows a copy from a decoder that never saw the first, but not a packet number that recurs later', async () => {
    const edge = Math.ceil(T / REPEAT_WINDOW_MS) * REPEAT_WINDOW_MS;
    const heardAt = (time) => reading('test:a', time, { n: 1 }, { id: new FactIds().idOf('packet 7', time) });
    assert.notEqual(heardAt(edge - MINUTE).id, heardAt(edge + MINUTE).id);
    assert.deepEqual(await t.add(heardAt(edge - MINUTE)), [true]);
    assert.deepEqual(await t.add(heardAt(edge + MINUTE)), [false]);
    assert.deepEqual(await t.add(heardAt(edge + 9.5 * MINUTE)), [true]);
  });

  it('pages through equal times and mixed kinds without gap or repeat, both ways', async () => {
    const facts = Array.from({ length: 50 }, (_, n) =>
      n % 2
        ? reading('test:a', T + Math.floor(n / 10), { n })
        : observation({ kind: 'message', entity: 'test:a', time: T + Math.floor(n / 10), text: `m${n}` }),
    );
    await t.add(facts);
    for (const order of ['asc', 'desc']) {
      const ids = [];
      let cursor;
      do {
        const page = await list({ order, limit: 7, cursor, entity: 'test:a' });
        ids.push(...page.items.map(({ id }) => id));
        cursor = page.next ?? undefined;
      } while (cursor);
      assert.deepEqual(
        order === 'asc' ? ids : ids.reverse(),
        facts.map(({ id }) => id),
      );
    }
    assert.equal((await list({ kind: 'message', from: T + 1, to: T + 2 })).items.length, 10);
  });

  it('lists messages by channel, with names kept as text', async () => {
    const hostile = `'; drop table observations; -- 🐄`;
    const say = (channel, time) =>
      observation({ kind: 'message', text: hostile, time, source: { protocol: 'test', channel } });
    await t.add(say(hostile, T), say('LongFast', T + 1), say('LongFast', T + 2));
    assert.deepEqual(await listChannels(t.store.reader), [
      { channel: 'LongFast', messages: 2, lastAt: T + 2 },
      { channel: hostile, messages: 1, lastAt: T },
    ]);
    assert.deepEqual((await list({ channel: hostile })).items, [say(hostile, T)]);
  });

  it('shows the map as it was', async () => {
    const fix = (entity, time, lat) => observation({ kind: 'position', entity, time, lat, lon: 1 });
    const heard = (time, rssi) =>
      observation({ kind: 'sighting', entity: 'test:a', receiver: 'test:b', time, rssi });
    await t.add(
      fix('test:a', T, 1),
      fix('test:a', T + 1, 2),
      fix('test:a', T + 9, 3),
      fix('test:b', T - 99, 5),
    );
    await t.add(heard(T, -90), heard(T + 1, -80), heard(T + 9, -70));
    const { positions, trails, links } = await mapHistory(t.store.reader, T, T + 5);
    assert.deepEqual(positions.map(({ entity, lat }) => `${entity} ${lat}`).sort(), ['test:a 2', 'test:b 5']);
    assert.deepEqual(trails, [
      {
        entity: 'test:a',
        points: [
          [T, 1, 1],
          [T + 1, 2, 1],
        ],
      },
    ]);
    assert.deepEqual(
      links.map(({ rssi }) => rssi),
      [-80],
    );
  });

  it('leaves no trace of a commit that failed on a full disk, and takes it afterwards', async () => {
    const facts = Array.from({ length: 300 }, (_, n) =>
      reading(`test:${n}`, T, { n, note: 'x'.repeat(500) }),
    );
    await sql`pragma max_page_count = 1`.execute(t.store.writer);
    await assert.rejects(t.add(facts), /disk is full/);
    assert.equal(t.store.entities.size, 0);
    assert.equal(statsOf(t.site).observations.reading, 0);

    await sql`pragma max_page_count = 100000`.execute(t.store.writer);
    assert.ok((await t.add(facts)).every(Boolean));
    await t.store.updateSeries();
    const { rows } = await sql`select count(*) as n from samples join metrics on metric = id`.execute(
      t.store.writer,
    );
    assert.deepEqual(rows, [{ n: 300 }]);
  });
});
