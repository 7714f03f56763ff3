import assert from 'node:assert/strict';
import { once } from 'node:events';
import { commandsAndConfigs } from './sensor-network/commands.js';
import { nodesAndTelemetry } from './sensor-network/nodes.js';
import { call, rig, startRig, stopRig, tokens, watch } from './sensor-network/rig.js';
import { tables } from './sensor-network/tables.js';
import { unansweredCommands } from './sensor-network/unanswered.js';

describe('/compat/sensor-network', () => {
  before(startRig);
  after(stopRig);

  it('leaves only health open, and asks each route for its role', async () => {
    assert.deepEqual((await call('GET', '/health', undefined, { token: '' })).body, { status: 'ok' });
    for (const [method, path, below] of [
      ['GET', '/api/nodes'],
      ['GET', '/api/nodes/shed/channels'],
      ['POST', '/api/telemetry/query'],
      ['GET', '/api/plots/config'],
      ['GET', '/api/commands/1'],
      ['POST', '/api/plots/config', 'viewer'],
      ['GET', '/api/db/stats', 'viewer'],
      ['POST', '/api/db/export', 'viewer'],
      ['PATCH', '/api/nodes/shed/profile', 'analyst'],
      ['POST', '/api/commands', 'analyst'],
      ['POST', '/api/commissioning/node', 'analyst'],
      ['POST', '/api/commissioning/node/shed/validate', 'analyst'],
      ['POST', '/api/db/prune', 'operator'],
    ]) {
      const { status, body } = await call(method, path, undefined, { token: tokens[below] ?? '' });
      assert.deepEqual([path, status, Object.keys(body)], [path, below ? 403 : 401, ['detail']]);
    }
    assert.equal((await call('GET', '/api/bme680')).status, 404);
  });

  it('takes a bearer token from any origin, and the cookie only from its own', async () => {
    const origin = 'http://localhost:5173';
    const preflight = await call('OPTIONS', '/api/commands', undefined, { token: '', headers: { origin } });
    assert.equal(preflight.status, 204);
    assert.match(preflight.headers.get('access-control-allow-headers'), /Authorization/);
    for (const { headers } of [
      preflight,
      await call('GET', '/api/nodes'),
      await call('GET', '/api/nodes/x/channels'),
    ]) {
      assert.equal(headers.get('access-control-allow-origin'), '*');
      assert.equal(headers.get('access-control-allow-credentials'), null);
    }
    assert.equal((await rig.gateway.request('stats')).headers.get('access-control-allow-origin'), null);

    const cookie = `fieldstation-${rig.gateway.ports.port}=${tokens.viewer}`;
    assert.equal(
      (await call('GET', '/api/nodes', undefined, { token: '', headers: { cookie } })).status,
      200,
    );
    await assert.rejects(watch(), /401/);
    await assert.rejects(watch('', { cookie, origin }), /403/);
    await assert.rejects(watch('/other'), /404/);
    (await watch(`?token=${tokens.viewer}`, { origin })).socket.terminate();
    const { socket } = await watch('', { cookie, origin: rig.gateway.url });
    const closed = once(socket, 'close');
    await rig.gateway.api('auth/logout', { method: 'POST', token: tokens.viewer });
    assert.equal((await closed)[0], 1008);
  });

  // In this order: the tables hold what the suites before them did, and the last one stops the broker.
  describe('nodes and telemetry', nodesAndTelemetry);
  describe('commands and configs', commandsAndConfigs);
  describe('tables', tables);
  describe('commands that get no answer', unansweredCommands);
});
