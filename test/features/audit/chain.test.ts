import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { MAX_PER_SOURCE, MAX_PER_WINDOW } from '../../../runtime/features/audit/allowance.js';
import { ANCHOR_FILE } from '../../../runtime/features/audit/ledger.js';
import { searchAudit } from '../../../runtime/features/audit/search.js';
import { AUDIT_CHAINS } from '../../../runtime/model/api/audit.js';
import { withSite } from '../../support/site.js';

describe("the audit log's chains", () => {
  const context = withSite();
  const run = (statement) => sql.raw(statement).execute(context.store.writer);
  const faults = async () => (await context.site.audit.verify()).faults;
  const entries = async (filter = {}) => {
    await context.site.audit.settled();
    return (await searchAudit(context.store.reader, { limit: 500, ...filter })).items;
  };
  async function record(count, event = {}) {
    for (let n = 0; n < count; n++)
      context.site.audit.record({ actor: 'ann', action: 'rules.change', outcome: 'ok', ...event });
    await context.site.audit.settled();
  }
  async function trim(before, most = Infinity) {
    const limits = Object.fromEntries(AUDIT_CHAINS.map((chain) => [chain, most]));
    while (await context.site.audit.trim(before, limits));
  }
  beforeEach(() => record(8));

  it('notices a change to any column, and names each altered entry', async () => {
    const columns = ['time', 'actor', 'address', 'action', 'subject', 'outcome', 'body', 'link'];
    await record(2);
    assert.deepEqual(await context.site.audit.verify(), { intact: true, checked: 10, faults: [] });
    for (const [index, column] of [...columns, 'hash', 'chain'].entries()) {
      await run(`update audit set ${column} = '7' where seq = ${index + 1}`);
      assert.deepEqual((await faults())[index], { kind: 'altered', seq: index + 1 }, column);
    }
    assert.equal((await entries()).length, 10);
  });

  it('names missing and reordered entries, the oldest first', async () => {
    await run('update audit set seq = 99 where seq = 6');
    await run('update audit set seq = 6 where seq = 7');
    await run('update audit set seq = 7 where seq = 99');
    await run('delete from audit where seq in (1, 3, 4)');
    assert.deepEqual(await faults(), [
      { kind: 'missing', seq: 1, count: 1 },
      { kind: 'missing', seq: 4, count: 2 },
      { kind: 'reordered', seq: 6 },
      { kind: 'reordered', seq: 7 },
    ]);
  });

  it('notices a cut tail, and does not forget it as the log goes on', async () => {
    await run('delete from audit where seq > 5');
    await context.reopen();
    assert.deepEqual(await faults(), [{ kind: 'cut', seq: 8, count: 3 }]);
    await record(1);
    await context.reopen();
    assert.deepEqual(await faults(), [{ kind: 'missing', seq: 8, count: 3 }]);
  });

  it('says so when the anchors were removed to hide a cut', async () => {
    await context.reopen();
    await run('delete from audit where seq > 5');
    rmSync(join(context.site.options.folder, ANCHOR_FILE));
    await context.reopen();
    assert.deepEqual(await faults(), [{ kind: 'unanchored', seq: 6 }]);
  });

  it('stays whole through retention, which a forged time cannot hasten', async () => {
    await trim(0, 5);
    await context.reopen();
    assert.deepEqual(await context.site.audit.verify(), { intact: true, checked: 5, faults: [] });
    await run('update audit set time = 0 where seq = 4');
    await trim(1);
    assert.deepEqual(await faults(), [{ kind: 'altered', seq: 4 }]);
    await trim(Date.now() + 1);
    await record(1);
    assert.deepEqual(await context.site.audit.verify(), { intact: true, checked: 1, faults: [] });
  });

  it("counts a flood of strangers' failures, which pushes nothing else out", async () => {
    const guess = { actor: 'x'.repeat(10_000), action: 'auth.sign-in', outcome: 'refused' };
    for (let n = 0; n < 100; n++) context.site.audit.record({ ...guess, address: `2001:db8:ffff::${n}` });
    assert.equal((await entries({ outcome: 'refused' })).length, MAX_PER_SOURCE);
    for (let n = 0; n < 900; n++) context.site.audit.record({ ...guess, address: `2001:db8:${n}::1` });
    await context.reopen();
    const [summary, ...written] = await entries({ outcome: 'refused' });
    assert.deepEqual([written.length, summary.after], [MAX_PER_WINDOW, { count: 1000 - MAX_PER_WINDOW }]);
    assert.equal(written[0].actor.length, 200);
    await trim(0, 8);
    assert.equal((await entries({ actor: 'ann' })).length, 8);
    assert.deepEqual(await faults(), []);
  });

  it('keeps entries while the disk refuses them', async () => {
    await run("create trigger full before insert on audit begin select raise(abort, 'full'); end");
    await record(2);
    assert.equal((await entries()).length, 8);
    await run('drop trigger full');
    assert.deepEqual(await context.site.audit.verify(), { intact: true, checked: 10, faults: [] });
  });
});
