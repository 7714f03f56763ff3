import assert from 'node:assert/strict';
import { nodeInfoFrame, positionFrame } from '../../runtime/simulator/meshtastic/packets.js';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';
import { meshCases } from './map-mesh-cases.js';

const HOUR = 3_600_000;
const [BASE, ROVER] = [0x0a000001, 0x0a000002];
const HOSTILE = '<img src=x onerror=alert(1)>';

describe('map page', () => {
  needsPrograms('chromium');

  let gateway, browser, page, close;
  let packetId = 0;

  async function send(build, from, content) {
    const { topic, payload } = build({ from, gateway: BASE, id: ++packetId }, content);
    await gateway.publish(topic, payload);
  }
  const place = (entity, lat, lon, time = Date.now()) => ({ kind: 'position', entity, lat, lon, time });
  const post = (observations) => gateway.api('observations', { body: observations });
  const marker = (id) => page.locator(`.node[data-id="${id}"]`);
  const rover = () => marker('meshtastic:!0a000002');
  const showAll = () => page.getByRole('button', { name: 'Show every device' }).click();

  /** Whether anything is drawn on the canvas that holds trails, links and circles. */
  const hasLines = () =>
    page
      .locator('.leaflet-overlay-pane canvas')
      .evaluate((canvas) =>
        canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean),
      );

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/map' }));
  });

  after(async () => {
    try {
      await close?.();
    } finally {
      await Promise.all([browser?.close(), gateway?.stop()]);
    }
  });

  it('is empty until a device reports, then moves its marker without a reload', async () => {
    await page.getByText('Nothing on the map yet').waitFor();
    await send(positionFrame, BASE, { lat: 48.62, lon: 24.75 });
    await send(positionFrame, ROVER, { lat: 48.62, lon: 24.752 });
    const before = await rover().boundingBox();

    await send(positionFrame, ROVER, { lat: 48.621, lon: 24.752 });
    await eventually(async () => assert.ok((await rover().boundingBox()).y < before.y - 20));
    assert.equal(await rover().getAttribute('data-status'), 'online');
    assert.equal(await page.getByText('Nothing on the map yet').count(), 0);
  });

  it('draws the trail and the link, each behind its switch', async () => {
    // It would draw the direct link in its own way.
    await page.getByRole('switch', { name: 'Link traffic, 24 h' }).uncheck();
    const [trails, links] = ['Trails', 'Direct links'].map((name) =>
      page.getByRole('switch', { name, exact: true }),
    );
    for (const [on, off] of [
      [trails, links],
      [links, trails],
    ]) {
      await on.uncheck();
      await off.uncheck();
      await eventually(async () => assert.equal(await hasLines(), false));
      await on.check();
      await eventually(async () => assert.equal(await hasLines(), true));
    }
    await trails.check();
  });

  it('keeps a hostile name as text in the label, the tooltip, the search and the popup', async () => {
    await send(nodeInfoFrame, ROVER, { long_name: HOSTILE });
    await rover().getByText(HOSTILE).waitFor();

    const [a, b] = [await rover().boundingBox(), await marker('meshtastic:!0a000001').boundingBox()];
    await page.mouse.move((a.x + b.x + a.width) / 2, (a.y + b.y + a.height) / 2);
    await page.locator('.leaflet-tooltip').getByText(HOSTILE).waitFor();

    await page.getByRole('switch', { name: 'Link traffic, 24 h' }).check();

    await page.getByRole('searchbox').fill('<img');
    await page.getByRole('search').getByRole('button', { name: HOSTILE }).click();
    await page.locator('fs-node-card').getByRole('heading', { name: HOSTILE }).waitFor();
    assert.equal(await page.locator('img').count(), 0);
  });

  it('leads from the popup to the drawer, where a click on the small map picks a position', async () => {
    await page.getByRole('link', { name: 'Details' }).click();
    await page.getByRole('dialog').getByRole('heading', { name: HOSTILE }).waitFor();
    await page.goto(`${page.url()}&tab=settings`);
    await page.getByRole('switch', { name: /fixed position/i }).check();
    const picker = page.locator('fs-position-picker');
    await picker.click({ position: { x: 150, y: 100 } });
    const { lat, lon } = await picker.evaluate((element) => element.value);
    assert.ok(Math.abs(lat - 48.621) < 0.001 && lon > 24.748 && lon < 24.751, `${lat}, ${lon}`);
    await picker.locator('.pin').waitFor();
    const { items } = await gateway.api('entities');
    // The drawer sets its own landmarks again at each live update.
    await eventually(async () => {
      await picker.evaluate((element, landmarks) => void Object.assign(element, { landmarks }), items);
      await picker.getByText(HOSTILE).waitFor({ state: 'attached', timeout: 1000 });
    });
    await page.keyboard.press('Escape');
  });

  it('clusters devices on one spot, and fans them out so that each can be chosen', async () => {
    await post(['a', 'b', 'c'].map((name) => place(`lab:${name}`, 48.619, 24.754)));
    await page.getByRole('switch', { name: 'Lab', exact: true }).waitFor();
    await showAll();
    await page.getByRole('button', { name: '3 devices' }).click();
    await marker('lab:b').click();
    await page.locator('fs-node-card').getByRole('heading', { name: 'b', exact: true }).waitFor();
  });

  it('opens at a device named in the address, though it is in a stack', async () => {
    await page.goto('about:blank');
    await page.goto(`${gateway.url}/#/map?focus=lab:c`);
    await page.locator('fs-node-card').getByRole('heading', { name: 'c', exact: true }).waitFor();
    assert.equal(new URL(page.url()).hash, '#/map');
  });

  it('frames the site and not a stray, and leaves out a hidden device', async () => {
    await post([place('lab:stray', -33.9, 151.2)]);
    await page.reload();
    await rover().waitFor();
    assert.equal(await marker('lab:stray').count(), 0);

    await showAll();
    await marker('lab:stray').waitFor();
    await gateway.api('entities/lab:stray', { method: 'PATCH', body: { hidden: true } });
    await marker('lab:stray').waitFor({ state: 'detached' });
  });

  it('widens a view that nobody has steered, to take in a new device', async () => {
    await page.reload();
    await rover().waitFor();
    await post([place('lab:neighbour', 48.635, 24.75)]);
    await eventually(async () => assert.ok((await marker('lab:neighbour').boundingBox()).y > 60));
    await gateway.api('entities/lab:neighbour', { method: 'DELETE' });
  });

  it('goes back in time with the slider, plays, and returns to live', async () => {
    const start = Date.now();
    await post([
      place('lab:walker', 48.62, 24.747, start - 5 * HOUR),
      place('lab:walker', 48.622, 24.747, start - HOUR),
    ]);
    await page.reload();
    const walker = marker('lab:walker');
    const present = await walker.boundingBox();

    const slider = page.getByRole('slider');
    await slider.fill('180');
    await rover().waitFor({ state: 'detached' });
    assert.ok((await walker.boundingBox()).y > present.y + 20);

    await slider.fill('285');
    await page.getByRole('button', { name: 'Play the history' }).click();
    await eventually(async () => assert.equal((await walker.boundingBox()).y, present.y));

    await page.getByRole('button', { name: 'Live' }).click();
    await rover().waitFor();
    assert.equal(await slider.getAttribute('aria-valuetext'), 'Live');
  });

  describe('with a mesh', () => meshCases(() => ({ gateway, browser, page })));

  describe('with a crowd', () => {
    it('keeps 2,500 devices to a few hundred elements', async () => {
      const many = Array.from({ length: 2500 }, (_, index) =>
        place(`crowd:${index}`, 48 + (index % 50) / 40, 24 + index / 1500),
      );
      for (let start = 0; start < many.length; start += 500) await post(many.slice(start, start + 500));
      await page
        .locator('fs-layer-panel')
        .getByText(/^2,5\d\d$/)
        .waitFor();
      await showAll();
      const count = await page.locator('.node, .cluster').count();
      assert.ok(count > 5 && count < 400, `${count} markers`);
    });
  });
});
