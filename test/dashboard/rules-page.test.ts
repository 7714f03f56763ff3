import assert from 'node:assert/strict';
import { launchBrowser, openDashboard, openPage } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

const HOUR = 3_600_000;

describe('the rules page', () => {
  needsPrograms('chromium');
  let gateway, browser, page, close;

  const see = (text, within = page) => within.getByText(text).filter({ visible: true }).first().waitFor();
  const press = (name, within = page) => within.getByRole('button', { name, exact: true }).click();
  const field = (name) => page.locator('fs-rule-form').getByLabel(name, { exact: true });
  const row = (name) => page.locator('fs-rule-list li', { hasText: name });
  const stored = async (name) => (await gateway.api('rules')).items.find((rule) => rule.name === name);
  const closed = () => page.locator('fs-rule-drawer').waitFor({ state: 'detached' });
  const save = () => press('Save').then(closed);
  const reading = (value, time) => ({
    kind: 'reading',
    entity: 'test:cellar',
    time,
    values: { 'room.temperature': value },
    units: { 'room.temperature': 'C' },
  });

  async function begin(kind, name) {
    await press('New rule');
    await page.locator('fs-kind-picker').getByText(kind, { exact: true }).click();
    await field('Name').fill(name);
  }

  async function enter(name, text) {
    await field(name).fill(text);
    await page.keyboard.press('Enter');
  }

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    const body = [4, 9, 5].map((value, index) => reading(value, Date.now() - (6 - 2 * index) * HOUR));
    await gateway.api('observations', { body });
    ({ page, close } = await openDashboard(browser, gateway, {
      hash: '#/rules',
      permissions: ['clipboard-read', 'clipboard-write'],
    }));
  });
  after(() => close?.().finally(() => Promise.all([browser.close(), gateway.stop()])));

  it('names what is wrong with a form, and sends nothing', async () => {
    await begin('Threshold', 'Warm cellar');
    await press('Save');
    await see('Choose a metric.');
    await enter('Metric', 'temp');
    await field('Above').fill('warm');
    await press('Save');
    await see('Enter a number such as');
    assert.equal(await stored('Warm cellar'), undefined);
  });

  it('tries the unsaved form on history', async () => {
    await field('Above').fill('7,5');
    await press('Run');
    await see('It would have raised 1 alarm.');
    await see('cleared after 2 hr');
    await field('Deadband').fill('0,5');
    await see('has changed since this run');
  });

  it('saves what was typed, and reads it as a sentence', async () => {
    await enter('Applies to', 'cell');
    await field('Applies to').fill('#cold');
    await field('Cooldown').fill('1.1');
    await field('Unit of “Cooldown”').selectOption('hours');
    await field('Message').fill('Too warm at');
    await press('{name}');
    await field('Colour').selectOption('purple');
    await save();
    const { id, ...settings } = await stored('Warm cellar');
    assert.ok(id);
    assert.deepEqual(settings, {
      name: 'Warm cellar',
      enabled: true,
      when: { type: 'threshold', metric: 'room.temperature', above: 7.5, deadband: 0.5, forS: 0 },
      appliesTo: { tags: ['cold'], entities: ['test:cellar'] },
      level: 'alert',
      message: 'Too warm at {name}',
      cooldownS: 3960,
      style: { colour: 'purple' },
    });
    await see('Temperature (room) is above 7.5 °C', row('Warm cellar'));
  });

  it('counts active alarms, and switches a rule off', async () => {
    await gateway.api('observations', { body: [reading(12, Date.now())] });
    await see('1 active alarm', row('Warm cellar'));
    await row('Warm cellar').getByRole('switch').click();
    await eventually(async () => assert.equal((await stored('Warm cellar')).enabled, false));
  });

  it("takes a pasted list, and shows the gateway's refusal by the form", async () => {
    await begin('Watch list', 'Visitors');
    await page.evaluate(() =>
      navigator.clipboard.writeText('A4:C1:38:00:00:01\r\nnonsense\nA4:C1:38:00:00:01\n'),
    );
    await field('MAC addresses').press('ControlOrMeta+v');
    await press('Save');
    await see('"nonsense" is not a MAC address', page.locator('fs-rule-drawer'));
    await press('Remove nonsense');
    await save();
    assert.deepEqual((await stored('Visitors')).when.macs, ['A4:C1:38:00:00:01']);
  });

  it('picks a fence by name', async () => {
    const geometry = { type: 'Point', coordinates: [30, 50] };
    const { id } = await gateway.api('geofences', { body: { name: 'North yard', geometry, radiusM: 100 } });
    await begin('Geofence', 'Yard');
    await field('Fences').fill('nor');
    await page.getByRole('option', { name: 'North yard' }).click();
    await save();
    assert.deepEqual((await stored('Yard')).when.fences, [id]);
    await see('A device breaches “North yard”');
  });

  it('starts the other kinds from settings that the gateway takes', async () => {
    for (const kind of ['Rapid change', 'Silence', 'Battery', 'Event', 'Message', 'Source', 'Disk space']) {
      await begin(kind, `My ${kind}`);
      if (kind === 'Rapid change') await enter('Metric', '*.temperature');
      await save();
      assert.ok(await stored(`My ${kind}`));
    }
  });

  it('follows a change made elsewhere, and asks before dropping edits', async () => {
    await row('Visitors').getByRole('link').click();
    await field('Name').fill('Half typed');
    await gateway.api('rules', { body: { name: '<b>Elsewhere</b>', when: { type: 'source' } } });
    await row('<b>Elsewhere</b>').waitFor();
    assert.equal(await field('Name').inputValue(), 'Half typed');
    await page.keyboard.press('Escape');
    await press('Discard');
    await closed();
    assert.ok(await stored('Visitors'));
  });

  it('duplicates a rule, and deletes one after asking', async () => {
    await row('Visitors').getByRole('link').click();
    await press('Duplicate');
    await save();
    assert.deepEqual((await stored('Visitors (copy)')).when, (await stored('Visitors')).when);
    await row('Visitors (copy)').getByRole('link').click();
    await press('Delete rule');
    await press('Delete rule', page.locator('fs-confirm'));
    await closed();
    assert.equal(await stored('Visitors (copy)'), undefined);
    assert.ok(!page.url().includes('rule='));
  });

  it('shows a viewer the facts of a linked rule, and no controls', async () => {
    await gateway.api('users', { body: { username: 'vera', role: 'viewer', password: 'a-password' } });
    const viewer = await openPage(browser, gateway, {
      hash: `#/rules?rule=${(await stored('Warm cellar')).id}`,
      user: { username: 'vera', password: 'a-password' },
    });
    await see('Too warm at {name}', viewer.page);
    const controls = viewer.page.locator('fs-rules-page').locator('input, button').filter({ visible: true });
    assert.deepEqual(await controls.evaluateAll((all) => all.map((control) => control.ariaLabel)), ['Close']);
    await viewer.close();
  });
});
