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

/**
 * Opens the dashboard in a new profile, signed out. `problems` gathers uncaught errors, breaches of the
 * content security policy, and requests to anywhere but the gateway, which are also blocked.
 * `close` fails if there were any. Other options, such as `viewport` and `locale`, go to Playwright.
 */
export async function openPage(browser, gateway, { hash = '', ...options } = {}) {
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

  const page = await context.newPage();
  page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) problems.push(message.text());
  });
  await page.goto(`${gateway.url.replace(/\/$/, '')}/${hash}`);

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

/** As `openPage`, then signs in as the administrator and waits for the live socket. */
export async function openDashboard(browser, gateway, options = {}) {
  const opened = await openPage(browser, gateway, options);
  await submitSignIn(opened.page, 'admin', gateway.password);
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
