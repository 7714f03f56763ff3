import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

describe('dashboard pages', () => {
  needsPrograms('chromium', 'mosquitto_pub');
  let gateway, browser, page, close;
  let sequence = 0;

  const go = (hash) => page.evaluate((hash) => (location.hash = hash), hash);
  const see = (text, within = page) => within.getByText(text).filter({ visible: true }).first().waitFor();
  const press = (name, within = page) => within.getByRole('button', { name, exact: true }).click();
  const store = (...body) => gateway.api('observations', { body });
  const report = (node, value) =>
    gateway.publish(
      `tele/${node}/v1`,
      JSON.stringify({
        0: 1,
        1: 1,
        2: node,
        3: ++sequence,
        10: [{ 0: 'room', 2: [{ 0: 'temperature', 1: 'C', 2: value }] }],
      }),
    );

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    ({ page, close } = await openDashboard(browser, gateway, { permissions: ['clipboard-read'] }));
  });
  after(() => close?.().finally(() => Promise.all([browser.close(), gateway.stop()])));

  it('offers an empty site a command that brings its first device', async () => {
    await see('Connect your first device');
    await press('Copy', page.locator('fs-snippet').first());
    const command = await page.evaluate(() => navigator.clipboard.readText());
    assert.match(command, new RegExp(`^mosquitto_pub .* -p ${gateway.mqttPort} `));
    await promisify(execFile)('sh', ['-c', command]);
    await see('1 online');
    await see('Last packet');
  });

  it('shows a new device and its next value without a reload', async () => {
    await go('#/devices?search=cellar');
    await see('No device matches');
    await report('cellar', 11.5);
    await see('11.5 °C');
    await report('cellar', 12.25);
    await see('12.25 °C');
    assert.equal(await page.locator('fs-device-card').count(), 1);
  });

  it('marks a device offline by its own period', async () => {
    await go('#/devices?search=brief&status=offline');
    await store({
      kind: 'reading',
      entity: 'test:brief',
      time: Date.now() - 3_600_000,
      values: { level: 1 },
    });
    await gateway.api('entities/test:brief', { method: 'PATCH', body: { expectedPeriodS: 60 } });
    await see('Offline', page.locator('fs-device-card'));
    assert.equal(await page.locator('fs-device-card').count(), 1);
  });

  it('pages through many devices', async () => {
    await store(
      ...Array.from({ length: 60 }, (_, index) => ({
        kind: 'identity',
        entity: `many:${index}`,
        name: `Node ${index}`,
      })),
    );
    await go('#/devices?network=many');
    await press('Next page');
    await see('49–60 of 60');
    await page.getByRole('radio', { name: 'List' }).check();
    await page.getByRole('row').getByText('Node 59').waitFor();
    assert.equal(await page.locator('tbody tr').count(), 12);
    await page.getByRole('radio', { name: 'Cards' }).check();
  });

  it('edits a device in its drawer', async () => {
    await report('shed', 5);
    await go('#/devices');
    await page.getByRole('searchbox').fill('shed');
    await page.getByRole('link', { name: 'shed' }).click();
    await page.getByRole('tab', { name: 'History' }).click();
    await see('Temperature: 5 °C');
    await page.getByRole('tab', { name: 'Settings' }).click();
    await page.getByLabel('Alias').fill('Tool shed');
    await page.getByLabel('Tags').fill('garden, solar');
    await page.getByLabel('Expected period').fill('5');
    await page.getByLabel('Fixed position').check();
    await page.getByLabel('Latitude').fill('95');
    await page.getByLabel('Longitude').fill('30.5');
    await press('Save');
    await see('From −90 to 90');
    await page.getByLabel('Latitude').fill('50.4');
    await page.getByLabel('Hide from').check();
    await press('Save');
    await see('Changes saved');

    const { name, tags, expectedPeriodS, fixedPosition, hidden } = await gateway.api('entities/cbor:shed');
    assert.deepEqual(
      { name, tags, expectedPeriodS, fixedPosition, hidden },
      {
        name: 'Tool shed',
        tags: ['garden', 'solar'],
        expectedPeriodS: 300,
        fixedPosition: { lat: 50.4, lon: 30.5 },
        hidden: true,
      },
    );
    await page.keyboard.press('Escape');
    await see('No device matches');
    assert.match(page.url(), /#\/devices\?search=shed$/);
  });

  it('deletes a device and its history only after a confirmation', async () => {
    await report('doomed', 5);
    await go('#/?device=cbor:doomed&tab=settings');
    await press('Delete');
    await press('Cancel');
    assert.equal((await gateway.request('entities/cbor:doomed')).status, 200);
    await press('Delete');
    await press('Delete device');
    await see('Device deleted');
    await page.locator('fs-device-drawer').waitFor({ state: 'detached' });
    assert.deepEqual((await gateway.api('observations?entity=cbor:doomed')).items, []);
  });

  it('shows messages by channel, live, with older ones on request', async () => {
    const message = (text, channel, time = Date.now()) => ({
      kind: 'message',
      entity: 'test:ann',
      text,
      time,
      source: { protocol: 'test', channel },
    });
    await store(
      { kind: 'identity', entity: 'test:ann', name: 'Ann' },
      message('Elsewhere', 'Other'),
      ...Array.from({ length: 55 }, (_, index) =>
        message(`Note ${index}.`, 'Camp', Date.now() - 60_000 + index),
      ),
    );
    await go('#/messages');
    await see('Elsewhere');
    await page.getByRole('link', { name: 'Camp' }).click();
    await press('Show older');
    await see('Note 0.');
    await store(message('Supper is ready', 'Camp'));
    await see('Supper is ready');
    assert.equal(await page.getByRole('link', { name: 'Ann', exact: true }).count(), 56);
  });

  it('keeps markup in names and messages as text, and long ones within a phone’s width', async () => {
    const name = `<img src=x onerror=alert(1)>🦊${'W'.repeat(200)}`;
    const entity = 'test:<b>/?#&';
    await store(
      { kind: 'identity', entity, name },
      { kind: 'reading', entity, values: { [name]: name, constructor: 1 } },
      { kind: 'message', entity, text: name, source: { protocol: 'test', channel: name } },
    );
    await page.setViewportSize({ width: 360, height: 700 });
    for (const hash of [
      '#/devices?search=onerror',
      '#/messages',
      `#/?device=${encodeURIComponent(entity)}`,
    ]) {
      await go(hash);
      await page
        .getByRole(hash.includes('device=') ? 'heading' : 'link', { name })
        .first()
        .waitFor();
      assert.equal(await page.locator('img, b').count(), 0, hash);
      const overflows = await page
        .locator('html, fs-outlet, .log, dialog .body')
        .evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).length);
      assert.equal(overflows, 0, hash);
    }
    await page.setViewportSize({ width: 1280, height: 800 });
  });

  it('leads from a rejection on the overview to its bytes', async () => {
    await gateway.publish('tele/broken/v1', '{"0":1,');
    await go('#/');
    await page.getByRole('link', { name: 'Damaged or cut short' }).click();
    await page.getByRole('link', { name: 'tele/broken/v1' }).click();
    await see('7b 22 30 22 3a 31 2c');
    await see('not valid JSON');
    assert.equal(await page.locator('fs-packet-table tbody tr').count(), 1);
  });

  it('follows new packets, resumes after a pause, and shows what one decodes to', async () => {
    await go('#/packets?topic=attic');
    await see('No packet matches');
    await report('attic', 30.5);
    await page.getByRole('link', { name: 'tele/attic/v1' }).click();
    await see('telemetry', page.locator('fs-field-tree'));
    await see('Temperature: 30.5 °C');
    await press('Close');

    await press('Pause');
    await report('attic', 31);
    await press('Resume');
    await eventually(async () =>
      assert.equal(await page.getByRole('link', { name: 'tele/attic/v1' }).count(), 2),
    );
  });
});
