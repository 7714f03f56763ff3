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

  describe('targets', () => {
    it('opens from its tab', async () => {
      await openTab('Targets');
      await page.locator('fs-targets-tab').waitFor({ state: 'attached' });
    });
  });
});
