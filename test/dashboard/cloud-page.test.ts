import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'uqr';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { startCloud, STATION_TOKEN } from '../support/cloud.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

describe('the shipped cloud flow and its page', () => {
  needsPrograms('chromium');
  let cloud, gateway, browser, page, close, line, claim;

  const see = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();
  const post = (observation) =>
    gateway.api('observations', { body: [{ entity: 'garden:tank', ...observation }] });
  const heard = (method) => line.notifications().filter((each) => each.method === method);
  const alarm = async (name) => {
    await post({ kind: 'event', name, level: 'critical' });
    await eventually(() =>
      assert.ok(heard('alarm.changed').some(({ params }) => params.alarm.message.includes(name))),
    );
  };

  before(async () => {
    cloud = await startCloud();
    [gateway, browser] = await Promise.all([startGateway({ args: ['--cloud', cloud.url] }), launchBrowser()]);
    ({ page, close } = await openDashboard(browser, gateway));
  });
  after(() => close?.().finally(() => Promise.all([browser.close(), gateway.stop(), cloud.stop()])));

  it('lead from the overview to the code that the station greets with', async () => {
    await eventually(() => assert.ok(cloud.lines[0].received[0]));
    const { chipId, claimSecret } = (claim = cloud.lines[0].received[0]);
    await page.locator('fs-cloud-summary a').click();
    await see('Waiting for an owner');
    await see(claimSecret);
    const { data } = encode(JSON.stringify({ chipId, claimSecret }), { ecc: 'M', border: 4 });
    const drawn = await page.locator('fs-claim-card svg[role=img] path').evaluate((path, size) => {
      const middles = Array.from({ length: size }, (_, index) => index + 0.5);
      return middles.map((y) => middles.map((x) => path.isPointInFill({ x, y })));
    }, data.length);
    assert.deepEqual(drawn, data);
  });

  it('show the owner once it is claimed, and no secret anywhere', async () => {
    line = await cloud.claim();
    const users = [{ cloudUserId: 'u1', email: 'olena@example.org', name: '<b>Olena</b>', role: 'owner' }];
    line.send({ type: 'identity_sync', users, stationName: 'Dacha', ownerId: 'u1' });
    await see('<b>Olena</b>');
    await see('Dacha');
    assert.equal((await gateway.request('cloud/claim')).status, 409);
    const texts = [
      gateway.output(),
      await gateway.api('cloud/status'),
      readFileSync(join(gateway.data, 'flows.json'), 'utf8'),
    ];
    assert.doesNotMatch(JSON.stringify(texts), new RegExp(`${STATION_TOKEN}|${claim.claimSecret}`));
  });

  it('answer the example method, and pass on readings and alarms', async () => {
    assert.ok(Date.parse((await line.call('station.time')).time));
    await post({ kind: 'reading', values: { level: 1 } });
    await alarm('pump.stalled');
    await eventually(() => assert.equal(heard('device.stateChanged').length, 1));
  });

  it('keep the connection through a deploy, and fall silent where a wire is cut', async () => {
    await gateway.deploy((flows) => {
      const { z } = flows.find(({ type }) => type === 'field-cloud');
      return flows.map((node) =>
        node.z === z && node.type === 'field-watch' ? { ...node, wires: [[]] } : node,
      );
    });
    await post({ kind: 'reading', values: { level: 2 } });
    await alarm('tank.leaking');
    assert.equal(heard('device.stateChanged').length, 1);
    assert.equal(cloud.lines.length, 2);
  });

  it('let an administrator unlink', async () => {
    await page.getByRole('button', { name: 'Unlink' }).click();
    await page.locator('fs-confirm').getByRole('button', { name: 'Unlink' }).click();
    await see((await cloud.next()).greeting.claimSecret);
  });
});
