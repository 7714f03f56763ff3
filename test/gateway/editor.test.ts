import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { launchBrowser, openPage } from '../support/browser.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

declare const RED: any;

const TYPES = readdirSync(new URL('../../nodes', import.meta.url))
  .filter((name) => name !== 'shared')
  .map((name) => `field-${name}`);

describe('the flow editor', function () {
  this.timeout(60_000);
  needsPrograms('chromium');
  let gateway, browser, page, close;

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    ({ page, close } = await openPage(browser, gateway, { hash: 'editor/' }));
    await page.locator('#node-dialog-login-username').fill('admin', { timeout: 30_000 });
    await page.locator('#node-dialog-login-password').fill(gateway.password);
    await page.locator('#node-dialog-login-submit').click();
    await page.locator('.red-ui-flow-node').first().waitFor({ timeout: 30_000 });
  });
  after(async () => {
    try {
      await close?.();
    } finally {
      await Promise.all([browser?.close(), gateway?.stop()]);
    }
  });

  it('finds no unknown or misconfigured node in the shipped flows', async () => {
    const nodes = await page.evaluate(() => {
      const all = [];
      RED.nodes.eachNode((node) => void all.push(node));
      RED.nodes.eachConfig((node) => void all.push(node));
      return all.map((node) => ({
        type: node.type,
        valid: RED.editor.validateNode(node),
        errors: node.validationErrors,
      }));
    });
    assert.equal(
      nodes.length,
      (await gateway.api('/editor/flows')).filter(({ type }) => type !== 'tab').length,
    );
    assert.deepEqual(
      nodes.filter(({ type, valid }) => type === 'unknown' || !valid),
      [],
    );
  });

  it('marks bad settings, and accepts variables', async () => {
    const validity = await page.evaluate(() =>
      [
        ['field-mqtt-in', 'topics', 'a/#/b'],
        ['field-mqtt-in', 'silenceMinutes', '-1'],
        ['field-site', 'mapFile', 'map.mbtiles'],
        ['field-site', 'historyDays', '${DAYS}'],
      ].map(([type, setting, value]) => {
        const { id } = RED.nodes.createCompleteNodeSet().find((node) => node.type === type);
        const node = RED.nodes.node(id);
        const before = node[setting];
        node[setting] = value;
        const valid = RED.editor.validateNode(node);
        node[setting] = before;
        return valid;
      }),
    );
    assert.deepEqual(validity, [false, false, false, true]);
  });

  it('offers the curated flows as examples', async () => {
    const examples = await gateway.api('/editor/library/examples/flows/@fieldstation/node-red-nodes/');
    assert.ok(
      examples.some(({ fn }) => fn === 'meshtastic'),
      JSON.stringify(examples),
    );
  });

  for (const type of TYPES) {
    it(`opens a translated form and has help for ${type}`, async () => {
      const help = await page.evaluate((type) => {
        if (RED.nodes.getType(type).category === 'config') {
          RED.editor.editConfig('', type, '_ADD_');
        } else {
          const defaults = Object.entries<any>(RED.nodes.getType(type).defaults).map(([name, { value }]) => [
            name,
            value,
          ]);
          const node = {
            ...Object.fromEntries(defaults),
            id: RED.nodes.id(),
            type,
            x: 600,
            y: 500,
            z: RED.workspaces.active(),
          };
          RED.editor.edit(RED.nodes.import([node]).nodes[0]);
        }
        return RED.nodes.getNodeHelp(type);
      }, type);
      assert.ok(help.length > 100);

      const form = page.locator('.red-ui-tray form').first();
      await form.locator('label').first().waitFor();
      const untranslated = await form
        .locator('[data-i18n]')
        .evaluateAll((elements) =>
          elements
            .map((element) => [
              element.dataset.i18n.split(':').pop(),
              element.placeholder ?? element.textContent,
            ])
            .filter(([key, text]) => !text || (text === key && /[A-Z.]/.test(key))),
        );
      await page.locator('#node-dialog-cancel, #node-config-dialog-cancel').click();
      await form.waitFor({ state: 'detached' });
      assert.deepEqual(untranslated, []);
    });
  }
});
