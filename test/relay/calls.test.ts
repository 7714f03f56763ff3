import assert from 'node:assert/strict';
import { JSONRPCClient } from 'json-rpc-2.0';
import { goesOffline, link, signIn, statusOf, useRelays } from './station.js';

describe('calls through the relay', () => {
  const open = useRelays();

  it('turns plain routes into calls, and their errors into statuses', async () => {
    const relay = await open();
    const { id, next, send } = await link(relay);
    async function exchange(path, body, outcome) {
      const pending = relay.request(`${id}/${path}`, { body });
      const { id: callId, method, params } = await next();
      send({ id: callId, ...outcome });
      const response = await pending;
      return [method, params, response.status, await response.json()];
    }
    const result = { any: 'thing' };
    assert.deepEqual(await exchange('devices', undefined, { result }), [
      'devices.snapshot',
      undefined,
      200,
      result,
    ]);
    assert.equal((await exchange('device-types', undefined, { result }))[0], 'device_types.list');
    const command = { action: 'set_brightness', brightness: 5 };
    assert.deepEqual((await exchange('devices/meshtastic:!a1/command', command, { result })).slice(0, 2), [
      'device.command',
      { deviceId: 'meshtastic:!a1', command },
    ]);

    for (const [code, expected] of [
      [-32002, 404],
      [-32602, 400],
      [-32003, 503],
      [-32004, 403],
      [7, 502],
    ]) {
      const [, , status, { detail }] = await exchange('devices/x/command', command, {
        error: { code, message: 'No' },
      });
      assert.deepEqual([status, detail], [expected, 'No']);
    }
  });

  it('serves a JSON-RPC client, and keeps apart callers that use one id', async () => {
    const relay = await open();
    const { id, next, send } = await link(relay);
    const [one, two] = [1, 2].map(() => {
      const client = new JSONRPCClient(async (body) =>
        client.receive(await relay.api(`${id}/rpc`, { body })),
      );
      return client;
    });
    const outcomes = Promise.allSettled([one.request('gate.open', [1]), two.request('missing', {})]);
    for (const call of [await next(), await next()].reverse())
      send({
        id: call.id,
        ...(call.method === 'missing' ? { error: { code: -32601, message: 'No' } } : { result: call.params }),
      });
    const [opened, missing]: any[] = await outcomes;
    assert.deepEqual([opened.value, missing.reason.code], [[1], -32601]);

    assert.equal(await statusOf(relay, `${id}/rpc`, { body: { method: 'bell.ring' } }), 204);
    assert.deepEqual(await next(), { jsonrpc: '2.0', method: 'bell.ring' });
  });

  it('answers 503 for a station that is silent, hangs up in a call, or is offline', async () => {
    let relay = await open({ limits: { callMs: 30 } });
    const { id, token } = await link(relay);
    async function refusal(pattern) {
      const { status, detail } = await (await relay.request(`${id}/devices`)).json();
      assert.equal(status, 503);
      assert.match(detail, pattern);
    }
    await refusal(/did not answer/);
    relay = await relay.restart({ limits: {} });
    await refusal(/is offline/);
    const { next, socket } = await signIn(relay, token);
    await Promise.all([refusal(/went offline/), next().then(() => socket.terminate())]);
  });

  it('takes a half-open station for silent, and lets it in again beside its old socket', async () => {
    const relay = await open({ limits: { callMs: 30 } });
    const { id, token, socket, closed } = await link(relay);
    socket.pause();
    for (const type of ['member_removed', 'station_reset'])
      assert.equal(await statusOf(relay, `${id}/messages`, { body: { type } }), 503);
    await signIn(relay, token);
    socket.resume();
    await closed;
    assert.equal((await relay.api(id)).online, true);
  });

  it('finds a half-open station by its pings', async () => {
    const first = await open();
    const { id, token } = await link(first);
    const relay = await first.restart({ limits: { pingMs: 150 } });
    const { socket } = await signIn(relay, token);
    socket.pause();
    await goesOffline(relay, id);
    assert.equal(socket.readyState, socket.OPEN);
    socket.terminate();
  });

  it('bounds the calls under way, and their size and depth', async () => {
    const relay = await open({ limits: { openCalls: 1 } });
    const { id, next, send } = await link(relay);
    const pending = relay.api(`${id}/devices`);
    const call = await next();
    assert.equal(await statusOf(relay, `${id}/devices`), 429);
    send({ id: call.id, result: {} });
    await pending;

    const calling = (params) =>
      statusOf(relay, `${id}/rpc`, { body: `{"id":1,"method":"m","params":${params}}` });
    assert.equal(await calling(`["${'x'.repeat(300_000)}"]`), 413);
    assert.equal(await calling('['.repeat(20_000) + ']'.repeat(20_000)), 400);
    assert.equal(await calling('{'), 400);
  });

  it("passes on the owner's identity messages, and nothing else", async () => {
    const relay = await open();
    const { id, next } = await link(relay);
    const tell = (body) => statusOf(relay, `${id}/messages`, { body });
    assert.equal(await tell({ type: 'claim_success', stationToken: 'x' }), 400);
    const sync = { type: 'identity_sync', stationName: 'Barn', ownerId: 'u1', users: [] };
    assert.deepEqual([await tell(sync), await next(), (await relay.api(id)).name], [204, sync, 'Barn']);

    const reset = { type: 'station_reset' };
    assert.deepEqual([await tell(reset), await next(), await statusOf(relay, id)], [204, reset, 404]);
  });

  it("answers a station's ping, and refuses its other calls", async () => {
    const { next, send } = await link(await open());
    const gist = ({ id, result, error }) => [id, result ?? error.code];
    const answerTo = (message) => (send(message), next());
    assert.deepEqual(gist(await answerTo({ id: 1, method: 'ping' })), [1, 'pong']);
    assert.deepEqual(gist(await answerTo({ id: 'a', method: 'weather' })), ['a', -32601]);
    assert.deepEqual(gist(await answerTo('{')), [null, -32700]);
    assert.deepEqual(gist(await answerTo([])), [null, -32600]);
    const batch = [{ id: 2, method: 'ping' }, { method: 'note' }, { id: 9, result: 'unasked' }, 5];
    assert.deepEqual((await answerTo(batch)).map(gist), [
      [2, 'pong'],
      [null, -32600],
    ]);
  });
});
