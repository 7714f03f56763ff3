import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/environment.js';
import { OWNER_TOKEN } from '../support/relay.js';
import { CODE, dial, goesOffline, link, signIn, statusOf, useRelays, waitForClaim } from './station.js';

describe("the relay's claims", () => {
  const open = useRelays();
  const answerTo = async (relay, stationToken) =>
    (await (await dial(relay, { type: 'station_auth', stationToken })).next()).type;

  it('takes a claim once, from the owner, while its station is connected', async () => {
    const relay = await open();
    assert.equal(await statusOf(relay, 'claim', { body: CODE }), 404);
    const station = await waitForClaim(relay);
    assert.equal(await statusOf(relay, 'claim', { body: CODE, headers: { authorization: '' } }), 401);
    assert.equal(await statusOf(relay, 'claim', { body: { chipId: CODE.chipId } }), 400);

    const statuses = await Promise.all([1, 2, 3].map(() => statusOf(relay, 'claim', { body: CODE })));
    assert.deepEqual(statuses.sort(), [200, 409, 409]);
    await signIn(relay, (await station.next()).stationToken);
    const { items } = await relay.api('');
    assert.deepEqual(
      items.map(({ stationId, claimedAt, ...rest }) => rest),
      [{ chipId: 'chip-1', name: null, online: true }],
    );
  });

  it('answers a claim when its station is back', async () => {
    const relay = await open({ limits: { returnMs: 60_000 } });
    const station = await waitForClaim(relay);
    let answered = false;
    const claiming = relay.api('claim', { body: CODE }).finally(() => (answered = true));
    const { stationToken } = await station.next();
    assert.deepEqual([(await relay.api('')).items[0].online, answered], [false, false]);
    await signIn(relay, stationToken);
    assert.equal((await relay.api((await claiming).stationId)).online, true);
  });

  it('lets another station with the same chip id neither take a claim nor block it', async () => {
    const relay = await open();
    const borrowed = (claimSecret) => waitForClaim(relay, { ...CODE, claimSecret });
    const before = await borrowed('one');
    const station = await waitForClaim(relay);
    const after = await borrowed('two');
    const { stationId } = await relay.api('claim', { body: CODE });
    const unconfirmed = await borrowed('three');
    await signIn(relay, (await station.next()).stationToken);
    const others = [before, after, unconfirmed, await borrowed('four')];

    await Promise.all(others.map((other) => other.flush()));
    assert.deepEqual(
      others.flatMap(({ inbox }) => inbox),
      [],
    );
    assert.equal((await relay.api(stationId)).online, true);
  });

  it('gives a station that never saved its token another, even after a restart, but only until one is used', async () => {
    let relay = await open();
    const first = await waitForClaim(relay);
    const { stationId } = await relay.api('claim', { body: CODE });
    const lost = (await first.next()).stationToken;
    relay = await relay.restart();

    const { stationToken } = await (await waitForClaim(relay)).next();
    assert.equal(await answerTo(relay, lost), 'auth_error');
    await signIn(relay, stationToken);
    const late = await waitForClaim(relay);
    // This write follows any that the late handshake has caused.
    await relay.api(stationId, { method: 'PATCH', body: { name: 'Barn' } });
    await late.flush();
    assert.deepEqual(late.inbox, []);
    assert.equal(await answerTo(relay, stationToken), 'auth_ok');
  });

  it('stops taking codes after ten wrong ones, until the window has passed', async () => {
    let relay = await open();
    const guess = () => statusOf(relay, 'claim', { body: { ...CODE, claimSecret: 'wrong' } });
    await waitForClaim(relay);
    for (let count = 0; count < 10; count++) assert.equal(await guess(), 404);
    assert.deepEqual([await guess(), await statusOf(relay, 'claim', { body: CODE })], [429, 429]);

    relay = await relay.restart({ limits: { wrongGuesses: 1, guessWindowMs: 50 } });
    await waitForClaim(relay);
    await guess();
    await eventually(() => relay.api('claim', { body: CODE }));
  });

  it('keeps claims over a restart, with no secret in the file or the log', async () => {
    const relay = await open();
    const { token } = await link(relay);
    const file = join(relay.data, 'claims.json');
    const written = readFileSync(file, 'utf8') + relay.lines.join();
    assert.match(written, /chip-1/);
    for (const secret of [token, CODE.claimSecret, OWNER_TOKEN]) assert.ok(!written.includes(secret));
    assert.equal(statSync(file).mode & 0o777, 0o600);
    await signIn(await relay.restart(), token);
  });

  it('changes nothing when a write fails', async () => {
    const relay = await open();
    const { id, token } = await link(relay);
    const code = { chipId: 'chip-2', claimSecret: 'another' };
    const second = await waitForClaim(relay, code);
    const obstacle = join(relay.data, 'claims.json.partial');
    mkdirSync(obstacle);
    assert.equal(await statusOf(relay, 'claim', { body: code }), 500);
    assert.equal(await statusOf(relay, id, { method: 'DELETE' }), 500);
    assert.deepEqual([(await relay.api('')).items.length, second.inbox], [1, []]);

    rmdirSync(obstacle);
    await relay.api('claim', { body: code });
    await signIn(await relay.restart(), token);
  });

  it('refuses a folder that is in use, and leaves a damaged file as it is', async () => {
    const relay = await open();
    await assert.rejects(open({ data: relay.data }), /another Fieldstation is using it/);
    const file = join(relay.data, 'claims.json');
    writeFileSync(file, '{"stations": [');
    await assert.rejects(relay.restart(), /claims.json is not valid JSON/);
    assert.equal(readFileSync(file, 'utf8'), '{"stations": [');
  });

  it('renames a station, at once or when it is back', async () => {
    const relay = await open();
    const { id, token, socket, next } = await link(relay);
    assert.equal((await relay.api(id, { method: 'PATCH', body: { name: 'Barn' } })).name, 'Barn');
    assert.deepEqual(await next(), { type: 'station_renamed', name: 'Barn' });
    socket.close();
    await goesOffline(relay, id);
    await relay.api(id, { method: 'PATCH', body: { name: 'Комора' } });
    assert.deepEqual(await (await signIn(relay, token)).next(), { type: 'station_renamed', name: 'Комора' });
  });

  it('revokes a station, ends its listeners, and frees its place', async () => {
    const relay = await open({ limits: { stations: 1 } });
    const { id, token, next, closed } = await link(relay);
    const code = { chipId: 'chip-2', claimSecret: 'another' };
    await waitForClaim(relay, code);
    assert.equal(await statusOf(relay, 'claim', { body: code }), 409);

    const listener = await relay.listen(id);
    await relay.api(id, { method: 'DELETE' });
    assert.deepEqual(await next(), { type: 'pending_reset' });
    await Promise.all([closed, listener.closed]);
    assert.deepEqual([await answerTo(relay, token), await statusOf(relay, id)], ['auth_error', 404]);
    assert.notEqual((await link(relay)).id, id);
  });
});
