import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { telemetryFrame } from '../../runtime/simulator/meshtastic/packets.js';
import { launchBrowser, openDashboard, openPage } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

const HOUR = 3_600_000;
const HOSTILE = '<img src=x onerror=alert(1)>';

describe('charts page', () => {
  needsPrograms('chromium');

  let gateway, browser, page, close;
  let packetId = 0;

  async function report(temperature) {
    const { topic, payload } = telemetryFrame(
      { from: 1, gateway: 2, id: ++packetId },
      { environment_metrics: { temperature } },
    );
    await gateway.publish(topic, payload);
  }
  const plot = (name) => page.locator('fs-live-chart').filter({ has: page.getByRole('heading', { name }) });
  const chartOf = (name) => plot(name).locator('fs-chart');
  const valuesOf = (name) =>
    chartOf(name).evaluate(({ traces }) => traces.map(({ points }) => points.map(([, value]) => value)));
  const spanOf = (name) => chartOf(name).evaluate(({ span }) => span);
  const savedPlots = async () => (await gateway.api('plots')).items;

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    ({ page, close } = await openDashboard(browser, gateway, {
      hash: '#/charts',
      timezoneId: 'Asia/Kathmandu',
    }));
  });

  after(async () => {
    try {
      await close?.();
    } finally {
      await Promise.all([browser?.close(), gateway?.stop()]);
    }
  });

  it('suggests a plot for the first reading, and draws the next without a reload or a request', async () => {
    await page.getByText('Nothing to plot yet').waitFor();
    await report(20.5);
    await plot('Temperature').locator('.legend strong').getByText('20.5').waitFor();
    await plot('Temperature').locator('[aria-busy=false]').waitFor();

    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await report(23);
    await plot('Temperature').locator('.legend strong').getByText('23').waitFor();
    assert.deepEqual(await valuesOf('Temperature'), [[20.5, 23]]);
    assert.deepEqual(
      requests.filter((url) => url.includes('/series')),
      [],
    );
  });

  it('saves a suggestion with one click', async () => {
    await plot('Temperature').getByRole('button', { name: 'Save' }).click();
    await page
      .getByRole('region', { name: 'Saved plots' })
      .getByRole('heading', { name: 'Temperature' })
      .waitFor();
    assert.deepEqual((await savedPlots())[0].traces, [
      { entity: 'meshtastic:!00000001', metric: 'environment.temperature' },
    ]);
  });

  it('saves a plot of several traces from the form, with hostile names as text', async () => {
    const start = Date.now();
    const readings = [20, 15, 10, 5, 1].map((hours) => ({
      kind: 'reading',
      entity: 'lab:tank',
      time: start - hours * HOUR,
      values: { level: hours, pump: hours > 8 },
      units: { level: 'm' },
    }));
    await gateway.api('observations', {
      body: [...readings, { kind: 'identity', entity: 'lab:tank', name: HOSTILE }],
    });
    await plot('Level').getByText(HOSTILE).waitFor();

    await page.getByRole('button', { name: 'New plot' }).click();
    const form = page.locator('fs-plot-editor');
    await form.getByLabel('Title').fill(`Tank ${HOSTILE}`);
    await form.getByLabel('Device').selectOption('lab:tank');
    await form.getByRole('button', { name: 'Add a trace' }).click();
    await form.getByRole('button', { name: 'Save' }).click();
    await form.waitFor({ state: 'detached' });

    await page.reload();
    await eventually(async () =>
      assert.deepEqual(await valuesOf('Tank'), [
        [20, 15, 10, 5, 1],
        [1, 1, 1, 0, 0],
      ]),
    );
    await plot('Tank')
      .getByRole('button', { name: `${HOSTILE} · Pump No` })
      .waitFor();
    assert.equal(await page.locator('img').count(), 0);
  });

  it('reads values with the keyboard', async () => {
    await plot('Tank').getByRole('application').press('ArrowLeft');
    assert.match(await plot('Tank').getByRole('status').innerText(), /Level\s+1\sm[^]*Pump\s+No/);
  });

  it('zooms to a dragged range, exports that range, and zooms out again', async () => {
    const { x, y, width } = await plot('Tank').getByRole('application').boundingBox();
    await page.mouse.move(x + width * 0.25, y + 50);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.7, y + 50);
    await page.mouse.up();
    await eventually(async () => assert.deepEqual((await valuesOf('Tank'))[0], [15, 10]));

    await plot('Tank').getByRole('button', { name: 'Download CSV' }).click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'Every sample' }).click(),
    ]);
    const csv = readFileSync(await download.path(), 'utf8');
    assert.match(csv, /\+05:45.*\b15\b/);
    assert.doesNotMatch(csv, /,20[,\r\n]/);

    await plot('Tank').getByRole('button', { name: 'Reset zoom' }).click();
    await eventually(async () => assert.equal((await valuesOf('Tank'))[0].length, 5));
  });

  it('takes a fixed range in the time zone of the viewer, and refuses a reversed one', async () => {
    await plot('Tank').getByLabel('Time range').selectOption('fixed');
    await plot('Tank').getByLabel('From', { exact: true }).fill('2020-01-01T05:45');
    await plot('Tank').getByLabel('To', { exact: true }).fill('2020-01-02T05:45');
    await plot('Tank').getByText('No samples in this range').waitFor();
    await plot('Tank').getByLabel('To', { exact: true }).fill('2019-01-01T00:00');
    await plot('Tank').getByText('The end must come after the start').waitFor();
    assert.deepEqual(await spanOf('Tank'), { from: Date.UTC(2020, 0, 1), to: Date.UTC(2020, 0, 2) });
  });

  it('fetches what a flood of observations left out of the socket', async () => {
    const start = Date.now() - 10_000;
    const flood = Array.from({ length: 1500 }, (_, index) => ({
      kind: 'reading',
      entity: index === 1499 ? 'meshtastic:!00000001' : 'lab:noise',
      time: start + index,
      values: { 'environment.temperature': 99 },
    }));
    await gateway.api('observations', { body: flood });
    await eventually(async () => assert.ok((await valuesOf('Temperature'))[0].includes(99)));
  });

  it('offers a viewer the plots and their CSV, but no way to change them', async () => {
    await gateway.api('users', { body: { username: 'guest', password: 'only-looking', role: 'viewer' } });
    const viewer = await openPage(browser, gateway, {
      hash: '#/charts',
      user: { username: 'guest', password: 'only-looking' },
    });
    await viewer.page.getByRole('button', { name: 'Download CSV' }).first().waitFor();
    assert.equal(await viewer.page.getByRole('button', { name: /plot|Save/ }).count(), 0);
    await viewer.close();
  });

  it('edits and deletes a plot', async () => {
    await plot('Tank').getByRole('button', { name: 'Edit plot' }).click();
    await page.getByLabel('Title').fill('Cistern');
    await page.keyboard.press('Enter');
    await plot('Cistern').getByRole('button', { name: 'Delete plot' }).click();
    await page.getByRole('button', { name: 'Delete', exact: true }).click();
    await plot('Cistern').waitFor({ state: 'detached' });
    assert.deepEqual(
      (await savedPlots()).map(({ title }) => title),
      ['Temperature'],
    );
  });
});
