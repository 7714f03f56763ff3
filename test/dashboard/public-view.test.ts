import assert from 'node:assert/strict';
import { heard, HILL, MILL, node, PRIVATE, startSite } from '../features/public-view/rig.js';
import { launchBrowser, openDashboard, openPage } from '../support/browser.js';
import { needsPrograms } from '../support/programs.js';
import { startReceiver } from '../support/receiver.js';
import { startSubPathProxy } from '../support/sub-path.js';

const WIDGET = `window.turnstile = { render(container, { sitekey, callback }) {
  container.append(Object.assign(document.createElement('button'), { textContent: 'I am human', onclick: () => callback(sitekey) }));
} }`;

describe('the public view and the module switches, in a browser', () => {
  needsPrograms('chromium');
  let rig, proxy, cloudflare, browser, admin, visitor;

  const see = (page, text) =>
    page.getByText(text, { exact: true }).filter({ visible: true }).first().waitFor();
  const flip = (name) => admin.page.getByRole('switch', { name, exact: true }).click();
  const goTo = (hash) => admin.page.evaluate((to) => (location.hash = to), hash);

  before(async () => {
    [rig, cloudflare, browser] = await Promise.all([startSite(), startReceiver(), launchBrowser()]);
    rig.site.publicView.turnstile.verifyUrl = cloudflare.url;
    proxy = await startSubPathProxy(rig);
    const password = 'test-password';
    await rig.api('users', { body: { username: 'admin', password, role: 'admin' } });
    await rig.hear(node('meshtastic:!00000003', 'Hideout', 50.44, PRIVATE), heard(HILL, MILL));
    await rig.profile(HILL, { alias: 'Our roof' });
    [admin, visitor] = await Promise.all([
      openDashboard(browser, { ...rig, password }, { hash: '#/settings?view=public-view' }),
      openPage(browser, proxy, { hash: '?public' }),
    ]);
  });
  after(async () => {
    try {
      await Promise.all([admin?.close(), visitor?.close()]);
    } finally {
      await Promise.all([browser?.close(), proxy?.stop(), cloudflare?.stop(), rig?.stop()]);
    }
  });

  it('previews the choices before anything is public', async () => {
    await see(visitor.page, 'This site has no public map');
    await see(admin.page, '4 nodes');
    await see(admin.page.locator('fs-public-map'), 'Hill');
    await flip('MeshCore');
    await see(admin.page, '2 nodes');
    await flip('Show a public map');
    await admin.page.getByLabel('Title').fill('<b>Valley</b>');
    await admin.page.getByRole('button', { name: 'Save' }).click();
    await see(admin.page, `${rig.url}/?public`);
  });

  it('shows a visitor the map under a sub-path, asking only public routes', async () => {
    const { page } = visitor;
    const asked = [];
    page
      .on('request', (request) => asked.push(request.url()))
      .on('websocket', (socket) => asked.push(socket.url()));
    await page.reload();
    await see(page, '<b>Valley</b>');
    await see(page, 'Mill');
    await page.getByRole('searchbox').fill('hi');
    assert.deepEqual(await page.locator('fs-map-search .results .grow').allTextContents(), ['Hill']);
    await page.keyboard.press('Enter');
    await see(page.locator('fs-public-node-card'), '1 node');
    assert.deepEqual(
      asked.flatMap((url) => url.split('/api/v1/')[1] ?? []),
      ['public/info', 'public/live'],
    );
  });

  it('puts the check before the map once it is on, and says when it fails', async () => {
    const { page } = visitor;
    await page.route('https://challenges.cloudflare.com/**', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: WIDGET }),
    );
    cloudflare.answer = (response) => response.writeHead(502).end();
    await rig.configure({ turnstile: true, siteKey: 'site-key', secret: 'secret-key' });
    await page.getByText('I am human').click();
    await page.getByText('The check cannot be confirmed').waitFor();

    cloudflare.answer = (response, { json }) =>
      response.end(JSON.stringify({ success: json.response === 'site-key' }));
    await page.getByRole('button', { name: 'Try again' }).click();
    await page.getByText('I am human').click();
    await see(page, 'Tower');
  });

  it('takes the map away when it is switched off, and leads to the sign-in form', async () => {
    await rig.configure({ enabled: false });
    await see(visitor.page, 'This site has no public map');
    await visitor.page.getByRole('link', { name: 'Sign in' }).click();
    await visitor.page.locator('input[autocomplete=current-password]').waitFor();
  });

  it('hides a module from the menu, its address and the map, and leaves its API alone', async () => {
    const { page } = admin;
    const inMenu = (name) => page.locator('fs-sidebar').getByRole('link', { name, exact: true });
    await page.getByRole('tab', { name: 'Modules' }).click();
    await inMenu('Fences').waitFor();
    await flip('Fences');
    await flip('Home');
    await inMenu('Home').waitFor({ state: 'detached' });
    assert.deepEqual(await rig.api('modules'), { hidden: ['fences', 'home'] });
    await goTo('#/fences');
    await see(page, 'Fences is switched off on this site');
    assert.deepEqual((await rig.api('geofences')).items, []);

    await goTo('#/map');
    const layer = page.locator('fs-layer-panel').getByRole('switch', { name: 'Fences' });
    await see(page, 'Our roof');
    assert.equal(await layer.count(), 0);
    // As another administrator would.
    await rig.api('modules', { method: 'PUT', body: { hidden: [] } });
    await Promise.all([inMenu('Fences').waitFor(), layer.waitFor()]);
  });
});
