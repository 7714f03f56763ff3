import assert from 'node:assert/strict';
import { SimulatedMeshcoreRadio } from '../../runtime/simulator/meshcore/radio.js';
import { demoRadio } from '../../runtime/simulator/meshtastic/demo-radio.js';
import { serveOverTcp } from '../../runtime/simulator/radio.js';
import { launchBrowser, openDashboard, openPage } from '../support/browser.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

describe('the command console and chat', () => {
  needsPrograms('chromium');
  const radio = new SimulatedMeshcoreRadio({
    name: 'Barn',
    tripMs: 20,
    contacts: [
      { name: 'Marta', role: 'companion', reply: () => 'On my way' },
      { name: 'Quarry', role: 'repeater', password: 'open-sesame' },
      { name: 'Ghost', role: 'companion', unreachable: true },
    ],
    suggestedTimeoutMs: 60_000,
  });
  const [marta] = radio.contacts;
  let gateway, browser, servers, page, close;

  const see = (text, within = page) => within.getByText(text).filter({ visible: true }).first().waitFor();
  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  const field = (label) => page.locator('fs-command-console').getByLabel(label, { exact: true });
  const row = (hasText) => page.locator('fs-command-row', { hasText }).first();
  const go = (hash) => page.evaluate((to) => (location.hash = to), hash);
  const stored = async (name) => (await gateway.api(`commands?name=${name}`)).items;

  async function choose(network, command, device?) {
    await field('Network').selectOption({ label: network });
    await field('Command').selectOption(command);
    if (!device) return;
    await field('Device').fill(device);
    await page.getByRole('option', { name: device }).first().click();
  }

  before(async () => {
    servers = await Promise.all([serveOverTcp(radio), serveOverTcp(demoRadio())]);
    const args = ['meshcore', 'meshtastic'].flatMap((protocol, index) => [
      '--radio',
      `${protocol}:tcp://127.0.0.1:${servers[index].port}`,
    ]);
    [gateway, browser] = await Promise.all([startGateway({ args }), launchBrowser()]);
    await gateway.deploy((flows) =>
      flows.map((node) => (node.type === 'field-commands' ? { ...node, spacingS: '0' } : node)),
    );
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/commands' }));
  });
  after(async () => {
    await close?.().finally(() => Promise.all([browser.close(), gateway.stop()]));
    await Promise.all(servers?.map((server) => server.stop()) ?? []);
  });

  it('sends from a form, shows it confirmed live, and sends it again', async () => {
    await see('No commands yet');
    await choose('MeshCore', 'send_msg', 'Marta');
    await field('Message').fill('Привіт');
    await see('12 / 160 B');
    await page.keyboard.press('Enter');
    await see('Confirmed', row('Привіт'));
    await see('admin from 127.0.0.1', row('Привіт'));
    assert.equal(marta.inbox[0].text, 'Привіт');

    await button('Send again').click();
    await see('Confirmed', page.locator('fs-command-row').nth(1));
    assert.equal((await stored('send_msg')).length, 2);
  });

  it('shows the time left, and cancels', async () => {
    await choose('MeshCore', 'send_msg', 'Ghost');
    await field('Message').fill('Anyone there?');
    await button('Send').click();
    await see(/Waiting for the acknowledgement.* left/, row('Anyone there?'));
    await button('Cancel').click();
    await see(/Cancelled by admin/, row('Anyone there?'));
  });

  it('keeps a template without its password', async () => {
    await choose('MeshCore', 'send_login', 'Quarry');
    await field('Password').fill('open-sesame');
    await button('Save as template').click();
    await page.getByRole('dialog').waitFor();
    await page.locator('fs-template-dialog').getByLabel('Name').fill('Quarry login');
    await page.keyboard.press('Enter');
    await see('Template saved');
    assert.doesNotMatch(JSON.stringify(await gateway.api('command-templates')), /sesame/);

    await choose('Meshtastic', 'send_text');
    await page.getByRole('button', { name: /^Quarry login/ }).click();
    assert.equal(await field('Password').inputValue(), '');
    await field('Password').fill('open-sesame');
    await button('Send').click();
    await see('Confirmed', row('Log in'));
    await button('Send again', row('Log in')).click();
    await see('Type the password again');
    assert.equal((await stored('send_login')).length, 1);

    await page.getByRole('button', { name: /^Delete the template/ }).click();
    await button('Delete').click();
    await page.locator('fs-template-list').waitFor({ state: 'hidden' });
  });

  it('refuses bad input with its cause, and keeps what was typed', async () => {
    await choose('MeshCore', 'set_name');
    await field('Name').fill('ї'.repeat(16));
    await see('1 byte too long');
    await button('Send').click();

    await choose('MeshCore', 'send_trace');
    await field('Path').fill('not hex');
    await button('Send').click();
    await page.locator('fs-command-console fs-notice[tone=danger]', { hasText: /path/i }).waitFor();
    assert.equal(await field('Path').inputValue(), 'not hex');
    assert.deepEqual(await stored('set_name&name=send_trace'), []);
  });

  it('asks before a destructive command, and leaves a config to the wizard', async () => {
    await choose('CBOR sensors', 'SET_CONFIG');
    await field('Device').fill('pump-1');
    await page.locator('a[href="#/commissioning?device=cbor%3Apump-1"]').waitFor();
    await field('Command').selectOption('REBOOT');
    await button('Send').click();
    await see('Send “Reboot”?');
    assert.deepEqual(await stored('REBOOT'), []);
    await button('Send', page.locator('fs-confirm')).click();
    await row('Reboot').waitFor();
    assert.equal((await stored('REBOOT'))[0].entity, 'cbor:pump-1');
  });

  it("shows a traceroute's hops, sent from the device's drawer", async () => {
    const { items: links } = await gateway.api('commands/links');
    const { self } = links.find(({ protocol, kind }) => protocol === 'meshtastic' && kind === 'radio');
    const { items } = await gateway.api('entities');
    const peer = items.find(({ namespace, id }) => namespace === 'meshtastic' && id !== self);
    await go(`#/devices?tab=commands&device=${peer.id}`);
    await page.locator('fs-device-commands').waitFor();
    await field('Command').selectOption('traceroute');
    await button('Send').click();
    await see('Route there', row('Trace the route'));
    await see(/dB/, row('Trace the route').locator('.hop', { hasText: peer.name }));
  });

  it('builds lists, groups and numbers from any schema', async () => {
    await go('#/commands');
    await field('Command').waitFor();
    const valve = {
      type: 'object',
      title: 'Valve',
      required: ['flow'],
      properties: { flow: { type: 'number', maximum: 9 } },
    };
    const schema = { properties: { valves: { type: 'array', maxItems: 2, items: valve } } };
    await page.evaluate((schema) => {
      document.body.replaceChildren(Object.assign(document.createElement('fs-schema-form'), { schema }));
    }, schema);
    const state = () =>
      page.locator('fs-schema-form').evaluate((form) => [form.reportValidity(), form.value]);
    for (const [index, flow] of ['2,5', '12'].entries()) {
      await button('Add').click();
      await page
        .getByRole('group', { name: `Valve ${index + 1}` })
        .getByLabel('Flow')
        .fill(flow);
    }
    assert.equal(await button('Add').count(), 0);
    assert.equal((await state())[0], false);
    await button('Remove Valve 2').press('Enter');
    assert.deepEqual(await state(), [true, { valves: [{ flow: 2.5 }] }]);
    await page.reload();
  });

  it('chats on a channel that has no messages yet, within its bytes', async () => {
    await go('#/messages');
    await page.getByRole('link', { name: 'Public' }).click();
    const entry = page.getByLabel('Message to Public');
    await entry.fill('🙂'.repeat(39));
    await see('156 / 154 B');
    await entry.press('Enter');
    await see('2 bytes too long');
    await entry.fill('🙂'.repeat(38));
    await entry.press('Enter');
    await see(/^\s*Sent\s*$/, page.locator('fs-outgoing-message'));
    assert.equal(await entry.inputValue(), '');
    assert.deepEqual(
      (await stored('send_chan_msg')).map(({ params }) => params.message),
      ['🙂'.repeat(38)],
    );
  });

  it('replies to a sender directly, and offers to retry what failed', async () => {
    radio.hearText(marta, 'Where are you?');
    await page.getByRole('link', { name: 'All channels' }).click();
    await page
      .locator('.message', { hasText: 'Where are you?' })
      .getByRole('link', { name: 'Reply to Marta' })
      .click();
    await page.getByLabel('Message to Marta').fill('At the barn');
    await page.keyboard.press('Enter');
    await see('Delivered', page.locator('fs-outgoing-message', { hasText: 'At the barn' }));

    await page.getByRole('link', { name: 'Ghost' }).click();
    await see('Cancelled by admin');
    await button('Try again').click();
    await see('Sent, not yet confirmed');
  });

  it('chats on Meshtastic, on a channel and then directly, with each one’s limit and state', async () => {
    const own = (hasText) => page.locator('fs-outgoing-message', { hasText });
    await page.getByRole('link', { name: 'Crew' }).click();
    await page.getByLabel('Message to Crew').fill('ї'.repeat(116));
    await see('232 / 232 B');
    await page.keyboard.press('Enter');
    await see('Heard by the mesh', own('їїї'));

    await page.getByRole('link', { name: 'Reply to Shepherd' }).click();
    const entry = page.getByLabel('Message to Shepherd');
    await entry.fill('ї'.repeat(111));
    await see('222 / 220 B');
    assert.equal(await button('Send').isDisabled(), true);
    await entry.fill('Bring them down');
    await entry.press('Enter');
    await see('Delivered', own('Bring them down'));
    await see('Got it, I am with the flock');
  });

  it('says why nothing can be sent while the site only receives', async () => {
    await go('#/commands');
    await page.getByRole('switch', { name: 'Receive only' }).click();
    await see('The site is set to receive only');
    await go('#/messages?channel=Public');
    await page.getByLabel('Message to Public').fill('Hello');
    await see('The site is set to receive only');
    assert.equal(await button('Send').isDisabled(), true);
  });

  it('shows a viewer only the history, filtered, on a phone', async () => {
    await gateway.api('users', { body: { username: 'vera', role: 'viewer', password: 'a-password' } });
    const viewer = await openPage(browser, gateway, {
      hash: '#/commands?network=meshcore&status=confirmed',
      viewport: { width: 375, height: 700 },
      user: { username: 'vera', password: 'a-password' },
    });
    await see('At the barn', viewer.page);
    assert.equal(await viewer.page.getByText(/Anyone there|Route there/).count(), 0);
    assert.equal(await viewer.page.locator('fs-commands-page').getByRole('button').count(), 0);
    assert.equal(await viewer.page.locator('fs-outlet').evaluate((box) => box.scrollWidth), 375);
    await viewer.close();
  });
});
