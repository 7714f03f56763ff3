import assert from 'node:assert/strict';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

describe('the schedules panel', () => {
  needsPrograms('chromium');
  let gateway, browser, page, close;

  const see = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const field = (name) => page.locator('fs-schedule-form').getByLabel(name, { exact: true });
  const stored = async () => (await gateway.api('schedules')).items[0];

  async function chooseStep(index, command) {
    const editor = page.locator('fs-steps-field fs-command-editor').nth(index);
    await editor.getByLabel('Network', { exact: true }).selectOption('cbor');
    await editor.getByLabel('Command', { exact: true }).selectOption(command);
    await editor.getByLabel('Send to', { exact: true }).selectOption('cbor:*');
  }

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    ({ page, close } = await openDashboard(browser, gateway, {
      hash: '#/commands?view=schedules',
      timezoneId: 'UTC',
    }));
  });
  after(() => close?.().finally(() => Promise.all([browser.close(), gateway.stop()])));

  it('makes a chain from a preset, previewing its times and showing what is refused', async () => {
    await see('No schedules yet');
    await press('New schedule');
    await field('Name').fill('Rounds');
    await field('Repeat').selectOption('cron');
    await field('Cron expression').fill('61 * * * *');
    await see(/minute: 61/);
    await field('Repeat').selectOption('weekly');
    await field('At').fill('06:30');
    await field('Time zone').selectOption('Europe/Kyiv');
    await page.getByRole('checkbox', { name: 'Fri' }).check();
    await see(/^Fri.*06:30$/);

    await chooseStep(0, 'REBOOT');
    await press('Add a step');
    await chooseStep(1, 'READ_NOW');
    await press('Move step 2 up');
    await field('Then wait').fill('2');
    const catchUp = page.getByRole('switch', { name: /Make up a run/ });
    await catchUp.check();
    await press('Save');
    await see(/REBOOT is destructive/);
    await catchUp.uncheck();
    await press('Save');

    await see('Every Mon, Fri at 06:30 (Europe/Kyiv): “Read now” to everyone, then “Reboot” to everyone');
    const { cron, steps, owner } = await stored();
    assert.deepEqual([cron, owner, steps[0].pauseS], ['30 6 * * mon,fri', 'admin', 120]);
  });

  it('asks before running a destructive one, and stops it with the switch', async () => {
    await press('Run now');
    await page.locator('fs-confirm').getByRole('button', { name: 'Run now' }).click();
    await see('Running');
    await page.locator('fs-schedule-list').getByRole('switch').click();
    await eventually(async () => assert.equal((await stored()).lastRun.outcome, 'stopped'));
    await page.getByRole('link', { name: 'Rounds' }).click();
    await page.getByRole('radio', { name: 'Runs' }).check();
    await see('by admin');
    await page.locator('fs-run-list').getByText('“Read now” to everyone').waitFor();
  });

  it('deletes one', async () => {
    await press('Delete schedule');
    await page.locator('fs-confirm').getByRole('button', { name: 'Delete schedule' }).click();
    await see('No schedules yet');
  });

  it("runs a schedule that was saved with the API's token", async () => {
    const steps = [{ request: { entity: 'cbor:pump', name: 'READ_NOW' } }];
    const { id } = await gateway.api('schedules', {
      body: { name: 'Pump', cron: '@yearly', timeZone: 'UTC', steps },
    });
    await gateway.api(`schedules/${id}/runs`, { method: 'POST' });
    await eventually(async () => {
      const [run] = (await gateway.api(`schedules/${id}/runs`)).items;
      assert.equal((await gateway.api(`commands/${run.steps[0].command}`)).issuer.user, 'API token');
    });
    assert.equal((await gateway.request('schedules/none/runs')).status, 404);
  });
});
