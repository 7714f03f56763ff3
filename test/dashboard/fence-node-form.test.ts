import assert from 'node:assert/strict';
import { launchBrowser, openEditor } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

declare const RED: any;

const GATE = { id: 'gate', name: 'Gate', geometry: { type: 'Point', coordinates: [1, 2] }, radiusM: 50 };

describe("the geofence node's form", function () {
  this.timeout(90_000);
  needsPrograms('chromium');
  let gateway, browser, page, close;

  const button = (name) => page.locator('fs-fence-field').getByRole('button', { name, exact: true });

  async function draw(...points) {
    await button('Draw').click();
    for (const [x, y] of [...points, points[0]])
      await page.locator('.geoman-draw-cursor').click({ position: { x, y } });
  }

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    await gateway.deploy((flows) => [
      ...flows,
      {
        id: 'own',
        type: 'field-geofence',
        z: flows.find(({ type }) => type === 'tab').id,
        x: 200,
        y: 40,
        site: '',
        fences: [GATE],
        wires: [[]],
      },
    ]);
    ({ page, close } = await openEditor(browser, gateway, { viewport: { width: 1500, height: 900 } }));
  });

  after(async () => {
    try {
      await close?.();
    } finally {
      await Promise.all([browser?.close(), gateway?.stop()]);
    }
  });

  it('loads the map when it opens, and deploys what was drawn', async () => {
    assert.equal(await page.evaluate(() => Boolean(customElements.get('fs-map'))), false);
    await page.evaluate(() => RED.editor.edit(RED.nodes.node('own')));
    await button('Gate').waitFor();
    await page.getByLabel('Go to coordinates').pressSequentially('48.62, 24.75');
    await page.keyboard.press('Enter');

    await draw([100, 100], [250, 100], [100, 250], [250, 250]);
    await button('Save').click();
    await page.locator('fs-fence-form').getByText('crosses itself').waitFor();
    await button('Cancel').click();

    await draw([100, 100], [250, 100], [100, 250]);
    await button('Save').click();
    // Left open, for Done to take along.
    await draw([150, 150], [280, 150], [150, 280]);
    await page.locator('#node-dialog-ok').click();
    await page.locator('fs-fence-field').waitFor({ state: 'detached' });
    await page.locator('#red-ui-header-button-deploy').click();

    await eventually(async () => {
      const { fences, site } = (await gateway.api('/editor/flows')).find(({ id }) => id === 'own');
      assert.deepEqual([site, ...fences.map(({ name }) => name)], ['', 'Gate', 'Fence 2', 'Fence 3']);
      assert.ok(Math.abs(fences[1].geometry.coordinates[0][0][1] - 48.62) < 0.02);
    });
    await page.locator('#own').getByText('3 fences').waitFor({ state: 'attached' });
  });

  it("leaves nothing of its own in the editor's page", async () => {
    assert.deepEqual(await page.evaluate(() => [typeof window['L'], document.adoptedStyleSheets.length]), [
      'undefined',
      0,
    ]);
  });
});
