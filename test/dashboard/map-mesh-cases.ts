import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { openDashboard, openPage } from '../support/browser.js';
import { eventually } from '../support/environment.js';

const idOf = (prefix) => `meshcore:${prefix.padEnd(64, '0')}`;
/** A chain from west to east. The twins share a first byte, and either could join the ridge to the observer. */
const NODES = {
  walker: ['A1', 'companion', 50, 20],
  valley: ['B2', 'repeater', 50, 20.03],
  ridge: ['C3', 'repeater', 50, 20.06],
  tower: ['D4', 'repeater', 50, 20.12],
  north: ['EE01', 'repeater', 50.015, 20.09],
  south: ['EE02', 'repeater', 49.985, 20.09],
};
const ID = Object.fromEntries(Object.entries(NODES).map(([name, [prefix]]) => [name, idOf(prefix)]));
const VIEW = 'view=50,20.08,12';

/** The mesh's part of the map page's tests, which share its gateway and browser. */
export function meshCases(shared) {
  let gateway, browser, page;
  let packets = 0;

  const post = (observations) => gateway.api('observations', { body: observations });
  const hear = (path, fields = {}) =>
    post([
      { kind: 'sighting', receiver: ID.tower, packet: `P${++packets}`, path, hops: path.length, ...fields },
    ]);
  const marker = (name, on = page) => on.locator(`.node[data-id="${ID[name]}"]`);
  const canvas = (pane) => page.locator(`.leaflet-${pane}-pane canvas`);
  const toggle = (name, on = page) => on.getByRole('switch', { name, exact: true });

  async function between(one, other): Promise<[number, number]> {
    const [a, b] = [await marker(one).boundingBox(), await marker(other).boundingBox()];
    return [(a.x + b.x + a.width) / 2, (a.y + b.y + a.height) / 2];
  }

  before(async () => {
    ({ gateway, browser, page } = shared());
    await post(
      Object.entries(NODES).flatMap(([name, [, role, lat, lon]]) => [
        { kind: 'identity', entity: ID[name], name: `<i>${name}`, role },
        { kind: 'position', entity: ID[name], lat, lon },
      ]),
    );
    await post([{ kind: 'event', entity: ID.tower, name: 'observer.status', data: { status: 'online' } }]);
    await hear(['B200', 'C300'], { entity: ID.walker, packetType: 'advert', snr: 6.5 });
    await eventually(async () =>
      assert.equal((await gateway.api(`mesh/peers/${ID.tower}`)).incoming.length, 1),
    );
    await page.goto('about:blank');
    await page.goto(`${gateway.url}/#/map?${VIEW}`);
  });

  it('marks roles, the observer and the repeater that holds the mesh together', async () => {
    await marker('ridge').getByTitle('Critical repeater').waitFor();
    await marker('tower').and(page.locator('[data-observing]')).waitFor();
    assert.equal(await marker('ridge').locator('[data-role=repeater]').count(), 1);
    assert.equal(await marker('walker').locator('[data-role], .critical-badge').count(), 0);
    await toggle('Critical repeaters').uncheck();
    await marker('ridge').getByTitle('Critical repeater').waitFor({ state: 'detached' });
  });

  it("tells a link's packets each way", async () => {
    await canvas('traffic').waitFor();
    await page.mouse.move(...(await between('valley', 'ridge')));
    const tooltip = await page.locator('.leaflet-tooltip').innerText();
    assert.match(tooltip, /<i>valley → <i>ridge: 1 packet\n<i>ridge → <i>valley: 0 packets\n2.1\skm/);
  });

  it('plays a new route, clears its canvas after it, and lists its hops with the guess', async () => {
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    await Promise.all([
      canvas('packets').waitFor(),
      hear(['77', 'B2', 'C3', 'EE'], { packetType: 'group_text', sender: '<b>Ann', snr: -3.25 }),
    ]);
    await canvas('packets').waitFor({ state: 'hidden' });
    await page.emulateMedia({ reducedMotion: 'reduce' });

    await page.mouse.click(...(await between('valley', 'ridge')));
    const card = page.locator('fs-route-card');
    await card.getByText('From <b>Ann').waitFor();
    const hops = (await card.getByRole('listitem').allInnerTexts()).map((text) => text.replace(/\s+/g, ' '));
    assert.deepEqual(hops.slice(0, 3), [
      'Unknown node 77 Relay',
      '<i>valley B2 Relay',
      '<i>ridge C3 Relay · 2.1 km',
    ]);
    assert.match(hops[3], /Guess EE Relay · 2.7 km Could be: <i>(north, <i>south|south, <i>north)$/);
    assert.equal(hops[4], '<i>tower Receiver · 2.7 km · SNR -3.25 dB');
    await card.getByRole('button', { name: 'Close' }).click();
  });

  it("shows a node's peers on the map and in its drawer, and leads to the planning tools", async () => {
    await marker('ridge').click();
    await canvas('peers').waitFor();
    const card = page.locator('fs-node-card');
    const sight = await card.getByRole('link', { name: 'Line of sight' }).getAttribute('href');
    assert.equal(decodeURIComponent(sight), `#/planning?view=sight&from=${ID.ridge}`);

    await card.getByRole('link', { name: '1 node' }).first().click();
    await page
      .getByRole('table', { name: 'Hears' })
      .getByRole('row', { name: /valley.* 2 100%/ })
      .waitFor();
    await page
      .getByRole('table', { name: 'Heard by' })
      .getByRole('row', { name: /tower.* 1 100%/ })
      .waitFor();
    await page.keyboard.press('Escape');
  });

  it('copies a link, without the clipboard API, that gives another viewer the same view', async () => {
    await marker('valley').click();
    await page.getByRole('radio', { name: 'ft, mi' }).click();
    await page
      .locator('.leaflet-control-scale')
      .getByText(/mi$|ft$/)
      .waitFor();
    await page.locator('fs-node-card').getByRole('heading', { name: 'valley' }).waitFor();
    await toggle('Activity, 10 min').check();
    await canvas('heat').waitFor();
    await page.evaluate(() => {
      delete Navigator.prototype.clipboard;
      window.addEventListener('copy', (event) => (window.copied = event.clipboardData.getData('text/plain')));
    });
    await page.getByRole('button', { name: 'Copy a link to this view' }).click();
    await page.getByText('The link to this view is copied.').waitFor();

    const { hash } = new URL(await page.evaluate(() => window.copied));
    const other = await openDashboard(browser, gateway, { hash: hash.replace('layers=', 'layers=online,') });
    await other.page.locator('fs-node-card').getByRole('heading', { name: 'valley' }).waitFor();
    await other.page
      .locator('.leaflet-control-scale')
      .getByText(/mi$|ft$/)
      .waitFor();
    await eventually(async () => {
      const [here, there] = [
        await marker('tower').boundingBox(),
        await marker('tower', other.page).boundingBox(),
      ];
      assert.ok(Math.hypot(here.x - there.x, here.y - there.y) < 3);
    });
    const names = ['Activity, 10 min', 'Critical repeaters', 'Online map'];
    assert.deepEqual(await Promise.all(names.map((name) => toggle(name, other.page).isChecked())), [
      true,
      false,
      false,
    ]);
    assert.equal(await other.page.evaluate(() => localStorage.getItem('fieldstation.units')), null);
    await other.close();
    await page.getByRole('radio', { name: 'm, km' }).click();
  });

  it("closes the mesh's socket for the past, which has no mesh, and when the page is left", async () => {
    const opened = () => page.waitForEvent('websocket', (socket) => socket.url().endsWith('/mesh/live'));
    await page.getByRole('slider').fill('180');
    await page.getByText('Shown only live').first().waitFor();
    assert.equal(await toggle('Live routes').isDisabled(), true);

    const [socket] = await Promise.all([opened(), page.getByRole('button', { name: 'Live' }).click()]);
    await canvas('routes').waitFor();
    await Promise.all([
      socket.waitForEvent('close'),
      page.getByRole('link', { name: 'Devices' }).first().click(),
    ]);
    await page.goBack();
  });

  it('is a web app under a sub-path, which stores nothing and waits for a gateway that is away', async () => {
    const proxy = createServer((incoming, outgoing) => {
      if (!incoming.url.startsWith('/site/')) return void outgoing.writeHead(404).end();
      request(gateway.url + incoming.url.slice('/site'.length), (reply) =>
        reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers)),
      ).end();
    }).listen(0, '127.0.0.1');
    await once(proxy, 'listening');
    const url = `http://127.0.0.1:${proxy.address().port}/site`;
    const app = await openPage(browser, { url }, { serviceWorkers: 'allow' });
    try {
      assert.equal(
        await app.page.evaluate(async () => (await navigator.serviceWorker.ready).scope),
        `${url}/`,
      );
      const devTools = await app.page.context().newCDPSession(app.page);
      const { errors, manifest } = await devTools.send('Page.getAppManifest');
      assert.deepEqual([errors, manifest.startUrl, manifest.scope], [[], `${url}/`, `${url}/`]);
      for (const icon of manifest.icons)
        assert.equal((await fetch(icon.url)).headers.get('content-type'), 'image/png');
      assert.deepEqual(await app.page.evaluate(() => caches.keys()), []);

      proxy.close().closeAllConnections();
      await app.page.reload();
      await app.page.getByRole('heading', { name: 'The gateway does not answer' }).waitFor();
    } finally {
      proxy.close().closeAllConnections();
      await app.close();
    }
  });
}
