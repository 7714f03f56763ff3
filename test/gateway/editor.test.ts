import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { launchBrowser, openEditor } from '../support/browser.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

declare const RED: any;

const TYPES = readdirSync(new URL('../../nodes', import.meta.url))
  .filter((name) => name !== 'shared')
  .map((name) => `field-${name}`);

describe('the flow editor', () => {
  needsPrograms('chromium');
  let gateway, browser, page, close;

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    ({ page, close } = await openEditor(browser, gateway));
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

  it('has the icon of every node', async () => {
    const missing = await page.evaluate(
      (types) =>
        types.filter((type) => {
          const [set, name] = RED.nodes.getType(type).icon?.split('/') ?? [];
          return set === 'font-awesome' && !RED.nodes.fontAwesome.getIconList().includes(name);
        }),
      TYPES,
    );
    assert.deepEqual(missing, []);
  });

  it("suggests the commands of a device's protocol, with their parameters", async () => {
    await page.evaluate(() => RED.editor.edit(RED.nodes.filterNodes({ type: 'field-send' })[0]));
    await page.locator('#node-input-entity').fill('cbor:shed');
    await page.locator('#node-input-command').fill('SET_PERIOD');
    await page.locator('#field-send-about').getByText('period_ms', { exact: true }).waitFor();
    const offered = await page
      .locator('#field-send-commands option')
      .evaluateAll((all) => all.map(({ value }) => value));
    await page.locator('#node-dialog-cancel').click();
    await page.locator('#dialog-form').waitFor({ state: 'detached' });
    assert.deepEqual(offered.sort(), ['READ_NOW', 'REBOOT', 'SET_CONFIG', 'SET_PERIOD']);
  });

  for (const [protocol, name, bad, good] of [
    ['meshcore', 'passwords', '7e7662676f7f=a\nMarta=b', '7e7662676f7f=a'],
    ['meshtastic', 'channels', 'Farm=AQ==\nBarn=no key!', '${KEYS}'],
  ]) {
    it(`points at a bad line among the ${name} of field-${protocol}`, async () => {
      await page.evaluate((type) => RED.editor.edit(RED.nodes.filterNodes({ type })[0]), `field-${protocol}`);
      const verdicts = [];
      for (const text of [bad, good]) {
        await page.locator(`#node-input-${name}`).fill(text);
        verdicts.push(await page.locator(`#${protocol}-${name}-verdict`).textContent());
      }
      await page.locator('#node-dialog-cancel').click();
      await page.locator('#dialog-form').waitFor({ state: 'detached' });
      assert.match(verdicts[0], /(line|entry) 2/i);
      assert.equal(verdicts[1], '');
    });
  }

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
