import assert from 'node:assert/strict';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';
import { startSubPathProxy } from '../support/sub-path.js';
import { startWeatherServices } from '../support/weather.js';

/** 2.2 km west of the edge of the only tile, and 2.2 km south of a wall. */
const MAST = { lat: 60.5, lon: 10.96 };
const WALL_LAT = 60.52;

/** Flat at 100 m, but for the wall. */
function terrainTile() {
  const rowBytes = 2 * 1201;
  const wallRow = Math.round((61 - WALL_LAT) * 1200);
  const tile = Buffer.alloc(1201 * rowBytes, Buffer.from([0, 100]));
  return tile.fill(Buffer.from([3, 0]), (wallRow - 2) * rowBytes, (wallRow + 1) * rowBytes);
}

describe('coverage and weather in a browser, under a sub-path', () => {
  needsPrograms('chromium');

  let gateway, proxy, services, browser, page, close;
  const open = (hash) => page.evaluate((next) => (location.hash = next), hash);
  const see = (text) => page.getByText(text).first().waitFor();

  before(async () => {
    [gateway, services, browser] = await Promise.all([
      startGateway(),
      startWeatherServices(),
      launchBrowser(),
    ]);
    proxy = await startSubPathProxy(gateway);
    await gateway.api('observations', { body: [{ kind: 'position', entity: 'test:mast', ...MAST }] });
    const upload = await fetch(`${gateway.url}/api/v1/terrain/files?name=N60E010.hgt`, {
      method: 'POST',
      headers: { authorization: `Bearer ${gateway.token}` },
      body: terrainTile(),
    });
    assert.equal(upload.status, 201);
    const hash = '#/planning?view=coverage&from=test:mast&height=30&maxDistanceM=4000';
    ({ page, close } = await openDashboard(browser, { ...gateway, url: proxy.url }, { hash }));
  });
  after(async () => {
    try {
      await close?.();
    } finally {
      proxy?.stop();
      await Promise.all([browser?.close(), gateway?.stop(), services?.stop()]);
    }
  });

  /** Where the map draws a place, and the colour that the picture has at that point of the screen. */
  const lookAt = (lat, lon) =>
    page.locator('img.prediction').evaluate(
      async (image, place) => {
        await image.decode();
        const map = image.getRootNode().host.leaflet;
        const [frame, box] = [map.getContainer().getBoundingClientRect(), image.getBoundingClientRect()];
        const { x, y } = map.latLngToContainerPoint(place).add([frame.x, frame.y]);
        const context = new OffscreenCanvas(1, 1).getContext('2d')!;
        context.imageSmoothingEnabled = false;
        context.drawImage(image, box.x - x, box.y - y, box.width, box.height);
        const [red, , blue, alpha] = context.getImageData(0, 0, 1, 1).data;
        return {
          x,
          y,
          colour: alpha === 0 ? 'none' : blue - red > 100 ? 'blue' : red - blue > 100 ? 'orange' : 'grey',
        };
      },
      [lat, lon],
    );
  const colourAt = async (lat, lon) => (await lookAt(lat, lon)).colour;

  it('draws coverage up to a wall, and as unknown past the end of the terrain', async () => {
    await see('Known to be covered');
    await see(/Terrain is missing.*N60E011/);
    const colours = [
      await colourAt(WALL_LAT - 0.003, MAST.lon),
      await colourAt(WALL_LAT + 0.005, MAST.lon),
      await colourAt(MAST.lat, 10.996),
      await colourAt(MAST.lat, 11.003),
    ];
    assert.deepEqual(colours, ['blue', 'none', 'blue', 'grey']);

    const { x, y } = await lookAt(MAST.lat, 11.01);
    await page.mouse.move(x, y);
    await see(/2\.7.km · Unknown: no terrain/);
  });

  it('works without terrain and says so, and shows where two origins overlap', async () => {
    await page.getByLabel('Allow for terrain').click();
    await see('The map does not show your changes yet');
    await page.getByRole('button', { name: 'Calculate' }).click();
    await see('Terrain is off');
    // A circle of 4 km.
    await see(/^50\.\d km²$/);

    const { x, y } = await lookAt(MAST.lat, 10.9235);
    await page.mouse.move(x, y);
    // At 2 km: 122 − 31.63 − 66.02 dB.
    await see(/2.km · 24\.\d.dB to spare \(-7[23].dBm\)/);

    await page.getByRole('button', { name: 'Add an origin' }).click();
    await page.mouse.click(x, y);
    await see('Reached by both');
    assert.deepEqual([await colourAt(MAST.lat, 10.94), await colourAt(MAST.lat, 11.02)], ['orange', 'blue']);
    assert.match(page.url(), /from2=60\.\d+%2C10\.92/);
  });

  it('shows progress, and ends the worker on cancel', async () => {
    const started = page.waitForEvent('worker', { timeout: 40_000 });
    const origins = Array.from({ length: 7 }, (_, index) => `from${index + 2}=60.5,10.5${index}`).join('&');
    // Enough work to be still going when Cancel is pressed.
    await open(`#/planning?view=coverage&from=60.5,10.49&${origins}&maxDistanceM=9000&cellM=30&stepM=45`);
    const ended = (await started).waitForEvent('close');
    await see(/Tracing paths [1-9]/);
    await page.getByRole('button', { name: 'Cancel' }).click();
    await ended;
    await see('The map does not show your changes yet');
    await see('Reached by both');
  });

  it('offers no weather until the site has services, and asks for none until it is switched on', async () => {
    await open('#/map');
    await page.getByText('Weather', { exact: true }).click();
    await see('An administrator turns it on');
    assert.ok(await page.getByLabel('Rain radar').isDisabled());

    const { radarUrl, windUrl } = services;
    await gateway.deploy(
      (flows) => flows.map((node) => (node.type === 'field-site' ? { ...node, radarUrl, windUrl } : node)),
      'nodes',
    );
    await page.reload();
    await page.getByText('Weather', { exact: true }).click();
    await page.getByLabel('Rain radar').click({ trial: true });
    assert.deepEqual(services.requests, []);
  });

  it('draws radar from tiles of zoom 7, with its age and credit', async () => {
    await page.getByLabel('Rain radar').click();
    await page.locator('.radar-tiles .leaflet-tile-loaded').first().waitFor();
    await see(/Latest frame: \d+ min/);
    await page.getByRole('link', { name: 'RainViewer' }).waitFor();
    const zooms = services.requests.flatMap(({ path }) => /\/256\/(\d+)\//.exec(path)?.[1] ?? []);
    assert.deepEqual([...new Set(zooms)], ['7']);
  });

  it('draws the wind, and says when the service refuses', async () => {
    await page.getByLabel('Wind', { exact: true }).click();
    await page
      .getByRole('img', { name: /Wind 5.m\/s from 270°/ })
      .first()
      .waitFor();
    await page.getByRole('link', { name: 'Open-Meteo.com' }).waitFor();

    services.answer = (response) => response.writeHead(429).end();
    await page
      .locator('fs-map')
      .evaluate(({ leaflet }) => void leaflet.setView([50, 30], 9, { animate: false }));
    await see(/Wind: the service’s limit of requests is reached/);
    await see(/Rain radar: the service’s limit of requests is reached/);

    await page.getByLabel('Wind', { exact: true }).click();
    await eventually(async () => assert.equal(await page.getByText('Open-Meteo.com').count(), 0));
  });
});
