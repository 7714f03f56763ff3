import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { distanceM } from '../../runtime/model/geo.js';
import { launchBrowser, openDashboard, openPage } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

const PNG = readFileSync(new URL('../fixtures/floor-plans/rooms.png', import.meta.url));
const RECEIVERS = ['door', 'desk', 'shelf', 'window'];
const TAG = '<b>Trolley</b>';

const near = (actual, expected, within) =>
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not ${expected}`);

describe('tracking page', () => {
  needsPrograms('chromium');

  let gateway, browser, page, close;

  const button = (name) => page.getByRole('button', { name, exact: true });
  const marker = (id) => page.locator(`.node[data-id="${id}"]`);
  const plan = async () => (await gateway.api('floor-plans')).items[0];
  const position = (name) =>
    eventually(
      async () =>
        (await gateway.api(`entities/scanner:${name}`)).fixedPosition ??
        assert.fail(`${name} has no position`),
    );
  const choose = (name, buffer) =>
    page.locator('input[type=file]').setInputFiles({ name, mimeType: 'image/png', buffer });
  const hear = () =>
    gateway.api('observations', {
      body: RECEIVERS.map((name, index) => ({
        kind: 'sighting',
        entity: 'mac:tag',
        receiver: `scanner:${name}`,
        rssi: -55 - 4 * index,
      })),
    });

  /** A place on the screen, as shares of an element's width and height. */
  async function on(locator, across = 0.5, down = 0.5): Promise<[number, number]> {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + across * width, y + down * height];
  }
  const onPlan = (across, down) => on(page.locator('.floor-plan'), across, down);
  async function drag(from, to) {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    await page.mouse.up();
  }
  async function save() {
    await button('Save').click();
    await button('Adjust').waitFor();
  }

  before(async () => {
    gateway = await startGateway();
    browser = await launchBrowser();
    await gateway.api('observations', { body: [{ kind: 'identity', entity: 'mac:tag', name: TAG }] });
    await hear();
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/tracking', hasTouch: true }));
  });

  after(async () => {
    try {
      await close?.();
    } finally {
      await Promise.all([browser?.close(), gateway?.stop()]);
    }
  });

  it('leads from an empty site to a scaled plan, with no coordinates', async () => {
    await page.getByText('Nothing is tracked yet').waitFor();
    await page.getByText('4 receivers cannot help until they have a position').waitFor();
    await page.getByRole('link', { name: 'Place receivers' }).click();
    await choose('plan.png', Buffer.from('%PDF-1.7'));
    await page.getByText('This is a PDF').waitFor();

    await choose('Store room.png', PNG);
    await page.getByText('Click one end').waitFor();
    for (const across of [0.25, 0.75]) await page.mouse.click(...(await onPlan(across, 0.3)));
    await page.getByLabel('Real distance').fill('10,5');
    await save();
    const { name, widthM, scaled } = await plan();
    assert.deepEqual([name, scaled], ['Store room', true]);
    near(widthM, 21, 0.3);
    assert.ok(
      (await page.locator('.floor-plan').boundingBox()).width > 250,
      'the room is large on the screen',
    );
  });

  it('places receivers by mouse, finger, click and keyboard', async () => {
    await drag(await on(button('Place door')), await onPlan(0.1, 0.1));

    const touch = await page.context().newCDPSession(page);
    const [from, to] = [await on(button('Place desk').locator('.grip')), await onPlan(0.9, 0.1)];
    for (const [type, ...points] of [
      ['touchStart', from],
      ['touchMove', [from[0] - 40, from[1]]],
      ['touchMove', to],
      ['touchEnd'],
    ]) {
      await touch.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
    }
    near(distanceM(await position('door'), await position('desk')), 0.8 * 21, 0.4);

    await button('Place shelf').click();
    await page.mouse.click(...(await onPlan(0.1, 0.9)));
    near(distanceM(await position('door'), await position('shelf')), 0.8 * 12.6, 0.4);

    await button('Place window').press('Enter');
    await button('Use the centre of the map').press('Enter');
    const centre = await position('window');
    near(distanceM(centre, await plan()), 0, 0.2);
    await page.keyboard.press('Shift+ArrowRight');
    await eventually(async () => assert.ok((await position('window')).lon > centre.lon));

    await drag(await on(marker('scanner:window')), await onPlan(0.9, 0.9));
    await eventually(async () =>
      near(distanceM(await position('shelf'), await position('window')), 0.8 * 21, 0.4),
    );
  });

  it('takes its receivers along when the plan is moved, turned and resized, unless told not to', async () => {
    await button('Adjust').click();
    const [x, y] = await on(button('Move the plan'));
    await drag(await on(button('Turn the plan')), [x + 150, y]);
    await page.getByLabel('Width').fill('10,5');
    await page.getByLabel('Coordinates of its centre').fill('50.45, 30.52');
    await page.getByLabel('Opacity').fill('0.5');
    await page.getByLabel('Name', { exact: true }).fill('Depot');
    await save();
    const moved = await plan();
    assert.deepEqual([moved.name, moved.lat, moved.opacity], ['Depot', 50.45, 0.5]);
    near(moved.rotationDeg, 90, 1);
    // The top left corner has become the north-eastern one, and the top edge runs south from it.
    const [door, desk] = [await position('door'), await position('desk')];
    assert.ok(door.lat > 50.45 && door.lon > 30.52 && desk.lat < 50.45);
    near(distanceM(door, desk), 0.8 * 10.5, 0.2);

    await button('Adjust').click();
    await page.getByText('Take its 4 receivers along').click();
    await button('Move the plan').press('ArrowUp');
    await save();
    assert.ok((await plan()).lat > moved.lat);
    assert.deepEqual(await position('door'), door);
  });

  it('tracks a device from its drawer, and shows the estimate on both maps', async () => {
    await page.evaluate(() => (location.hash = '#/tracking?device=mac:tag'));
    await page.getByRole('link', { name: 'Track', exact: true }).click();
    await page.getByRole('radio', { name: 'For a time' }).check();
    await button('Start tracking').click();
    await page.getByText(/(min|hr)s? left/).waitFor();
    const [run] = (await gateway.api('tracking')).runs;
    const minutes = Math.round((run.endsAt - run.startedAt) / 60_000);
    assert.deepEqual([run.targets, minutes], [{ entities: ['mac:tag'] }, 60]);

    await hear();
    await page.getByRole('button', { name: /<b>Trolley<\/b> ±[\d.]+\sm · 4 receivers/ }).waitFor();
    await page.locator('.node[data-estimated]').waitFor();
    await page.getByText('Heard lately: 4 of 4').waitFor();

    await page.evaluate(() => (location.hash = '#/map?focus=mac:tag'));
    const card = page.locator('fs-node-card');
    for (const text of ['Estimated from signal strength', 'door, desk, shelf, window', '95% radius'])
      await card.getByText(text).waitFor();
    await page.locator('.floor-plan image').waitFor();
    const linesToReceivers = (map) =>
      Object.values<any>(map.leaflet._layers).filter(
        ({ options }) => options.interactive === false && !options.radius && options.weight === 1.5,
      ).length;
    assert.equal(await page.locator('fs-map').evaluate(linesToReceivers), 4);
  });

  it('gives a viewer no way to change anything', async () => {
    await gateway.api('users', { body: { username: 'guest', password: 'guest-password', role: 'viewer' } });
    const guest = await openPage(browser, gateway, {
      hash: '#/tracking',
      user: { username: 'guest', password: 'guest-password' },
    });
    const controls = guest.page.getByRole('button', {
      name: /^(Start|Stop|Forget|Upload|Adjust|Set|Delete|Place)/,
    });
    await guest.page.getByText('Being tracked').waitFor();
    assert.equal(await controls.count(), 0);
    await guest.page.getByRole('tab', { name: 'Floor plan' }).click();
    await guest.page.getByRole('heading', { name: 'Depot' }).waitFor();
    assert.equal((await controls.count()) + (await guest.page.locator('.movable').count()), 0);
    await guest.close();
  });

  it('stops a run, forgets what was learnt, and deletes a plan but not its positions', async () => {
    await page.evaluate(() => (location.hash = '#/tracking'));
    await button('Stop').click();
    await eventually(async () => assert.deepEqual((await gateway.api('tracking')).runs, []));
    await button('Stop').waitFor({ state: 'detached' });
    await button('Forget what was learnt').click();
    await button('Forget').click();
    await page.getByText('Learning starts afresh').waitFor();

    await page.getByRole('tab', { name: 'Floor plan' }).click();
    await button('Delete').click();
    await page.locator('fs-confirm').getByRole('button', { name: 'Delete' }).click();
    await page.getByText('No floor plan yet').waitFor();
    assert.equal(await page.locator('.floor-plan').count(), 0);
    near((await position('door')).lat, 50.45, 0.001);
  });

  it('goes to another site when it is chosen', async () => {
    await gateway.api('observations', {
      body: [
        { kind: 'position', entity: 'scanner:far', lat: 48, lon: 24 },
        { kind: 'sighting', entity: 'mac:other', receiver: 'scanner:far', rssi: -70 },
      ],
    });
    await page.getByRole('tab', { name: 'Targets' }).click();
    await page.getByLabel('Site', { exact: true }).selectOption({ label: 'far · 1 receiver' });
    await page.getByText('Heard lately: 1 of 1').waitFor();
    near(await page.locator('fs-map').evaluate((map) => map.centre.lat), 48, 0.001);
    assert.equal(await page.getByRole('button', { name: /Trolley.*receivers/ }).count(), 0);
  });

  it('says so when no track node runs', async () => {
    await gateway.deploy((flows) => flows.filter(({ type }) => type !== 'field-track'));
    await page.getByText('No track node is running').waitFor();
  });
});
