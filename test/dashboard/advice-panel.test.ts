import assert from 'node:assert/strict';
import { METRES_PER_DEGREE } from '../../runtime/model/geo.js';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

describe('placement advice panel', () => {
  needsPrograms('chromium');
  let gateway, browser;

  async function place(id, east, north) {
    const fixedPosition = { lat: north / METRES_PER_DEGREE, lon: 30 + east / METRES_PER_DEGREE };
    await gateway.api('observations', { body: [{ kind: 'identity', entity: id }] });
    await gateway.api(`entities/${id}`, { method: 'PATCH', body: { fixedPosition } });
  }

  before(async () => ([gateway, browser] = await Promise.all([startGateway(), launchBrowser()])));
  after(() => Promise.all([gateway?.stop(), browser?.close()]));

  it('shades the site, follows its receivers, and cleans up after itself', async () => {
    assert.equal((await gateway.request('tracking/advice?site=yard:a')).status, 404);
    const { page, close } = await openDashboard(browser, gateway, { hash: '#/tracking?panel=advice' });
    await page.getByText('No receivers yet').waitFor();

    await Promise.all([
      place('yard:a', 0, 0),
      place('yard:b', 60, 0),
      place('yard:c', 0, 60),
      place('yard:d', 70, 80),
    ]);
    const panel = page.locator('fs-advice-panel');
    const shading = page.locator('.leaflet-advice-pane canvas');
    await eventually(async () => assert.equal((await gateway.api('tracking')).sites[0]?.receivers.length, 4));
    const [{ id }] = (await gateway.api('tracking')).sites;
    const { now, suggestions } = await gateway.api(`tracking/advice?site=${id}`);
    await panel.getByRole('row', { name: `Now ${Math.round(now.medianM * 10) / 10} m` }).waitFor();
    await panel.getByText(suggestions[0].lon.toFixed(5)).first().waitFor();
    assert.deepEqual(await page.locator('fs-map .suggestion').allTextContents(), ['1', '2', '3']);
    const opacityAt = (x) =>
      shading.evaluate((canvas, at) => canvas.getContext('2d').getImageData(at, at, 1, 1).data[3], x);
    assert.deepEqual([await opacityAt(500), await opacityAt(2)], [255, 0]);

    await panel.getByRole('button', { name: 'Show place 2 on the map' }).click();
    await page.getByRole('tooltip', { name: 'Place 2' }).waitFor();

    await page.getByRole('tab', { name: 'Targets' }).click();
    await shading.waitFor({ state: 'detached' });
    assert.equal(await page.locator('fs-map .suggestion').count(), 0);
    await close();
  });
});
