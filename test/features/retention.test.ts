import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expiryTime, observeClock } from '../../runtime/features/retention/clock-guard.js';
import { MEGABYTE, retainStep } from '../../runtime/features/retention/retention.js';
import { readSiteSettings } from '../../runtime/features/site-settings.js';
import { DAY, MINUTE } from '../../runtime/model/time.js';
import { MAX_ENTITIES } from '../../runtime/store/entities.js';
import { eventually } from '../support/environment.js';
import { observation, reading, withSite } from '../support/site.js';

describe('retention', () => {
  const t = withSite();
  const now = Date.now();
  const steady = observeClock(undefined, now, 0);
  const agesIn = async (table) =>
    (await t.store.reader.selectFrom(table).select('time').orderBy('time', 'desc').execute()).map(
      ({ time }) => Math.floor((now - time) / DAY),
    );
  async function retain(settings, clock = steady) {
    while (await retainStep(t.store, readSiteSettings(settings), clock));
  }
  async function fillAges(ages) {
    for (const days of ages) {
      const time = now - days * DAY;
      await t.store.journal.append({ source: 's', time, topic: 't', payload: Buffer.from('x') });
      await t.add(reading('test:a', time, { n: days }));
    }
  }

  it('is on by default, with an age for each table', async () => {
    await fillAges([4000, 500, 40, 10, 1]);
    t.site.configure(readSiteSettings({}));
    await eventually(async () => {
      assert.deepEqual(await agesIn('journal'), [1]);
      assert.deepEqual(await agesIn('observations'), [1, 10]);
      assert.deepEqual(await agesIn('samples'), [1, 10]);
      // Hours of three samples, and days of four.
      assert.equal((await agesIn('summaries')).length, 7);
    });
  });

  it('keeps under the size limit, oldest first, and gives the space back', async () => {
    const facts = Array.from({ length: 12_000 }, (_, n) =>
      reading('test:a', now - n * MINUTE, { n, note: 'x'.repeat(400) }),
    );
    await t.add(facts.reverse());
    assert.ok((await t.store.database.usedBytes()) > 6 * MEGABYTE);
    await retain({ maxMegabytes: 3 });
    const left = await t.store.reader.selectFrom('observations').select('time').orderBy('time').execute();
    assert.ok(left.length > 2000, `${left.length} left`);
    assert.deepEqual(
      left.map(({ time }) => time),
      facts.slice(-left.length).map(({ time }) => time),
    );
    await t.reopen();
    assert.ok(statSync(join(t.site.options.folder, 'fieldstation.db')).size <= 3 * MEGABYTE);
  });

  it('purges nothing when the clock jumps by years, until the time has really passed', async () => {
    await fillAges([5, 1]);
    const jumped = observeClock(steady, now + 3653 * DAY, MINUTE);
    await retain({}, jumped);
    assert.deepEqual(await agesIn('journal'), [1, 5]);
    assert.equal(t.store.entities.size, 1);
    await retain({}, observeClock(jumped, jumped.wallTime + 3 * DAY, 3 * DAY));
    assert.deepEqual(await agesIn('journal'), [1]);
  });

  it('is not held up by a clock that starts in 1970 and is then set', () => {
    const set = observeClock(observeClock(steady, 0, 0), now + MINUTE, MINUTE);
    assert.equal(expiryTime(set, DAY), now + MINUTE - DAY);
  });

  it('makes room in a full entity table, sparing what a person has named', async () => {
    const hello = (n) => observation({ kind: 'identity', entity: `test:${n}`, time: now - MAX_ENTITIES + n });
    await t.add(Array.from({ length: MAX_ENTITIES + 3 }, (_, n) => hello(n)));
    assert.deepEqual(t.store.counters.all('dropped'), { entities: 3 });
    await t.store.entities.changeProfile('test:0', { alias: 'Mine' });
    await retainStep(t.store, readSiteSettings({}), steady);
    assert.deepEqual(
      ['test:0', 'test:1', 'test:9000'].map((id) => !!t.store.entities.get(id)),
      [true, false, true],
    );
    await t.add(hello(MAX_ENTITIES + 9));
    assert.ok(t.store.entities.get(`test:${MAX_ENTITIES + 9}`));
  });
});
