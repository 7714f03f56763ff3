import assert from 'node:assert/strict';
import { MAX_RUNS, Runs } from '../../../runtime/features/tracking/runs.js';
import { DAY, MINUTE } from '../../../runtime/model/time.js';
import { reading, withSite } from '../../support/site.js';
import { manualClocks } from './live-rig.js';

describe('tracking runs', () => {
  const context = withSite();
  const TEN_MINUTES = { targets: { entities: ['tag:1'] }, forS: 600 };
  let clocks, runs;
  const restart = async () => {
    runs = new Runs(context.store, clocks);
    await runs.load();
  };
  beforeEach(() => {
    clocks = manualClocks();
    return restart();
  });

  it('cover entities, namespaces and tags, and nothing else', async () => {
    await context.add(reading('tag:cow', 1, { level: 1 }));
    assert.equal(runs.covers('tag:1'), false);
    const { id } = await runs.start({ targets: { entities: ['tag:1'], namespaces: ['mac'] } });
    await runs.start({ targets: { tags: ['cattle'] } });
    const covered = () => ['tag:1', 'tag:2', 'mac:AA', 'tag:cow'].filter((each) => runs.covers(each));
    assert.deepEqual(covered(), ['tag:1', 'mac:AA']);

    await context.store.entities.changeProfile('tag:cow', { tags: ['cattle'] });
    assert.equal(await runs.stop(id), true);
    await restart();
    assert.deepEqual(covered(), ['tag:cow']);
    assert.equal(await runs.stop(id), false);
  });

  it('refuse an empty filter', async () => {
    for (const targets of [{}, { entities: [], tags: [] }]) {
      await assert.rejects(runs.start({ targets }), /at least one device/);
    }
  });

  it('end on time, whichever way the clock is set', async () => {
    for (const jumpMs of [3 * DAY, -3 * DAY]) {
      await runs.start(TEN_MINUTES);
      clocks.jump(jumpMs);
      clocks.pass(9 * MINUTE);
      assert.equal(runs.covers('tag:1'), true);
      assert.equal(runs.all()[0].endsAt, clocks.wall() + MINUTE);
      clocks.pass(MINUTE);
      assert.deepEqual([runs.covers('tag:1'), runs.all()], [false, []]);
    }
  });

  for (const [what, gapMs, leftMs] of [
    ['count the time that the gateway was off', 2 * MINUTE, 4 * MINUTE],
    ['end while the gateway is off', DAY, undefined],
    ['gain nothing from a clock that starts in the past', -400 * DAY, 6 * MINUTE],
    ['lose nothing to a clock that starts years ahead', 900 * DAY, 6 * MINUTE],
  ] as const) {
    it(what, async () => {
      await runs.start(TEN_MINUTES);
      clocks.pass(4 * MINUTE);
      await runs.save();
      clocks.jump(gapMs);
      await restart();
      assert.equal(runs.all()[0]?.endsAt, leftMs && clocks.wall() + leftMs);
    });
  }

  it('are bounded, and those that have ended make room', async () => {
    await Promise.all(Array.from({ length: MAX_RUNS }, () => runs.start(TEN_MINUTES)));
    await assert.rejects(runs.start(TEN_MINUTES), /at most 100 tracking runs/);
    clocks.pass(10 * MINUTE);
    await runs.start(TEN_MINUTES);
    assert.equal(runs.all().length, 1);
  });
});
