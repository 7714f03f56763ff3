import assert from 'node:assert/strict';
import { HomeLayouts } from '../../runtime/features/home/layouts.js';
import { HomeLayout } from '../../runtime/model/api/home.js';
import { checker } from '../../runtime/model/schema.js';
import { withSite } from '../support/site.js';

describe('layouts of the Home page', () => {
  const context = withSite();
  const layouts = () => new HomeLayouts(context.store.writer);
  const lamp = { deviceId: 'station:lamp', position: 0 };
  const addAnn = () =>
    context.site.accounts.create({ username: 'ann', role: 'viewer', password: 'password' });

  it('replaces a layout whole, and deletes it with its user', async () => {
    await context.site.accounts.ensureAdmin('password');
    await addAnn();
    await layouts().put('ann', { tiles: [{ deviceId: 'station:old' }] });
    await layouts().put('ann', { tiles: [lamp] });
    assert.deepEqual(
      [await layouts().get('ann'), await layouts().get('admin')],
      [{ tiles: [lamp] }, { tiles: [] }],
    );
    await context.site.accounts.remove('ann');
    await addAnn();
    assert.deepEqual(await layouts().get('ann'), { tiles: [] });
  });

  it('refuses too many tiles, a repeated one, and a caller that is no user', async () => {
    assert.throws(() => checker(HomeLayout)({ tiles: Array(2001).fill(lamp) }, 'body'), /2000/);
    const tiles = [lamp, { ...lamp, metric: 'on' }, lamp];
    await assert.rejects(layouts().put('ann', { tiles }), /tiles\.2 repeats a tile of station:lamp/);
    await assert.rejects(layouts().put('API token', { tiles: [] }), /belongs to a user/);
  });
});
