import assert from 'node:assert/strict';
import { launchBrowser, openDashboard, openPage, submitSignIn } from '../support/browser.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

describe('dashboard shell', () => {
  needsPrograms('chromium');
  let gateway, browser, page, close;

  const heading = (name) => page.getByRole('heading', { name, exact: true }).waitFor();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();

  before(async () => ([gateway, browser] = await Promise.all([startGateway(), launchBrowser()])));
  afterEach(() => close?.());
  after(() => Promise.all([browser?.close(), gateway?.stop()]));

  it('says why a sign-in failed, and keeps a deep link through it and through an ended session', async () => {
    ({ page, close } = await openPage(browser, gateway, { hash: '#/packets' }));
    await submitSignIn(page, 'admin', 'not the password');
    await page.getByText('The user name or the password is wrong').waitFor();
    await submitSignIn(page, 'admin', gateway.password);
    await heading('Packets');

    await page.context().clearCookies();
    await page.getByText('Your session has ended').waitFor();
    await submitSignIn(page, 'admin', gateway.password);
    await heading('Packets');
    await page.getByRole('link', { name: 'Flow editor' }).waitFor();
  });

  it('hides from a viewer what it may not use, and lets it change its password and sign out', async () => {
    await gateway.api('users', { body: { username: 'vera', password: 'first password', role: 'viewer' } });
    await gateway.api('observations', { body: [{ kind: 'identity', entity: 'test:a', name: 'Mast' }] });
    ({ page, close } = await openDashboard(browser, gateway, {
      hash: '#/packets?device=test:a&tab=settings',
      user: { username: 'vera', password: 'first password' },
    }));
    await heading('Details');
    assert.equal(await page.getByRole('tab', { name: 'Settings' }).count(), 0);
    await press('Close');
    await heading('Your role may not open this page');
    assert.equal(await page.getByRole('link', { name: /Packets|Flow editor/ }).count(), 0);

    await press('Account');
    await page.getByRole('link', { name: 'Your account' }).click();
    await press('Change password');
    await page.getByLabel('Current password').fill('a wrong guess');
    await page.getByLabel('New password', { exact: true }).fill('second password');
    await page.getByLabel('Repeat').fill('second password');
    await press('Save');
    await page.getByText('The current password is wrong').waitFor();
    await page.getByLabel('Current password').fill('first password');
    await press('Save');
    await page.getByText('Password changed').waitFor();

    await press('Account');
    await press('Sign out');
    await heading('Sign in to Fieldstation');
    await page.reload();
    await submitSignIn(page, 'vera', 'second password');
    await page.locator('[data-connection=connected]').waitFor();
  });

  it('remembers the language and the theme, and reaches every page on a phone', async () => {
    ({ page, close } = await openDashboard(browser, gateway, {
      viewport: { width: 390, height: 800 },
      colorScheme: 'dark',
    }));
    const root = () =>
      page.evaluate(() => [document.documentElement.lang, document.documentElement.className]);
    assert.deepEqual(await root(), ['en', 'dark']);
    await press('Account');
    await page.getByRole('radio', { name: 'Light' }).check();
    await page.getByLabel('Language').selectOption('uk');
    await heading('Огляд');
    await page.reload();
    await page.getByRole('link', { name: 'Більше' }).click();
    await page.getByRole('link', { name: 'Повідомлення' }).click();
    await heading('Повідомлень ще немає');
    assert.deepEqual(await root(), ['uk', '']);
  });

  it('says when the gateway is gone, and catches up when it is back', async () => {
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/messages' }));
    await heading('No messages yet');
    await gateway.stop();
    await page.getByText('There is no live connection').waitFor();
    gateway = await gateway.restart();
    await gateway.api('observations', { body: [{ kind: 'message', text: 'Back again' }] });
    await page.getByText('Back again').waitFor({ timeout: 15_000 });
    assert.equal(await page.getByText('There is no live connection').count(), 0);
  });
});
