import assert from 'node:assert/strict';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { openLive } from '../support/live.js';

describe('provisioning in the demo', () => {
  let gateway;
  before(async () => (gateway = await startGateway({ args: ['--demo'] })));
  after(() => gateway.stop());

  it("offers both kinds without an adapter, and adds one to the shipped node's network", async () => {
    const [ssid, password] = ['Farmhouse', 'hay-and-clover-42'];
    await gateway.deploy(
      (flows) =>
        flows.map((node) =>
          node.type === 'field-ble-provision' ? { ...node, ssid, credentials: { password } } : node,
        ),
      'nodes',
    );
    const { messages, all } = await openLive(gateway, undefined, 'provisioning/live');
    const found = (wanted) =>
      eventually(() => all('candidate').find(({ method }) => method === wanted).externalId);
    const details = await gateway.api(`provisioning/candidates/${await found('improv')}/inspect`, {
      body: {},
    });
    assert.equal(details.networks[0].ssid, ssid);

    const body = { externalId: await found('station'), name: 'Hall light', location: 'Hall' };
    await gateway.api('provisioning/add', { body });
    await eventually(() => assert.equal(all('attempt').at(-1).status, 'succeeded'));
    const { entity } = all('attempt').at(-1);
    await eventually(async () => assert.equal((await gateway.api(`entities/${entity}`)).name, 'Hall light'));
    const told = JSON.stringify([messages, await gateway.api('/editor/flows')]) + gateway.output();
    assert.ok(!told.includes(password));
  });
});
