import assert from 'node:assert/strict';
import { MINUTE } from '../../../runtime/model/time.js';
import { addTo, reading } from '../../support/site.js';
import { withRig } from './rig.js';

describe('stored commands', () => {
  const rig = withRig();
  const listed = async (query = {}) =>
    (await rig.commands.table.list({ limit: 500, ...query })).items.map(({ id }) => id);

  it('go on after a restart only if they are harmless and were never handed over', async () => {
    rig.link({ name: 'down', ready: false });
    rig.link({ name: 'cut', carry() {} });
    rig.link({ name: 'up' });
    const harmless = await rig.issue('water', { link: 'down' });
    const others = [
      await rig.issue('drain', { link: 'down' }),
      await rig.issue('unlock', { link: 'down', params: { pin: 'tulip' } }),
      await rig.issue('water', { link: 'cut' }),
      await rig.issue('water', { link: 'up' }),
    ];
    await rig.restart(() => ((rig.now += MINUTE), (rig.wire = [])));
    for (const name of ['down', 'cut', 'up']) rig.link({ name });
    await rig.settle();

    assert.deepEqual(
      rig.wire.map(({ id }) => id),
      [harmless],
    );
    const [destructive, secret, handed, sent] = await Promise.all(others.map((id) => rig.state(id)));
    for (const state of [destructive, secret]) assert.match(state, /^failed: .*restarted before sending/);
    assert.match(handed, /^failed: .*may or may not have gone out/);
    assert.match(sent, /^timeout: .*restarted before an answer/);
  });

  for (const [event, meanwhile, cause] of [
    ['a long stop', () => (rig.now += 11 * MINUTE), /stale/],
    ['a reboot', () => (rig.boot = 'second'), /age is unknown/],
    ['a clock that went back', () => (rig.clockSetBy = -MINUTE), /age is unknown/],
  ] as const) {
    it(`are not sent after ${event}`, async () => {
      rig.link({ ready: false });
      const id = await rig.issue('water');
      await rig.restart(meanwhile);
      rig.link();
      await rig.settle();
      assert.match(await rig.state(id), cause);
      assert.deepEqual(rig.wire, []);
    });
  }

  it('grow no younger by a restart', async () => {
    rig.link({ ready: false });
    const id = await rig.issue('water');
    await rig.restart(() => (rig.now += 9 * MINUTE));
    await rig.pass(MINUTE);
    assert.match(await rig.state(id), /^failed: Stale/);
  });

  it('are sent after a deploy that dropped them, unless that might repeat a destructive one', async () => {
    const early = rig.link({ name: 'early', carry() {} });
    const late = rig.link({
      name: 'late',
      carry: (command, ref) => rig.commands.exchanges.encode(ref, rig.garden, command),
    });
    const ids = [await rig.issue('drain', { link: 'early' }), await rig.issue('water', { link: 'late' })];
    await rig.issue('drain', { link: 'late' });
    for (const { link, detach } of [early, late]) {
      detach();
      rig.link(link);
    }
    await rig.settle();
    assert.deepEqual(
      rig.wire.map(({ id }) => id),
      ids,
    );
  });

  it('are listed by filter and page, expire once closed, and go with their device', async () => {
    await addTo(rig.store, reading('garden:old', Date.now(), { n: 1 }));
    rig.link();
    const label = await rig.issue('label', { params: { text: 'a' } });
    const old = await rig.issue('water', { entity: 'garden:old' });
    const measure = await rig.issue('measure');
    assert.deepEqual(await listed({ name: ['label', 'measure'], protocol: 'garden' }), [measure, label]);
    assert.deepEqual(await listed({ protocol: 'gard' }), []);
    const { next: cursor } = await rig.commands.table.list({ limit: 1 });
    assert.deepEqual(await listed({ cursor }), [old, label]);

    const closing = rig.commands.closed(old);
    await rig.store.deleteEntity('garden:old');
    assert.equal((await closing).detail, 'The device was deleted');
    await rig.settle();
    assert.equal(await rig.get(old), undefined);
    assert.equal(await rig.commands.table.expire(Number.MAX_SAFE_INTEGER, 10), 1);
    assert.deepEqual(await listed(), [measure]);
  });
});
