import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { masterFile, masterRow } from '../../runtime/simulator/faa-registry.js';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

describe('perimeter page', () => {
  needsPrograms('chromium');

  let gateway, browser, page, close;

  const button = (name) => page.getByRole('button', { name, exact: true });
  const openTab = (name) => page.getByRole('tab', { name, exact: true }).click();
  const observe = (...body) => gateway.api('observations', { body });

  before(async () => {
    gateway = await startGateway();
    browser = await launchBrowser();
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/perimeter' }));
  });

  after(async () => {
    try {
      await close?.();
    } finally {
      await Promise.all([browser?.close(), gateway?.stop()]);
    }
  });

  describe('detectors', () => {
    const card = () => page.locator('fs-detector-card');
    let packets = 0;
    const say = (line) =>
      gateway.publish(
        'msh/2/json/Yard/!00000008',
        JSON.stringify({
          from: 7,
          to: 0xffffffff,
          id: ++packets,
          sender: '!00000008',
          type: 'text',
          payload: { text: `GATE: ${line}\r\n` },
        }),
      );

    it('guides to the first one, shows its health, and keeps its coverage', async () => {
      await page.getByText('Connect your first detector').waitFor();
      await say(
        'STATUS: Mode:WiFi+BLE Scan:ACTIVE Hits:3 Temp:41.5C Up:1:00:00 GPS:47.000000,8.000000 HDOP=3.5',
      );
      for (const text of ['Scanning', 'Wi-Fi + BLE', /41\.5\s°C/, 'Fair, HDOP 3.5', 'None recorded'])
        await card().getByText(text).waitFor();
      await button('Coverage').click();
      await page.getByLabel('Radius').fill('120');
      await button('Save').click();
      await card()
        .getByText(/120\sm/)
        .waitFor();
      assert.equal((await gateway.api('entities/antihunter:GATE')).coverageM, 120);
    });

    it('tells of tampering and attacks in words, and journals no erase token', async () => {
      const token = 'AH_0A1B2C3D_4E5F6071_00000123';
      await say('EVILTWIN:02:00:00:00:00:02:bssid:-48:Yard');
      await page.getByRole('link', { name: 'GATE: Evil twin access point' }).waitFor();
      await say(`ERASE_TOKEN:${token} Expires:300s`);
      await say('TAMPER_DETECTED: Auto-erase in 30s');
      await card().getByText('Tampering').waitFor();
      await page.getByRole('link', { name: 'GATE: Tampering' }).waitFor();

      const frames = await gateway.api('data/packets/export.json');
      const journal = frames.map(({ payloadHex }) => Buffer.from(payloadHex, 'hex')).join();
      assert.match(journal, /ERASE_TOKEN:AH_/);
      assert.ok(!journal.includes(token));
    });
  });

  describe('aircraft registry', () => {
    it('imports a file, keeps it when the next is cut, and shows several matches as text', async () => {
      await openTab('Drones');
      const panel = page.locator('fs-registry-panel');
      const choose = (buffer) =>
        panel
          .locator('input[type=file]')
          .setInputFiles({ name: 'MASTER.txt', mimeType: 'text/plain', buffer });
      const twin = masterRow(1, { 'SERIAL NUMBER': '100AA', NAME: '<b>ROE</b>' });
      await choose(Buffer.concat([masterFile(1), Buffer.from(twin)]));
      await panel.getByText('Newest entry').waitFor();
      await choose(masterFile(5).subarray(0, -100));
      await panel.getByText('MASTER.txt is cut short in line 6').waitFor();
      await panel.getByRole('searchbox').fill('100aa');
      await button('Look up').click();
      await panel.getByText('2 aircraft match').waitFor();
      await panel.getByText('<b>ROE</b>').waitFor();
    });
  });

  describe('inventory', () => {
    it('shows a name as text, and promotes its device to a watch list and a target', async () => {
      const name = '<img src=x>=1+1';
      const heard = { entity: 'mac:00:00:0C:77:00:01', source: { protocol: 'antihunter' } };
      await observe(
        { ...heard, kind: 'identity', name },
        { ...heard, kind: 'sighting', receiver: 'antihunter:SHED', rssi: -61 },
      );
      await openTab('Inventory');
      await page
        .getByRole('row')
        .filter({ hasText: name })
        .filter({ hasText: 'Cisco' })
        .getByRole('link')
        .click();
      await button('Watch').click();
      await button('Save').click();
      await page.locator('fs-watch-dialog').waitFor({ state: 'detached' });
      await button('Make a target').click();
      await page.getByRole('link', { name: 'Open the target' }).waitFor();
      await page.keyboard.press('Escape');

      const rule = (await gateway.api('rules')).items.find(({ when }) => when.type === 'watchlist');
      assert.deepEqual(rule.when.macs, ['00:00:0C:77:00:01']);
      for (const list of ['targets', 'inventory'])
        assert.equal((await gateway.api(`${list}/${heard.entity.toLowerCase()}`)).name, name);
      await gateway.request(`targets/${heard.entity}`, { method: 'DELETE' });
    });

    it('exports what its filters leave', async () => {
      const source = { protocol: 'antihunter' };
      await observe({
        kind: 'sighting',
        entity: 'mac:02:00:00:77:00:02',
        receiver: 'antihunter:SHED',
        source,
      });
      await page.evaluate(() => (location.hash = '#/perimeter?view=inventory&find=cisco'));
      await button('Export: Inventory').click();
      await page.getByText('Only the devices that match').waitFor();
      const [download] = await Promise.all([page.waitForEvent('download'), button('Download').click()]);
      const csv = await readFile(await download.path(), 'utf8');
      assert.deepEqual(csv.match(/^[0-9A-F:]{17}/gm), ['00:00:0C:77:00:01']);
    });
  });

  describe('targets', () => {
    it('adds a target, shows both results of its search, and keeps them', async () => {
      const entity = 'mac:02:00:00:00:7A:01';
      await openTab('Targets');
      await button('Add a target').click();
      await page.getByLabel('MAC address').fill('02-00-00-00-7a-01');
      await page.getByLabel('Name', { exact: true }).fill('<b>Trailer</b>');
      await page.getByRole('combobox', { name: 'Tags' }).waitFor();
      await button('Save').click();
      await page.getByRole('heading', { name: '<b>Trailer</b>' }).waitFor();
      await page.getByLabel('Duration').fill('600');
      await button('Track').click();
      await button('Stop').waitFor();
      const result = { lat: 47.0003, lon: 8, uncertaintyM: 12 };
      await observe(
        { kind: 'position', entity, method: 'estimate', lat: 47, lon: 8, accuracyM: 60 },
        { kind: 'event', entity, name: 'triangulation.result', data: result },
      );
      await button('Stop').click();
      await button('Track').waitFor();
      for (const text of [/95% within 60\sm/, /50% within 12\sm/, /33\sm apart/, 'No detector heard it'])
        await page.getByText(text).waitFor();
      await page.locator('.node[data-id=firmware]').waitFor();
    });
  });

  describe('drones', () => {
    const drawer = () => page.locator('fs-drone-drawer');
    const fly = (id, lat = 50) => observe({ kind: 'position', entity: `drone:${id}`, lat, lon: 30 });

    it('opens the drawer of a new one once, and never over typing', async () => {
      const id = '<img src=x> 1/2';
      await page.evaluate(() => (location.hash = '#/perimeter?view=drones'));
      await page.getByText('No drone has been heard').click();
      await fly(id);
      await drawer().getByRole('heading', { name: id }).waitFor();
      await drawer().getByRole('radio', { name: 'Hostile' }).click();
      await page.locator('fs-drones-tab tbody').getByText('Hostile').waitFor();
      await page.keyboard.press('Escape');

      await fly(id, 50.001);
      await page.locator('fs-drones-tab tbody').getByText('0°').waitFor();
      await page.locator('fs-drones-tab').getByRole('searchbox').first().fill('sec');
      await fly('second');
      await page.getByText('New drone: second').waitFor();
      assert.equal(await drawer().count(), 0);
    });

    it('draws one with its heading and operator, then as lost', async () => {
      const entity = 'drone:<img src=x> 1/2';
      await observe({ kind: 'reading', entity, values: { operator_lat: 50, operator_lon: 30.001 } });
      await page.evaluate((id) => (location.hash = `#/map?focus=${encodeURIComponent(id)}`), entity);
      await page.locator('.drone [data-status=hostile] .heading').waitFor();
      await page.getByTitle('Operator of <img src=x> 1/2').waitFor({ state: 'attached' });
      await observe({ kind: 'event', entity, name: 'drone.lost', level: 'info' });
      await page.locator('.drone').getByText('Lost · Hostile · <img src=x> 1/2').waitFor();
    });
  });
});
