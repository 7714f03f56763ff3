import assert from 'node:assert/strict';
import { connect } from 'node:net';
import fc from 'fast-check';
import { WebSocket } from 'ws';
import { holds } from '../support/property.js';
import { CODE, dial, link, statusOf, useRelays, waitForClaim } from './station.js';

describe('the relay, to a stranger', () => {
  const open = useRelays();

  it('shows and does nothing without the token', async () => {
    const relay = await open();
    const { id, inbox, flush } = await link(relay);
    const routes = ['GET ', 'POST claim', ...['GET', 'PATCH', 'DELETE'].map((method) => `${method} ${id}`)];
    routes.push(...['devices', 'device-types', 'events'].map((path) => `GET ${id}/${path}`));
    routes.push(...['rpc', 'messages', 'devices/x/command'].map((path) => `POST ${id}/${path}`));
    for (const [method, path] of routes.map((route) => route.split(' ')))
      assert.equal(await statusOf(relay, path, { method, headers: { authorization: '' } }), 401);
    await flush();
    assert.deepEqual(inbox, []);
  });

  it('limits wrong tokens by address, and believes a proxy only when told to', async () => {
    for (const behindProxy of [false, true]) {
      const relay = await open({ behindProxy, limits: { wrongGuesses: 2 } });
      const from = (address, more = {}) =>
        statusOf(relay, '', { headers: { 'x-forwarded-for': address, ...more } });
      const guess = () => from('192.0.2.1', { authorization: 'Bearer wrong' });
      assert.deepEqual([await guess(), await guess(), await guess()], [401, 401, 429]);
      assert.deepEqual([await from('192.0.2.1'), await from('192.0.2.2')], [429, behindProxy ? 200 : 429]);
    }
  });

  it('hangs up on one that says nothing', async () => {
    const relay = await open({ limits: { greetingMs: 200 } });
    const tcp = connect(relay.port, '127.0.0.1').resume();
    const socket = new WebSocket(`${relay.url}/ws/station`);
    const ends = [tcp, socket].map(
      (end) => new Promise((closed) => end.on('error', () => {}).on('close', closed)),
    );
    await Promise.all(ends);
  });

  it('hangs up on a large message before it is whole, and on chatter', async () => {
    const relay = await open({ limits: { greetingMs: 60_000 } });
    const large = await dial(relay);
    large.socket.send('x'.repeat(20_000), { fin: false });
    const chatty = await waitForClaim(relay);
    for (let count = 0; count < 1000; count++) chatty.send({ id: count, method: 'ping' });
    await Promise.all([large.closed, chatty.closed]);
    assert.deepEqual(chatty.inbox, []);
  });

  it('makes room at the cost of the address that holds the most', async function () {
    // Elsewhere, loopback has one address.
    if (process.platform !== 'linux') this.skip();
    const first = await open({ limits: { strangers: 4 } });
    const linked = await link(first, { chipId: 'chip-2', claimSecret: 'another' });
    const station = await waitForClaim(first);
    const crowd = [];
    for (let count = 0; count < 12; count++)
      crowd.push(
        await waitForClaim(first, { ...CODE, claimSecret: `${count}` }, { localAddress: '127.0.0.2' }),
      );
    await Promise.all(crowd.slice(0, -3).map(({ closed }) => closed));
    await first.api('claim', { body: CODE });
    assert.equal((await station.next()).type, 'claim_success');
    assert.equal((await first.api(linked.id)).online, true);
  });

  it('hangs up on any other greeting, and outlives any message from a station', async () => {
    const relay = await open();
    const station = await link(relay);
    const key = fc.constantFrom(
      'type',
      'id',
      'method',
      'params',
      'result',
      'error',
      'eventId',
      'seq',
      'toString',
    );
    const unprintable = fc.constant('{"type":{"toString":1}}');
    const message = fc.oneof(
      unprintable,
      fc.string(),
      fc.json(),
      fc.object({ key }).map((value) => JSON.stringify(value)),
    );
    await holds(
      fc.asyncProperty(message, async (text) => {
        const stranger = await dial(relay);
        [stranger, station].forEach(({ send }) => send(text));
        await Promise.all([stranger.closed, station.flush()]);
        assert.deepEqual(stranger.inbox, []);
      }),
      100,
    );
    assert.deepEqual(relay.lines, [`Station ${station.id} is claimed`]);
  });
});
