import assert from 'node:assert/strict';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';
import { startReceiver } from '../support/receiver.js';

describe('the notifications page', () => {
  needsPrograms('chromium');
  let gateway, browser, receiver, page, close;

  const see = (text, within = page) => within.getByText(text).filter({ visible: true }).first().waitFor();
  const sendTest = () => page.getByRole('button', { name: 'Send a test' }).click();

  before(async () => {
    [gateway, browser, receiver] = await Promise.all([startGateway(), launchBrowser(), startReceiver()]);
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/notifications' }));
  });
  after(() => close?.().finally(() => Promise.all([browser.close(), gateway.stop(), receiver.stop()])));

  it('says how to set one up', async () => {
    await see('Notifications are not set up');
    assert.match(
      await page.getByRole('link', { name: 'Open the flow editor' }).getAttribute('href'),
      /editor/,
    );
  });

  it('finds a notifier without a reload, and tests it', async () => {
    const credentials = { url: `${receiver.url}/secret-path` };
    await gateway.deploy((flows) =>
      flows.map((node) => (node.type === 'field-notify' ? { ...node, credentials } : node)),
    );
    await sendTest();
    await see('The test was delivered.');
    assert.equal(receiver.requests.length, 1);
    assert.equal(await page.getByText('secret-path').count(), 0);

    receiver.answer = (response) => response.writeHead(503).end();
    await sendTest();
    await see(/The test was not delivered.*503/);
  });

  it('shows what waits and why, and filters the log', async () => {
    const event = { kind: 'event', entity: 'test:pump', name: 'pump.stalled', level: 'critical' };
    await gateway.api('observations', { body: [event] });
    const row = page.locator('fs-delivery-table tr', { hasText: 'Waiting' });
    await see(/Last failure:.*503/, row);
    await see(/\d attempt/, row);
    await see('Oldest waiting');
    await see('Failing');

    await page.getByLabel('State').selectOption('delivered');
    await row.waitFor({ state: 'detached' });
    assert.match(page.url(), /state=delivered/);
  });
});
