import assert from 'node:assert/strict';
import { HillMesh } from '../../runtime/simulator/meshcore/hill-mesh.js';
import { HILLS, SADDLE } from '../../runtime/simulator/meshcore/hills.js';
import { statusMessage } from '../../runtime/simulator/meshcore/packets.js';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

const HASTY_TASKS = new URL('../support/hasty-tasks.mjs', import.meta.url);

describe('a MeshCore mesh, from its observers to the Mesh page', () => {
  needsPrograms('chromium');
  const mesh = new HillMesh();
  let gateway, browser, page, close;

  const idOf = (name) => `meshcore:${mesh.named(name).key}`;
  const list = async (path) => (await gateway.api(path)).items;
  const see = (text, within = page) => within.getByText(text).filter({ visible: true }).first().waitFor();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const publish = (frames) =>
    Promise.all(frames.map(({ topic, payload }) => gateway.publish(topic, payload)));
  const activeAlarms = async () => (await list('alarms')).filter(({ active }) => active);

  /** The mesh goes on talking until `check` passes. */
  const talkUntil = (check) =>
    eventually(async () => {
      await publish(mesh.report(Date.now()));
      return check();
    }, 40_000);

  async function pick(label, name) {
    await page.getByLabel(label).fill(name);
    await page.getByRole('option', { name }).click();
  }

  before(async () => {
    const env = { NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --import ${HASTY_TASKS}` };
    [gateway, browser] = await Promise.all([startGateway({ env }), launchBrowser()]);
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/mesh' }));
  });
  after(() => close?.().finally(() => Promise.all([browser.close(), gateway.stop()])));

  it('says how to connect an observer while there is none', async () => {
    await see(`:${gateway.mqttPort}`, page.locator('fs-observer-guide'));
  });

  it('finds only true links, and the most critical repeater', async () => {
    await talkUntil(async () => {
      assert.equal((await list('entities')).length, HILLS.length);
      assert.ok((await list('mesh/routes')).some(({ sender }) => sender === 'Oksana'));
      assert.deepEqual((await list('mesh/critical'))[0], { entity: idOf(SADDLE), cutOff: 6 });
    });
    const nodeOf = (id) => mesh.nodes.find(({ key }) => id.endsWith(key));
    for (const { a, b } of await list('mesh/links')) assert.ok(mesh.hears(nodeOf(a), nodeOf(b)), `${a} ${b}`);
    assert.deepEqual((await gateway.api('stats')).rejected, {});

    await page.reload();
    await see('Its loss would cut off 6 nodes', page.locator('fs-critical-card li', { hasText: SADDLE }));
    await see('Feeding', page.locator('fs-observers-card li', { hasText: 'Lakeside Lodge' }));
  });

  it('raises the offered alarm when that repeater fails, and clears it when it is back', async () => {
    await press('Alarm on a split');
    await see('Split alarm is on');
    mesh.down.add(SADDLE);
    await publish([statusMessage(mesh.named(SADDLE), { status: 'offline' })]);
    await talkUntil(async () => assert.equal((await activeAlarms()).length, 1));
    const notice = page.locator('fs-mesh-page fs-notice');
    await see(`The mesh has split at ${SADDLE}: 6 nodes are cut off`, notice);

    mesh.down.clear();
    await talkUntil(async () => assert.deepEqual(await activeAlarms(), []));
    await notice.waitFor({ state: 'detached' });
  });

  it('adds and removes a manual pair', async () => {
    await press('Add a pair');
    await pick('One node', 'Hay Barn');
    await pick('Its neighbour', 'Hay Barn');
    await press('Save');
    await see('Choose two different nodes');
    await pick('Its neighbour', 'Spruce Top');
    await press('Save');
    await see('Manual 1');
    const [{ a, b }] = await list('mesh/neighbours?kind=manual');
    assert.deepEqual([a, b], [idOf('Hay Barn'), idOf('Spruce Top')].sort());
    await press(/^Remove /);
    await see('Manual 0');
  });

  it('imports a role, reports what it could not, and lets the drawer take the role back', async () => {
    const roleOf = async (name) => (await gateway.api(`entities/${idOf(name)}`)).role;
    const file = (name, text) => ({ name, mimeType: 'application/json', buffer: Buffer.from(text) });
    const roles = JSON.stringify({ [mesh.named('Dairy Roof').key]: 'room', nonsense: 'repeater' });
    await press('Import');
    await page.locator('input[type=file]').setInputFiles([file('roles.json', roles), file('cut.json', '{"')]);
    await see('Roles: 1 imported, 1 skipped');
    await see('JSON', page.locator('section', { hasText: 'cut.json' }).locator('fs-notice'));
    assert.equal(await roleOf('Dairy Roof'), 'room');

    await page.keyboard.press('Escape');
    await page.locator('fs-observers-card').getByRole('link', { name: 'Dairy Roof' }).click();
    await page.getByRole('tab', { name: 'Settings' }).click();
    await page.getByLabel('Role').selectOption('As it reports');
    await press('Save');
    await eventually(async () => assert.equal(await roleOf('Dairy Roof'), 'repeater'));
  });
});
