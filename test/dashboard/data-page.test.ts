import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { launchBrowser, openDashboard, openPage } from '../support/browser.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

const DAY = 86_400_000;
const field = (time) => new Date(time).toISOString().slice(0, 16);

describe('the data page', () => {
  needsPrograms('chromium');
  let gateway, browser, page, close;
  const now = Date.now();

  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  const rowsShown = (count) =>
    page.locator('[data-kind=readings]').getByRole('cell', { name: count, exact: true }).waitFor();

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    const body = [20, 10, 5, 1].map((days) => ({
      kind: 'reading',
      entity: 'garden:tank',
      time: now - days * DAY,
      values: { days },
    }));
    await gateway.api('observations', { body });
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/data', timezoneId: 'UTC' }));
  });
  after(() => close?.().finally(() => Promise.all([browser.close(), gateway.stop()])));

  it('exports a range', async () => {
    await rowsShown('4');
    await click('Export: Readings');
    await page.getByLabel('From', { exact: true }).fill(field(now - 7 * DAY));
    const [download] = await Promise.all([page.waitForEvent('download'), click('Download')]);
    assert.equal(download.suggestedFilename(), 'readings.csv');
    assert.deepEqual(readFileSync(await download.path(), 'utf8').match(/days,\d+/g), ['days,5', 'days,1']);
  });

  it('says how many rows will go before it prunes', async () => {
    await click('Prune: Readings');
    await page.getByText(/^1 row from before/).waitFor();
    await page.getByLabel('Delete what is older than').fill(field(now - 2 * DAY));
    await page.getByText(/^3 rows from before/).waitFor();
    assert.equal((await gateway.api('observations')).items.length, 4);
    await click('Delete');
    await page.getByText('Deleted 3 rows.').waitFor();
    await rowsShown('1');
  });

  it('offers an analyst no pruning', async () => {
    await gateway.api('users', { body: { username: 'ann', password: 'a long password', role: 'analyst' } });
    const analyst = await openPage(browser, gateway, {
      hash: '#/data',
      user: { username: 'ann', password: 'a long password' },
    });
    await analyst.page.getByRole('button', { name: 'Export: Readings' }).waitFor();
    assert.equal(await analyst.page.getByRole('button', { name: /^Prune/ }).count(), 0);
    await analyst.close();
  });
});
