import assert from 'node:assert/strict';
import { chromium } from 'playwright-core';
import { findProgram } from './programs.js';

const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function launchBrowser() {
  return chromium.launch({ executablePath: findProgram('chromium'), args: QUIET_FLAGS });
}

/** Signs in through the API, as the form makes its user wait. What an earlier test chose, such as a language, is cleared. */
async function startSession(context, home, credentials) {
  const headers = { origin: new URL(home).origin };
  const reply = await context.request.post(`${home}api/v1/auth/login`, { headers, data: credentials });
  assert.ok(reply.ok(), await reply.text());
  await context.request.put(`${home}api/v1/auth/preferences`, { headers, data: {} });
}

/**
 * Opens the dashboard in a new profile, signed out unless `user` gives credentials.
 * `problems` gathers uncaught errors, breaches of the
 * content security policy, and requests to anywhere but the gateway, which are also blocked.
 * `close` fails if there were any. Other options, such as `viewport` and `locale`, go to Playwright.
 */
export async function openPage(browser, gateway, { hash = '', user = undefined, ...options }: any = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    locale: 'en-GB',
    reducedMotion: 'reduce',
    // What passes through one cannot be watched or blocked.
    serviceWorkers: 'block',
    ...options,
  });
  context.setDefaultTimeout(15_000);
  const problems = [];
  const { origin } = new URL(gateway.url);
  await context.route(
    (url) => url.origin !== origin,
    (route) => {
      problems.push(`Request to ${route.request().url()}`);
      return route.abort();
    },
  );

  const home = `${gateway.url.replace(/\/$/, '')}/`;
  if (user) await startSession(context, home, user);

  const page = await context.newPage();
  page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) problems.push(message.text());
  });
  await page.goto(home + hash);

  async function close() {
    await context.close();
    assert.deepEqual(problems, []);
  }
  return { page, problems, close };
}

/** Fills in the sign-in form, in whatever language it is. */
export async function submitSignIn(page, username, password) {
  await page.locator('input[autocomplete=username]').fill(username);
  await page.locator('input[autocomplete=current-password]').fill(password);
  await page.keyboard.press('Enter');
}

/** As `openPage`, but signed in, by default as the administrator. It waits for the live socket. */
export async function openDashboard(browser, gateway, options = {}) {
  const user = { username: 'admin', password: gateway.password };
  const opened = await openPage(browser, gateway, { user, ...options });
  await opened.page.locator('[data-connection=connected]').waitFor();
  return opened;
}

/** As `openPage`, but opens the flow editor, signs in and waits for the flows. */
export async function openEditor(browser, gateway, options = {}) {
  const opened = await openPage(browser, gateway, { hash: 'editor/', ...options });
  const { page } = opened;
  await page.locator('#node-dialog-login-username').fill('admin', { timeout: 30_000 });
  await page.locator('#node-dialog-login-password').fill(gateway.password);
  await page.locator('#node-dialog-login-submit').click();
  await page.locator('.red-ui-flow-node').first().waitFor({ timeout: 30_000 });
  return opened;
}
