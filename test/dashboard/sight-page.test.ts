import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { walled } from '../features/terrain/ground.js';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

/** A plain at 100 m, with a ridge of 400 m along 48.15° N. */
const RIDGE = gzipSync(walled(100, { 1019: 400, 1020: 400, 1021: 400 }));

describe('line of sight page', () => {
  needsPrograms('chromium');
  let gateway, browser, page, close;
  const param = (name) => new URLSearchParams(page.url().split('?')[1]).get(name);
  const verdict = (name) => page.getByRole('heading', { name }).waitFor();
  const upload = (name, buffer) =>
    page.locator('input[type=file]').setInputFiles({ name, buffer, mimeType: 'application/octet-stream' });

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    const body = [
      ['Farm', 48.1],
      ['Mill', 48.2],
    ].flatMap(([name, lat]) => [
      { kind: 'identity', entity: `test:${name}`, name },
      { kind: 'position', entity: `test:${name}`, lat, lon: 24.5, method: 'gps' },
    ]);
    await gateway.api('observations', { body });
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/planning?from=test:Farm' }));
  });
  after(() => Promise.resolve(close?.()).finally(() => Promise.all([gateway?.stop(), browser?.close()])));

  it('names the missing tile, and checks again once it is uploaded', async () => {
    await page.getByText('Now choose the other end').waitFor();
    await page.locator('fs-map').getByRole('button', { name: 'Mill' }).click();
    await verdict('Not known');
    assert.equal(param('to'), 'test:Mill');
    await page.getByText('Terrain is missing for 1 tile: N48E024').waitFor();

    await page.getByRole('link', { name: 'Add terrain' }).click();
    await upload('N48E024.hgt.gz', RIDGE.subarray(0, 500));
    await page.getByText('N48E024.hgt.gz: It is cut short').waitFor();
    await upload('n48e024.hgt.gz', RIDGE);
    await page.getByText('about 90 m between heights').waitFor();
    await page.keyboard.press('Escape');
    // 400 m and a bulge of 1.8 m, less the line at 105 m.
    await page.getByText('The ground rises 297 m above the line').waitFor();
  });

  it('draws the profile, and follows the pointer on the chart and on the map', async () => {
    const chart = page.getByRole('img', { name: 'Profile of the path' });
    assert.deepEqual((await chart.locator('.mark text').allTextContents()).sort(), ['1', 'A', 'B', 'R']);
    const reading = page.locator('fs-sight-profile output');
    await chart.hover({ position: { x: 48, y: 100 } });
    await reading.getByText(/ground 100\sm · line [\d.]+\sm above/).waitFor();
    await page.getByRole('img', { name: 'Suggested relay' }).hover({ force: true });
    await reading.getByText(/km · ground \d+\sm · line \d+\sm below/).waitFor();
  });

  it('keeps masts, legs and dragged ends in the address', async () => {
    await page.getByLabel('Mast at A').fill('40');
    await page.getByLabel('Relay mast').fill('12');
    await page.locator('a[href*="toMast=12"]').click();
    await verdict('Clear line of sight');
    assert.equal(param('fromMast'), '40');
    assert.match(param('to'), /^48\.1(49|50?)\d*,24\.5$/);

    const { x, y } = await page.getByRole('button', { name: 'To (B)' }).boundingBox();
    await page.mouse.move(x + 10, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + 10, y - 60, { steps: 3 });
    await page.mouse.up();
    await verdict('Blocked');
    assert.ok(Number.parseFloat(param('to')) > 48.155);

    await page.getByRole('combobox', { name: 'To (B)' }).fill('48.11 24.5');
    await page.keyboard.press('Enter');
    await verdict('Clear line of sight');
    assert.equal(param('to'), '48.11,24.5');
  });

  it('shows and takes feet for a viewer who wants them', async () => {
    const hash = '#/planning?from=test:Farm&to=test:Mill';
    const american = await openDashboard(browser, gateway, { hash, locale: 'en-US' });
    await american.page.getByText('The ground rises 974 ft above the line').waitFor();
    await american.page.getByLabel('Mast at B').fill('100');
    await eventually(() => assert.match(american.page.url(), /toMast=30.48$/));
    await american.close();
  });

  it('forgets the ground when its file is deleted', async () => {
    await page.getByRole('button', { name: 'Terrain' }).click();
    await page.getByRole('button', { name: 'Delete N48E024.hgt' }).click();
    await page.locator('fs-confirm').getByRole('button', { name: 'Delete', exact: true }).click();
    await page.getByText('There are no terrain files yet').waitFor();
    await page.keyboard.press('Escape');
    await verdict('Not known');
  });
});
