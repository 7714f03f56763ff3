import assert from 'node:assert/strict';
import { eventually } from '../../support/environment.js';
import { startGateway } from '../../support/gateway.js';
import { startReceiver } from '../../support/receiver.js';

describe('notifications in a gateway', () => {
  let gateway, receiver;
  before(async () => {
    [gateway, receiver] = await Promise.all([startGateway(), startReceiver()]);
    await gateway.deploy((flows) => {
      const [z, site] = ['tab', 'field-site'].map((wanted) => flows.find(({ type }) => type === wanted).id);
      const credentials = { url: `${receiver.url}/hidden-path` };
      return [
        ...flows,
        { id: 'said', type: 'field-watch', z, x: 0, y: 0, site, kinds: 'message', wires: [['hook']] },
        { id: 'hook', type: 'field-notify', z, x: 0, y: 0, site, name: 'Pager', credentials, wires: [] },
      ];
    });
  });
  after(() => Promise.all([gateway?.stop(), receiver?.stop()]));

  it('are tested by operators only', async () => {
    const user = { username: 'vera', password: 'a long enough password' };
    await gateway.api('/users', { body: { ...user, role: 'analyst' } });
    const { token } = await gateway.api('/auth/login', { body: user });
    const statusOf = async (path, options) => (await gateway.request(path, { body: {}, ...options })).status;
    assert.equal(await statusOf('/notifiers/hook/test', { token }), 403);
    assert.equal(await statusOf('/editor/field-notify/hook/test', { token }), 401);
    assert.equal(await statusOf('/editor/field-notify/hook/test', { token: null }), 401);
    assert.equal(await statusOf('/notifiers/other/test', {}), 404);
    assert.equal(receiver.requests.length, 0);
    assert.deepEqual(await gateway.api('/notifiers/hook/test', { body: {} }), { delivered: true });
  });

  it('are listed without their secrets', async () => {
    await gateway.api('/observations', { body: [{ kind: 'message', entity: 'farm:ann', text: 'Hello' }] });
    const latest = async () =>
      (await gateway.api('/deliveries?notifier=hook&state=delivered&limit=1')).items[0];
    await eventually(async () => assert.equal((await latest())?.title, 'ann: message'));
    const { address, name, state } = (await gateway.api('/notifiers')).items.find(({ id }) => id === 'hook');
    assert.deepEqual([address, name, state], [receiver.url, 'Pager', 'ok']);
    const credentials = await gateway.api('/editor/credentials/field-notify/hook');
    assert.doesNotMatch(
      JSON.stringify([credentials, await gateway.api('/editor/flows'), gateway.output()]),
      /hidden-path/,
    );
  });
});
