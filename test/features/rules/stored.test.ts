import assert from 'node:assert/strict';
import { dryRun } from '../../../runtime/features/rules/dry-run.js';
import { observation, reading, withSite } from '../../support/site.js';
import { ruleOf } from './rig.js';

describe("a site's rules", () => {
  const context = withSite();
  const from = Date.now() - 86_400_000;
  const at = (minutes) => from + minutes * 60_000;
  const spans = ({ alarms }) => alarms.map(({ raisedAt, clearedAt }) => [raisedAt, clearedAt]);
  const hot = { type: 'threshold', metric: 't', above: 30 };

  it('start with the ready ones, which stay deleted', async () => {
    const ready = context.site.rules.all();
    assert.equal(ready.length, 6);
    for (const { when, ...rest } of ready) {
      assert.deepEqual(ruleOf(structuredClone(when), rest), { when, ...rest });
      await context.site.rules.remove(rest.id);
    }
    await context.reopen();
    assert.deepEqual(context.site.rules.all(), []);
  });

  it('can be tried on history, timers included', async () => {
    await context.add(
      [
        [0, 35],
        [1, 20],
        [10, 35],
        [30, 20],
        [100, 40],
      ].map(([minute, t]) => reading('garden:tank', at(minute), { t })),
    );
    await context.store.entities.changeProfile('garden:tank', { alias: 'Tank' });
    const lasting = await dryRun(context.store, { rule: ruleOf({ ...hot, forS: 300 }) });
    assert.deepEqual(spans(lasting), [
      [at(105), undefined],
      [at(15), at(30)],
    ]);
    assert.equal(lasting.alarms[0].message, 'Tank: t is 40, above 30 for 5 min');
    const silent = await dryRun(context.store, {
      rule: ruleOf({ type: 'silence', afterS: 3600 }),
      to: at(120),
    });
    assert.deepEqual(spans(silent), [[at(90), at(100)]]);
  });

  it('count repeats of a moment as one alarm in a dry run', async () => {
    await context.add(
      [0, 2, 60].map((minute) => observation({ kind: 'message', text: 'sos', time: at(minute) })),
    );
    const result = await dryRun(context.store, { rule: ruleOf({ type: 'message' }) });
    assert.deepEqual(spans(result), [
      [at(60), at(65)],
      [at(0), at(7)],
    ]);
  });

  it('say where a long dry run stopped', async () => {
    await context.add(
      Array.from({ length: 1200 }, (_, minute) =>
        reading('garden:tank', at(minute), { t: minute % 2 ? 35 : 20 }),
      ),
    );
    const result = await dryRun(context.store, { rule: ruleOf(hot) }, { observations: 1000, ms: Infinity });
    assert.deepEqual([result.examined, result.total, result.stoppedAt], [1000, 500, at(999)]);
    assert.deepEqual([result.alarms.length, result.alarms[0].raisedAt], [200, at(999)]);
  });

  it('refuse a dry run of what has no history', async () => {
    await assert.rejects(
      dryRun(context.store, { rule: ruleOf({ type: 'disk' }) }),
      /disk rule cannot be tried/,
    );
  });
});
