import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { launchBrowser, openDashboard, openPage } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { preloading } from '../support/preload.js';
import { needsPrograms } from '../support/programs.js';

const DAY = 86_400_000;
const NAME = '<b>Hall</b>';

describe('the presence page', () => {
  needsPrograms('chromium');
  let gateway, browser, page, close, key;

  const see = (what, within = page) => within.getByText(what).filter({ visible: true }).first().waitFor();
  const click = (name, within = page) => within.getByRole('button', { name, exact: true }).click();
  const choose = (name) => page.getByRole('radio', { name, exact: true }).check();
  const reads = (selector, expected) =>
    eventually(async () => assert.deepEqual(await page.locator(selector).allInnerTexts(), expected));
  const settled = (expected) =>
    eventually(async () => {
      const settings = await gateway.api('presence/settings');
      assert.deepEqual(settings, { ...settings, ...expected });
    });

  /** One device for each signal strength. */
  const batch = (id, signals, { time = Date.now(), ...more }: any = {}) => ({
    device_id: id,
    detections: signals.map((rssi, index) => ({
      device_hash: hash('sha256', `${id}${index}`),
      rssi,
      timestamp: new Date(time).toISOString(),
    })),
    ...more,
  });
  const send = (...args: Parameters<typeof batch>) =>
    gateway.api('presence/batches', { body: batch(...args) });
  const sendWithKey = (body) =>
    gateway.request('presence/batches', { body, token: '', headers: { 'x-api-key': key } });

  before(async () => {
    const env = { ...preloading(new URL('../gateway/ble-scanner-air.ts', import.meta.url)), TZ: 'UTC' };
    [gateway, browser] = await Promise.all([startGateway({ env }), launchBrowser()]);
    ({ page, close } = await openDashboard(browser, gateway, {
      hash: '#/presence',
      timezoneId: 'Asia/Kolkata',
    }));
  });
  after(() => close?.().finally(() => Promise.all([browser.close(), gateway.stop()])));

  it('leads an empty site to its first scanner', async () => {
    await reads('fs-presence-now .figure', ['Unknown']);
    await see(new RegExp(`MQTT_PORT=${gateway.mqttPort}\\s+MQTT_TOPIC=tfg/detections/raw`));
    await choose('This gateway');
    await see('Bluetooth is ready');

    await choose('HTTP');
    await see(`:${gateway.ports.port}/compat/presence`);
    await page.getByLabel('Name of the key').fill('hall/1');
    await click('Create a key');
    key = await page.locator('fs-scanner-keys fs-snippet code').innerText();
    const scanner = { interval_s: 40, state: 'failing', detail: 'No adapter: plug one in' };
    assert.ok((await sendWithKey(batch('hall', [], { name: NAME, scanner }))).ok);
  });

  it('says unknown, with the cause, while no scanner works', async () => {
    await see('No adapter: plug one in', page.locator('fs-presence-now'));
    await reads('fs-presence-now .figure', ['Unknown']);
    await see('No scanner was counting in this range.');
    await see('Failing', page.locator('fs-scanner-list'));
  });

  it('counts by zone, for all scanners or one', async () => {
    await send('hall', [-50, -52], {
      name: NAME,
      time: Date.now() - 3 * DAY,
      scanner: { interval_s: 40, state: 'scanning' },
    });
    await page.reload();
    await see('Its last report is of an earlier time', page.locator('fs-scanner-list'));
    await send('hall', [-50, -55, -58, -70, -80, -85], {
      name: NAME,
      scanner: { interval_s: 40, state: 'scanning' },
    });
    await send('yard', [-90, -91, -92]);
    await page.reload();
    await reads('fs-presence-now .figure', ['6', '2', '1', '3']);
    await see('Estimate', page.locator('fs-presence-now'));

    await page.getByLabel('Scanner', { exact: true }).selectOption({ label: NAME });
    await reads('fs-presence-now .figure', ['4', '2', '1', '1']);
  });

  it("leaves gaps in history, and exports a range in the viewer's zone", async () => {
    await choose('Week');
    await page.getByRole('listitem', { name: 'Near 2, Medium 0, Far 0' }).waitFor();
    assert.ok((await page.getByRole('listitem', { name: 'Not watched' }).count()) >= 4);

    await choose('Daily');
    await page.getByLabel('Time range').selectOption('week');
    await reads('fs-presence-range tbody tr:last-child td:nth-child(4)', ['8']);
    await eventually(async () => {
      const [{ points }] = await page.locator('fs-chart').evaluate((chart) => chart.traces);
      assert.deepEqual(points.map(([, people]) => people).filter(Boolean), [1, 4]);
      assert.ok(points.length <= 3);
      assert.equal(new Date(points[0][0]).toISOString().slice(11, 16), '18:30');
    });

    await page.getByLabel('Time range').selectOption('custom');
    await page.getByLabel('To', { exact: true }).fill(new Date(Date.now() - DAY).toISOString().slice(0, 16));
    await reads('fs-presence-range tbody tr:last-child td:nth-child(4)', ['2']);
    const [download] = await Promise.all([page.waitForEvent('download'), click('Download CSV')]);
    assert.equal((await text(await download.createReadStream())).match(/\+05:30,scanner:hall,/g).length, 2);
  });

  it("opens a scanner's drawer", async () => {
    await page.getByRole('link', { name: NAME }).click();
    await see('Presence scanners · hall', page.locator('fs-device-drawer'));
    await page.keyboard.press('Escape');
  });

  it('shows how history falls into zones before thresholds are saved', async () => {
    await choose('Zones');
    await reads('.shares .figure', ['25%', '13%', '63%']);
    await page.getByRole('slider', { name: 'Near from' }).fill('-52');
    await reads('.shares .figure', ['25%', '38%', '38%']);
    await settled({ nearDbm: -60 });

    await page.getByRole('textbox', { name: 'Medium from' }).fill('-40');
    await see('Near must be a stronger signal than medium');
    await page.getByRole('textbox', { name: 'Medium from' }).fill('-82');
    await click('Save');
    await settled({ nearDbm: -52, mediumDbm: -82 });
  });

  it('calibrates, and applies the result in one step', async () => {
    const card = page.locator('fs-zone-calibration');
    await page.getByLabel('Listen with').selectOption('');
    await click('Start calibration');
    await see(/^\d+ sec/, card.getByRole('timer'));
    await see('-58 dBm', card.getByRole('region', { name: '1 to 2 m' }));
    await see('-80 dBm', card.getByRole('region', { name: '4 to 8 m' }));
    await click('Cancel', card);

    await page.getByLabel('Listen with').selectOption('scanner:yard');
    await click('Start calibration');
    await see('0 of 5 reports');
    const start = Date.now();
    for (const [index, rssi] of [-50, -58, -65, -72, -88].entries())
      await send('yard', [rssi], { time: start + index });
    await click('Apply');
    await settled({ nearDbm: -58, mediumDbm: -72 });
    await eventually(async () =>
      assert.equal(await page.getByRole('textbox', { name: 'Near from' }).inputValue(), '-58'),
    );
  });

  it('derives the ratio, sets the rotation, and revokes a key', async () => {
    await choose('Settings');
    await page.getByLabel('People present').fill('3');
    await click('Work it out');
    await click('Apply');
    await settled({ devicesPerPerson: 2 });

    await page.getByLabel('Scanners’ time zone').selectOption('Europe/Kyiv');
    await page.getByLabel('Days that a pseudonym lasts').fill('7');
    await page.keyboard.press('Enter');
    await settled({ devicesPerPerson: 2, rotationDays: 7, scannerTimeZone: 'Europe/Kyiv' });

    await click('Delete hall/1');
    assert.equal(await page.getByText(key).count(), 0);
    await click('Delete');
    await eventually(async () => assert.equal((await sendWithKey(batch('hall', []))).status, 401));
  });

  it('enrols a tag, says what is wrong with one, and deletes it', async () => {
    await choose('Tags');
    await click('Add a tag');
    await page.getByLabel('Name', { exact: true }).fill('Trolley');
    await choose('iBeacon');
    for (const [label, value] of Object.entries({ UUID: 'nonsense', Major: '1', Minor: '2' }))
      await page.getByLabel(label).fill(value);
    await click('Save');
    await see(/uuid/i, page.locator('fs-tag-dialog fs-notice'));
    await page.getByLabel('UUID').fill('f7826da6-4fa2-4e98-8024-bc5b71e0893e');
    await click('Save');
    await click('Delete Trolley');
    assert.match((await gateway.api('presence/tags')).items[0].entity, /^ibeacon:f7826da6.*:1:2$/);
    await click('Delete');
    await see('No tags yet');
  });

  it('shows a viewer only the counts, on a phone', async () => {
    await gateway.api('users', { body: { username: 'vera', role: 'viewer', password: 'a-password' } });
    const phone = await openPage(browser, gateway, {
      hash: '#/presence?view=zones',
      viewport: { width: 360, height: 700 },
      user: { username: 'vera', password: 'a-password' },
    });
    await see('Estimate', phone.page.locator('fs-presence-now'));
    assert.equal(await phone.page.getByRole('radio', { name: 'Zones' }).count(), 0);
    assert.equal(await phone.page.getByRole('button', { name: 'Download CSV' }).count(), 0);
    assert.equal(await phone.page.evaluate('document.documentElement.scrollWidth'), 360);
    await phone.close();
  });
});
