import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { TOTP } from 'otpauth';
import { launchBrowser, openDashboard, openPage, submitSignIn } from '../support/browser.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

const PASSWORD = 'a password of her own';
const TOTP_PERIOD_MS = 30_000;

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const heading = (page, name) => page.getByRole('heading', { name, exact: true }).waitFor();

/** Each test carries on from the one before, as Ann's account goes from invitation to removal. */
describe('accounts in the dashboard', () => {
  needsPrograms('chromium');
  let gateway, browser, admin, ann, totp, recoveryCodes;

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    admin = await openDashboard(browser, gateway, { hash: '#/settings?view=sign-in' });
  });
  after(async () => {
    await Promise.all([admin?.close(), ann?.close()]).finally(() =>
      Promise.all([browser?.close(), gateway?.stop()]),
    );
  });

  /** The gateway answers a missing token as it does an expired one. The refresh cookie stays. */
  const expireToken = () => ann.page.context().clearCookies({ name: /^fieldstation-\d+$/ });

  async function signInAgain() {
    await press(ann.page, 'Account');
    await ann.page.locator('fs-account-menu').getByRole('button', { name: 'Sign out' }).click();
    await submitSignIn(ann.page, 'ann', PASSWORD);
    await ann.page.locator('fs-credentials-form').getByLabel('One-time code').waitFor();
  }

  it('saves the settings, and asks someone who is signed in to accept a new legal notice', async () => {
    await admin.page.getByLabel('Failed attempts').fill('7');
    await admin.page.getByRole('textbox', { name: 'Legal notice' }).fill('Staff <b>only</b>');
    await press(admin.page, 'Save');
    await admin.page.getByRole('dialog').waitFor();
    await press(admin.page, 'Accept');
    await admin.page.getByRole('dialog').waitFor({ state: 'detached' });
    assert.equal((await gateway.api('settings/sign-in')).lockoutAttempts, 7);
  });

  it('invites by a link that sets a password, shows the notice and signs in', async () => {
    await admin.page.getByRole('tab', { name: 'Users' }).click();
    await press(admin.page, 'Invite');
    await admin.page.getByLabel('Username').fill('ann');
    await press(admin.page, 'Make the link');
    const { hash } = new URL(await admin.page.locator('fs-link-dialog code').innerText());
    await press(admin.page, 'Done');
    await heading(admin.page, 'Pending invitations');

    ann = await openPage(browser, gateway, { hash });
    await ann.page.getByLabel('New password', { exact: true }).fill(PASSWORD);
    await ann.page.getByLabel('Repeat').fill(PASSWORD);
    await press(ann.page, 'Save and sign in');
    await heading(ann.page, 'Legal notice');
    await ann.page.getByText('Staff <b>only</b>').waitFor();
    await press(ann.page, 'Accept and sign in');
    await ann.page.locator('[data-connection=connected]').waitFor();
    assert.equal(new URL(ann.page.url()).hash, '#/');
  });

  it('enrols an authenticator, and hands over the recovery codes', async () => {
    const { page } = ann;
    await page.goto(`${gateway.url}/#/account`);
    await press(page, 'Set up');
    await page.getByLabel('Current password').fill(PASSWORD);
    await press(page, 'Continue');
    await page.getByAltText('QR code').evaluate((image) => image.decode());
    totp = new TOTP({ secret: await page.locator('fs-enrol-dialog code').innerText() });
    await page.getByLabel('One-time code').fill(totp.generate());
    await press(page, 'Turn on');

    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
    recoveryCodes = await page.locator('fs-recovery-codes li').allInnerTexts();
    assert.ok((await readFile(await download.path(), 'utf8')).includes(recoveryCodes.join('\n')));
    await press(page, 'I have saved them');
    await page.getByText('10 recovery codes left').waitFor();
  });

  it('signs in with a one-time code or a recovery code, back to the same page', async () => {
    const { page } = ann;
    await signInAgain();
    await page.getByLabel('One-time code').fill('12345');
    await press(page, 'Sign in');
    await page.getByText('The code is wrong').waitFor();
    // Enrolment used up the present code.
    await page.getByLabel('One-time code').fill(totp.generate({ timestamp: Date.now() + TOTP_PERIOD_MS }));
    await press(page, 'Sign in');
    await heading(page, 'Your account');

    await signInAgain();
    await press(page, 'Use a recovery code');
    await page.getByLabel('Recovery code').fill(recoveryCodes[0]);
    await press(page, 'Sign in');
    await page.getByText('9 recovery codes left').waitFor();
  });

  it('shows a changed role at once, even when the token has expired', async () => {
    await ann.page.locator('[data-connection=connected]').waitFor();
    await expireToken();
    await press(admin.page, 'ann');
    await admin.page.getByLabel('Role').selectOption('admin');
    await press(admin.page, 'Save');
    await ann.page.getByRole('link', { name: 'Flow editor' }).waitFor();
  });

  it('renews the token once for all the requests that met its expiry', async () => {
    const { page } = ann;
    await page.locator('[data-connection=connected]').waitFor();
    await expireToken();
    let renewals = 0;
    page.on('request', (request) => (renewals += Number(request.url().endsWith('auth/refresh'))));
    await page.goto(`${gateway.url}/#/settings?view=users`);
    await page.getByRole('button', { name: 'admin', exact: true }).waitFor();
    assert.equal(renewals, 1);
  });

  it('renews the token on waking, so that plain links and images work', async () => {
    const { page } = ann;
    await expireToken();
    await page.clock.setFixedTime(Date.now() + 8 * 3_600_000);
    await Promise.all([
      page.waitForResponse('**/auth/refresh'),
      page.evaluate(() => dispatchEvent(new Event('focus'))),
    ]);
    assert.equal(
      await page.evaluate(async () => (await fetch('api/v1/geofences/export?format=kml')).status),
      200,
    );
  });

  it('applies preferences that were chosen in another browser', async () => {
    const { page } = ann;
    await press(page, 'Account');
    await Promise.all([
      page.waitForResponse('**/auth/preferences'),
      page.getByRole('radio', { name: 'Dark' }).check(),
    ]);
    await page.evaluate(() => localStorage.clear());
    await page.reload();
    await page.locator('html.dark').waitFor();
  });

  it('signs a removed user out at once', async () => {
    await press(admin.page, 'ann');
    await press(admin.page, 'Remove user');
    await admin.page.locator('fs-confirm').getByRole('button', { name: 'Remove user' }).click();
    await ann.page.getByText('Your session has ended').waitFor();
  });
});
