import assert from 'node:assert/strict';
import { midOf } from '../../runtime/protocols/cbor/exchange.js';
import { SensorNode } from '../../runtime/simulator/cbor/sensor-node.js';
import { startDemo } from '../../runtime/simulator/demo.js';
import { configFor } from '../protocols/cbor/configs.js';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

const blankNode = (nid, fields = {}) =>
  new SensorNode({ nid, hw: 'esp32', fw: '1', periodMs: 500, rssi: -50, seed: 1, ...fields });

describe('sensor nodes on a real gateway', () => {
  const fleet = Array.from({ length: 100 }, (_, number) => `fleet-${number}`);
  let gateway, nodes;

  const issue = (entity, name, params?) => gateway.api('commands', { body: { entity, name, params } });
  const until = (check) => eventually(check, 30_000);
  const answered = ({ id }, count = 1) =>
    until(async () => {
      const command = await gateway.api(`commands/${id}`);
      assert.equal(command.results.length, count);
      return command;
    });

  before(async () => {
    gateway = await startGateway();
    const devices = [
      blankNode('spare'),
      blankNode('stock', { stock: true }),
      ...fleet.map((nid) => blankNode(nid)),
    ];
    nodes = await startDemo({ url: `mqtt://127.0.0.1:${gateway.mqttPort}` }, devices);
    await until(async () => assert.equal((await gateway.api('entities')).items.length, devices.length));
  });
  after(async () => {
    await nodes?.stop();
    await gateway?.stop();
  });

  it('confirm a command each, through the shipped flow', async () => {
    const issued = await Promise.all(
      fleet.map((nid) => issue(`cbor:${nid}`, 'SET_PERIOD', { period_ms: 900 })),
    );
    for (const { id, entity } of issued) {
      const { status, results } = await answered({ id });
      assert.deepEqual(
        [status, results[0].entity, results[0].detail, results[0].data.mid],
        ['confirmed', entity, 'period_updated', midOf(id)],
      );
    }
  });

  it('answer a group command one by one', async () => {
    const { results } = await answered(await issue('cbor:*', 'READ_NOW'), fleet.length + 2);
    assert.equal(new Set(results.filter(({ ok }) => ok).map(({ entity }) => entity)).size, fleet.length + 2);
  });

  it('keep a config id for one config, and lose their configs when deleted', async () => {
    const save = (sensor?) =>
      gateway.request('commissioning/configs', { body: { config: configFor('new', sensor) } });
    const saved = async () => (await gateway.api('commissioning/configs?entity=cbor:new')).items.length;
    assert.deepEqual([(await save()).status, (await save()).status], [201, 201]);
    assert.match((await (await save({ bus: 2 })).json()).detail, /already names another config/);
    assert.equal(await saved(), 1);
    await gateway.api('entities/cbor:new', { method: 'DELETE' });
    await until(async () => assert.equal(await saved(), 0));
  });

  it('take only a hex colour for a card', async () => {
    const body = { card: { color: 'red; background: url(x)' } };
    assert.equal((await gateway.request('entities/cbor:spare', { method: 'PATCH', body })).status, 400);
  });

  describe('in the browser', () => {
    needsPrograms('chromium');
    let browser;
    before(async () => (browser = await launchBrowser()));
    after(() => browser?.close());

    it('are commissioned by the wizard, and get the card that was chosen', async () => {
      const { page, close } = await openDashboard(browser, gateway, {
        hash: '#/commissioning?device=cbor:stock',
      });
      const press = (name) => page.getByRole('button', { name, exact: true }).click();
      const see = (text) => page.getByText(text).first().waitFor();
      const send = async () => {
        await press('Check and continue');
        await press('Save and send');
      };
      await send();
      await see('firmware cannot be configured');
      await press('Try again');
      await until(async () =>
        assert.equal((await gateway.api('commands?entity=cbor:stock')).items.length, 2),
      );

      await page.getByRole('link', { name: 'Another node' }).click();
      await page.getByLabel('Node id').fill('spa');
      await page.getByRole('link', { name: 'spare' }).click();
      await press('BME280 climate');
      await page.getByLabel('Sensor id').fill('air/1');
      await press('Check and continue');
      await page.locator('fs-input[label="Sensor id"]').getByText('cannot contain').waitFor();
      await page.locator('fs-input[label="Sensor id"] input:focus').waitFor();
      await page.getByLabel('Sensor id').fill('air');
      await page.getByLabel('Report every').fill('500');
      const pin = page.getByRole('group', { name: 'Pins' }).getByLabel('Value').first();
      await pin.fill('99');
      await send();
      await see('cannot use one of the pins');
      await press('Edit');
      await pin.fill('21');
      await send();
      await see('Every channel is reporting');
      await page.reload();
      await see('Accepted');
      const history = await page.locator('fs-config-history fs-badge').allTextContents();
      assert.deepEqual(history, ['Active', 'Accepted', 'Refused']);
      assert.equal(await page.getByLabel('Sensor id').inputValue(), 'air');

      await page.goto(`${gateway.url}/#/devices?search=spare&device=cbor:spare&tab=settings`);
      await press('Add a line');
      await page.getByLabel('Line 1', { exact: true }).selectOption('metric:air.pres');
      await page.getByLabel('Label of line 1').fill('<b>Air</b>');
      await press('Add a line');
      await page.getByLabel('Line 2', { exact: true }).selectOption('token:status');
      await page.getByLabel('Card colour').fill('teal');
      await press('Save');
      await see('Write it as');
      await page.getByLabel('Card colour').fill('#2a9d8f');
      await press('Save');
      const card = page.locator('fs-device-card article.colored');
      await card.waitFor();
      assert.match(
        (await card.locator('dl').innerText()).replace(/\s+/g, ' '),
        /^<b>Air<\/b> 95,\d{3}\S* Pa Status Online$/,
      );
      await close();
    });
  });
});
