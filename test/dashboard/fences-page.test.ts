import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { launchBrowser, openDashboard, openPage } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

const HOSTILE = '<img src=x onerror=alert(1)>';
const SQUARE = [
  [-100, -100],
  [100, -100],
  [100, 100],
  [-100, 100],
];

const circle = (name, lon, lat) => ({
  name,
  geometry: { type: 'Point', coordinates: [lon, lat] },
  radiusM: 300,
});

describe('fences page', () => {
  needsPrograms('chromium');

  let gateway, browser, page, close;

  const button = (name) => page.getByRole('button', { name, exact: true });
  const tool = (name) => page.getByRole('radio', { name, exact: true }).check();
  const stored = async (name) => (await gateway.api('geofences')).items.find((fence) => fence.name === name);
  const go = (hash) => page.evaluate((to) => (location.hash = to), hash);

  /** Pixels from the middle of the map, as a place on the screen. */
  async function at([x, y]): Promise<[number, number]> {
    const box = await page.locator('fs-map').boundingBox();
    return [box.x + box.width / 2 + x, box.y + box.height / 2 + y];
  }
  async function place(...points) {
    await page.locator('.geoman-draw-cursor').waitFor();
    for (const point of points) await page.mouse.click(...(await at(point)));
  }
  async function drag(from, to) {
    await page.mouse.move(...(await at(from)));
    await page.mouse.down();
    await page.mouse.move(...(await at(to)), { steps: 3 });
    await page.mouse.up();
  }
  async function start(name, coordinates = '48.62, 24.75') {
    await page.getByLabel('Go to coordinates').fill(coordinates);
    await page.keyboard.press('Enter');
    await button('Draw').click();
    await page.getByLabel('Name', { exact: true }).fill(name);
  }
  async function save(name) {
    await button('Save').click();
    await button(name).waitFor();
    return stored(name);
  }

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/fences' }));
  });

  after(async () => {
    try {
      await close?.();
    } finally {
      await Promise.all([browser?.close(), gateway?.stop()]);
    }
  });

  it('saves a drawn polygon with its settings, and leaves out what was blank', async () => {
    await page.getByText('No fences yet').waitFor();
    await start('Yard');
    await button('Save').click();
    await page.getByText('Draw the fence on the map first').waitFor();
    await place(...SQUARE, SQUARE[0]);
    await page.getByRole('checkbox', { name: 'Dwell' }).check();
    await page.getByLabel('Level').selectOption('critical');
    await page.getByText('Height band').click();
    await page.getByLabel('Highest').fill('120.5');
    await page.getByText('Schedule', { exact: true }).click();
    await button('Add hours').click();
    await page.getByLabel('Time zone').selectOption('Pacific/Fiji');
    await page.getByRole('checkbox', { name: 'Fri' }).uncheck();

    const { id: _id, geometry, ...settings } = await save('Yard');
    assert.equal(geometry.coordinates[0].length, 5);
    for (const [lon, lat] of geometry.coordinates[0]) assert.ok(Math.hypot(lon - 24.75, lat - 48.62) < 0.01);
    assert.deepEqual(settings, {
      name: 'Yard',
      on: ['enter', 'exit', 'dwell'],
      level: 'critical',
      enabled: true,
      maxAltitudeM: 120.5,
      schedule: {
        timeZone: 'Pacific/Fiji',
        windows: [{ days: ['mon', 'tue', 'wed', 'thu'], from: '08:00', to: '18:00' }],
      },
    });
  });

  it('cuts a hole in a saved fence and moves it, keeping its settings', async () => {
    const before = await stored('Yard');
    await button('Edit Yard').click();
    await tool('Cut a hole');
    await place([-30, -30], [30, -30], [0, 30]);
    await button('Finish the shape').click();
    await tool('Move');
    await drag([70, 70], [140, 70]);

    const after = await save('Yard');
    assert.equal(after.geometry.coordinates.length, 2);
    const west = ({ geometry }) => Math.min(...geometry.coordinates[0].map(([lon]) => lon));
    assert.ok(west(after) > west(before));
    assert.deepEqual({ ...after, geometry: null }, { ...before, geometry: null });
  });

  it("shows the gateway's refusal, and keeps the drawing to put right", async () => {
    await start('Bow tie');
    await place([-100, -100], [100, -100], [-100, 100], [140, 120], [-100, -100]);
    await button('Save').click();
    await page.locator('fs-fence-form').getByText('its edge crosses itself').waitFor();
    assert.equal(await stored('Bow tie'), undefined);

    await drag([140, 120], [-200, 0]);
    assert.equal((await save('Bow tie')).geometry.coordinates[0].length, 5);
  });

  it('draws a rectangle across the date line, and a corridor', async () => {
    await start('Taveuni', '-16.8 180');
    await tool('Rectangle');
    await place(SQUARE[0], SQUARE[2]);
    const lons = (await save('Taveuni')).geometry.coordinates[0].map(([lon]) => lon);
    assert.ok(lons.every((lon) => Math.abs(lon) > 179.9 && Math.abs(lon) < 180));
    assert.equal(new Set(lons.map(Math.sign)).size, 2);

    await start('Track');
    await tool('Corridor');
    await place([0, 200]);
    await button('Remove the last point').click();
    await place(...SQUARE.slice(0, 3), SQUARE[2]);
    await page.getByLabel('Width to each side').fill('40');
    const { geometry, radiusM } = await save('Track');
    assert.deepEqual([geometry.type, geometry.coordinates.length, radiusM], ['LineString', 3, 40]);
  });

  it('draws from typed coordinates, and lets a cut split the shape', async () => {
    await start('Plots');
    for (const corner of ['48.618 24.747', '48.618 24.753', '48.622 24.753', '48.622 24.747']) {
      await page.getByLabel('Go to coordinates').fill(corner);
      await page.keyboard.press('Enter');
      await button('Add a point at the cross').click();
    }
    await button('Finish the shape').click();
    assert.deepEqual((await save('Plots')).geometry.coordinates[0][2], [24.753, 48.622]);

    await button('Edit Plots').click();
    await tool('Cut a hole');
    await place([-10, -250], [10, -250], [10, 250], [-10, 250], [-10, -250]);
    const { type, coordinates } = (await save('Plots')).geometry;
    assert.deepEqual([type, coordinates.length], ['MultiPolygon', 2]);
  });

  it('takes a dropped file, and says when it cannot be read', async () => {
    const dataTransfer = await page.evaluateHandle(`{
      const transfer = new DataTransfer();
      transfer.items.add(new File(['{"type": '], 'torn.geojson'));
      transfer;
    }`);
    await page.locator('fs-fence-workbench').dispatchEvent('dragover', { dataTransfer });
    await page.getByText('Drop a GeoJSON').dispatchEvent('drop', { dataTransfer });
    await page.locator('fs-fence-import fs-notice').getByText('JSON').waitFor({ timeout: 30_000 });
    await button('Cancel').click();
  });

  it('switches a fence off, and deletes it after asking', async () => {
    await page.getByLabel('Find a fence').fill('bow');
    await button('Yard').waitFor({ state: 'detached' });
    await page.getByRole('switch', { name: 'Enable Bow tie' }).click();
    await eventually(async () => assert.equal((await stored('Bow tie')).enabled, false));
    await button('Delete Bow tie').click();
    await button('Delete').click();
    await page.getByText('No fence matches').waitFor();
    assert.equal(await stored('Bow tie'), undefined);
    await page.getByLabel('Find a fence').fill('');
  });

  it('previews a file, asks what it leaves open, and saves only what is ticked', async () => {
    const feature = (name, type, coordinates) => ({
      type: 'Feature',
      properties: { name },
      geometry: { type, coordinates },
    });
    const ring = (...corners) => [[...corners, corners[0]]];
    const features = [
      feature('Meadow', 'Polygon', ring([10, 10], [10.1, 10], [10, 10.1])),
      feature('Unwanted', 'Polygon', ring([11, 10], [11.1, 10], [11, 10.1])),
      feature('Knot', 'Polygon', ring([12, 10], [12.1, 10.1], [12.1, 10], [12, 10.2])),
      feature('Well', 'Point', [10.5, 10]),
    ];
    const buffer = Buffer.from(JSON.stringify({ type: 'FeatureCollection', features }));
    await page.locator('input[type=file]').setInputFiles({ name: 'farm.geojson', mimeType: '', buffer });
    await page.getByText('Skipped: 2').waitFor({ timeout: 30_000 });
    await page.getByLabel('Radius of points').fill('75');
    await page.keyboard.press('Enter');
    await page.getByText('Skipped: 1').waitFor({ timeout: 30_000 });
    assert.match(await page.locator('.skipped').innerText(), /Knot[^]*crosses itself/);

    await page.getByRole('checkbox', { name: 'Unwanted' }).uncheck();
    await button('Import 2 fences').click();
    await button('Meadow').waitFor();
    assert.equal((await stored('Well')).radiusM, 75);
    assert.equal(await stored('Unwanted'), undefined);
  });

  it('exports the fences', async () => {
    await button('Export').click();
    const download = page.waitForEvent('download');
    await page.getByRole('link', { name: 'KML' }).click();
    assert.match(readFileSync(await (await download).path(), 'utf8'), /<name>Meadow<\/name>/);
  });

  it('shows a fence made elsewhere, with its name as text, and marks it once a device is inside', async () => {
    const { id } = await gateway.api('geofences', { body: circle(HOSTILE, 30.5, 50.45) });
    await button(HOSTILE).waitFor();
    // Leaving in the middle of a drawing must break nothing.
    await button('Draw').click();
    await place([0, 0]);
    await go(`#/map?fence=${id}`);
    await page.locator('fs-fence-card').getByText(HOSTILE).waitFor();
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    assert.equal(await page.locator('.breach').count(), 0);

    await gateway.api('observations', {
      body: [{ kind: 'position', entity: 'cbor:cow', lat: 50.45, lon: 30.5 }],
    });
    const pulses = () => page.locator('.breach').evaluate((shape) => shape.getAnimations().length);
    assert.equal(await pulses(), 1);

    await page.emulateMedia({ reducedMotion: 'reduce' });
    await go(`#/fences?focus=${id}`);
    await page.locator('li[aria-current=true]').getByRole('link', { name: 'cow' }).waitFor();
    assert.equal(await pulses(), 0);
    await page.mouse.move(...(await at([60, 60])));
    await page.locator('.leaflet-tooltip').getByText(HOSTILE).waitFor();
    assert.equal(await page.locator('img[src=x]').count(), 0);
  });

  it('draws by touch on a phone, coming from the map', async () => {
    const options = { hash: '#/map', viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };
    const phone = await openDashboard(browser, gateway, options);
    await phone.page.getByRole('button', { name: 'Draw a fence' }).tap();
    await phone.page.getByRole('radio', { name: 'Circle' }).tap();
    const map = phone.page.locator('.geoman-draw-cursor');
    for (const x of [150, 250]) await map.tap({ position: { x, y: 200 } });
    const radius = phone.page.getByLabel('Radius');
    const drawnM = Number(await radius.inputValue());
    const finger = await phone.page.context().newCDPSession(phone.page);
    async function swipe(fromX, toX) {
      const { x: left, y: top } = await phone.page.locator('fs-map').boundingBox();
      // The finger rests before it lifts, or the browser would take the next tap for stopping a fling.
      const touch = (type, ...xs) =>
        finger.send('Input.dispatchTouchEvent', {
          type,
          timestamp: Date.now() / 1000 - (type === 'touchEnd' ? 0 : 0.2),
          touchPoints: xs.map((x) => ({ x: left + x, y: top + 200 })),
        });
      await touch('touchStart', fromX);
      for (const x of [(fromX + toX) / 2, toX]) await touch('touchMove', x);
      await touch('touchEnd');
    }
    await swipe(250, 200);
    await eventually(async () => assert.ok(Number(await radius.inputValue()) < 0.7 * drawnM));
    await phone.page.getByRole('radio', { name: 'Move' }).tap();
    await swipe(150, 300);
    await phone.page.getByLabel('Name', { exact: true }).fill('Pond');
    await phone.page.getByRole('button', { name: 'Save' }).tap();
    await phone.page.getByRole('button', { name: 'Edit Pond' }).waitFor();
    await phone.close();

    const { geometry, radiusM } = await stored('Pond');
    // Drawn west of the device in the middle of the map, and then moved east of it.
    assert.ok(geometry.coordinates[0] > 30.5 && geometry.coordinates[0] < 30.51 && radiusM > 20);
  });

  it('gives a viewer no way to change a fence', async () => {
    await gateway.api('users', { body: { username: 'guest', password: 'guest-password', role: 'viewer' } });
    const guest = await openPage(browser, gateway, {
      hash: '#/fences?edit=new',
      user: { username: 'guest', password: 'guest-password' },
    });
    await guest.page.getByRole('button', { name: 'Meadow' }).waitFor();
    assert.equal(
      await guest.page.getByRole('button', { name: /^(Draw|Import|Edit|Delete|Save)/ }).count(),
      0,
    );
    await guest.close();
  });
});
