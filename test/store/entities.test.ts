import assert from 'node:assert/strict';
import { Entity } from '../../runtime/model/entity.js';
import { MAX_VALUES } from '../../runtime/model/observation.js';
import { checker } from '../../runtime/model/schema.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../runtime/model/time.js';
import { submissionOf } from '../../runtime/store/observation-log.js';
import { observation, reading, withSite } from '../support/site.js';

describe('entities', () => {
  const t = withSite();
  let now;
  beforeEach(() => void (now = Date.now()));
  const fix = (time, lat) => observation({ kind: 'position', entity: 'test:a', time, lat, lon: 2 });
  const get = (id = 'test:a') => JSON.parse(JSON.stringify(t.store.entities.get(id)));

  it('folds every kind into one state that fits the schema and survives a restart', async () => {
    await t.add(
      fix(now, 1),
      reading('test:a', now, { temp: 0, open: true }, { units: { temp: '°C' } }),
      observation({ kind: 'identity', entity: 'test:a', time: now, name: '🐄 Cow', model: 'T1000' }),
      observation({ kind: 'sighting', entity: 'test:a', time: now, receiver: 'test:gateway', rssi: -80 }),
    );
    await t.store.entities.changeProfile('test:a', { tags: ['herd'] });
    const before = checker(Entity)(get(), 'entity');
    assert.deepEqual(
      [before.name, before.position.lat, before.values, before.units, before.heardBy[0].rssi, before.status],
      ['🐄 Cow', 1, { temp: 0, open: true }, { temp: '°C' }, -80, 'online'],
    );
    assert.equal(get('test:gateway').lastSeen, now);
    await t.reopen();
    assert.deepEqual(get(), before);
  });

  it('is not rewound by a late observation, nor pinned by one from the future', async () => {
    await t.add(
      fix(now, 1),
      fix(now - MINUTE, 9),
      reading('test:a', now, { n: 1 }),
      reading('test:a', now - 1, { n: 9, m: 2 }),
    );
    assert.deepEqual([get().position.lat, get().values, get().lastSeen], [1, { n: 1, m: 2 }, now]);
    await t.add(fix(now + 3650 * DAY, 7), fix(now + 1, 3));
    assert.deepEqual([get().position.lat, get().lastSeen], [3, now + 1]);
  });

  it('takes no retold observation as contact', async () => {
    await t.add(observation({ kind: 'sighting', entity: 'test:a', receiver: 'test:b', secondHand: true }));
    assert.deepEqual([get().lastSeen, get().status], [null, 'unknown']);
  });

  it("judges silence by each device's own period", async () => {
    const reports = (entity, periodMs, silentMs) =>
      Array.from({ length: 6 }, (_, n) => reading(entity, now - silentMs - (5 - n) * periodMs, { n }));
    await t.add(
      reports('test:slow', HOUR, 90 * MINUTE),
      reports('test:late', 2 * MINUTE, 5 * MINUTE),
      reports('test:gone', 5 * SECOND, 2 * MINUTE),
    );
    assert.deepEqual(
      ['slow', 'late', 'gone'].map((name) => get(`test:${name}`).status),
      ['online', 'late', 'offline'],
    );
    await t.store.entities.changeProfile('test:gone', { expectedPeriodS: 600 });
    assert.equal(get('test:gone').status, 'online');
  });

  it('learns the period through one outage', async () => {
    await t.add(
      [0, 1, 2, 500, 501].map((minutes) => reading('test:a', now - DAY + minutes * MINUTE, { n: 1 })),
    );
    assert.equal(get().periodMs, MINUTE);
  });

  it('puts what a person set above what is reported, until it is cleared', async () => {
    await t.add(fix(now, 1));
    await Promise.all([
      t.store.entities.changeProfile('test:a', { alias: 'Barn' }),
      t.store.entities.changeProfile('test:a', { fixedPosition: { lat: 5, lon: 6 } }),
    ]);
    await t.add(fix(now + 1, 2));
    assert.deepEqual([get().name, get().position.lat, get().position.method], ['Barn', 5, 'fixed']);
    await t.store.entities.changeProfile('test:a', { alias: null, fixedPosition: null });
    assert.deepEqual([get().name, get().position.lat], ['a', 2]);
  });

  it('bounds the metrics of one entity, and takes any name as text', async () => {
    const many = (prefix) => Object.fromEntries(Array.from({ length: 400 }, (_, n) => [prefix + n, n]));
    await t.add(reading('test:a', now, JSON.parse('{"__proto__": 1, "constructor": 2}')));
    await t.add(reading('test:a', now, many('a')), reading('test:a', now, many('b')));
    assert.deepEqual(Object.entries(get().values).slice(0, 2), [
      ['__proto__', 1],
      ['constructor', 2],
    ]);
    assert.equal(Object.keys(get().values).length, MAX_VALUES);
    await t.store.updateSeries();
    assert.equal((await t.store.reader.selectFrom('metrics').selectAll().execute()).length, MAX_VALUES);
  });

  it('deletes an entity with its frames, observations and series, and nothing else', async () => {
    for (const [index, entity] of ['test:a', 'test:b'].entries()) {
      await t.store.journal.append({ source: 's', time: now, topic: entity, payload: Buffer.from('x') });
      await t.store.observations.add([submissionOf(reading(entity, now, { n: 1 }), index + 1)]);
    }
    await t.store.updateSeries();
    await t.store.deleteEntity('test:a');
    assert.deepEqual(t.store.entities.ids(), ['test:b']);
    assert.deepEqual(
      (await t.store.journal.readAfter(0, 10)).map(({ topic }) => topic),
      ['test:b'],
    );
    const left = {};
    for (const table of ['observations', 'metrics', 'samples', 'summaries', 'entities']) {
      left[table] = (await t.store.reader.selectFrom(table).selectAll().execute()).length;
    }
    assert.deepEqual(left, { observations: 1, metrics: 1, samples: 1, summaries: 2, entities: 1 });
  });
});
