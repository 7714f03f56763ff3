import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { cloudUrlOf } from '../../../runtime/bridges/cloud/address.js';
import { CLOUD_TIMING } from '../../../runtime/bridges/cloud/connector.js';
import { createAuthority } from '../../support/certificates.js';
import { startCloud, STATION_TOKEN } from '../../support/cloud.js';
import { eventually } from '../../support/environment.js';
import { needsPrograms } from '../../support/programs.js';
import { OWNER, syncOf, withCloud } from './rig.js';

const level = (value) => ({ kind: 'reading', entity: 'garden:tank', values: { level: value } });
const levelsOf = (notifications) => notifications.map(({ params }) => params.state.level);

describe('a cloud address', () => {
  it('has one spelling', () => {
    for (const text of ['cloud.example', ' https://Cloud.example:443/ ', 'wss://cloud.example/ws/station/'])
      assert.equal(cloudUrlOf(text, 'It'), 'wss://cloud.example/ws/station');
    assert.equal(cloudUrlOf('http://[::1]:81/home', 'It'), 'ws://[::1]:81/home/ws/station');
  });

  it('is refused without being quoted', () => {
    for (const text of ['ftp://hunter2', 'wss://me:hunter2@host', 'host?key=hunter2', '/hunter2', 'wss://'])
      assert.throws(
        () => cloudUrlOf(text, 'It'),
        ({ code, message }: any) => code === 'invalid' && !message.includes('hunter2'),
      );
  });
});

describe('the cloud link', () => {
  const rig = withCloud();
  const status = () => rig.site.cloud.status();

  for (const type of ['claim_success', 'claimed']) {
    it(`is claimed by ${type}, and keeps its token over a restart`, async () => {
      await rig.start();
      const first = await rig.cloud.next();
      assert.deepEqual(first.greeting, { type: 'claim_handshake', ...rig.link.claim });
      assert.equal((await status()).state, 'unclaimed');
      first.send({ type, stationToken: 'abc' });
      await rig.cloud.authenticate();
      assert.equal((await status()).state, 'connected');
      assert.equal(rig.link.claim, undefined);

      await rig.link.stop();
      await rig.reopen();
      await rig.start();
      assert.deepEqual((await rig.cloud.next()).greeting, { type: 'station_auth', stationToken: 'abc' });
    });
  }

  it('shows the same code after a restart, and stays unclaimed without a usable token', async () => {
    await rig.start();
    const first = await rig.cloud.next();
    await rig.start();
    const second = await rig.cloud.next();
    second.send({ type: 'claim_success', stationToken: 7 });
    assert.deepEqual([second.greeting, (await rig.cloud.next()).greeting], [first.greeting, first.greeting]);
  });

  it('runs no method and applies no identity before auth_ok', async () => {
    await rig.start();
    for (const opening of [[{ type: 'auth_ok' }], []]) {
      const line = await rig.cloud.next();
      [...opening, syncOf(OWNER), { type: 'station_reset' }].forEach(line.send);
      await assert.rejects(line.call('devices.snapshot'), { code: -32001 });
      await assert.rejects(line.call('no.such'), { code: -32001 });
      assert.equal(rig.site.members.stationName, undefined);
      line.send({ type: 'claim_success', stationToken: opening.length > 0 ? 'first' : 'second' });
    }
    rig.cloud.lines[1].socket.terminate();
    assert.equal((await rig.cloud.next()).greeting.stationToken, 'first');
  });

  it('applies identity messages in order, and survives a bad one', async () => {
    const line = await rig.connect();
    const guest = { cloudUserId: 'u2', email: 'taras@example.org', role: 'member' };
    [
      syncOf(OWNER),
      { type: 'member_added', user: 'nobody' },
      { type: 'member_added', user: guest },
      { type: 'member_updated', user: { ...guest, name: 'Taras' } },
      { type: 'station_renamed', name: 'Farm' },
    ].forEach(line.send);
    await eventually(() =>
      assert.deepEqual(
        rig.site.members.list().map(({ name }) => name),
        ['Olena', 'Taras'],
      ),
    );
    await eventually(async () => assert.equal((await status()).stationName, 'Farm'));
    assert.match(rig.warnings.join(), /message\.user must be object/);
  });

  for (const type of ['auth_error', 'pending_reset', 'station_reset', 'an administrator']) {
    it(`is unlinked by ${type}, and the next owner inherits nothing`, async () => {
      const line = await rig.connect();
      line.send(syncOf(OWNER));
      await eventually(() => assert.equal(rig.site.members.list().length, 1));
      rig.cloud.pongs = false;
      await rig.hear(level(1));
      if (type === 'an administrator') await rig.link.unlink();
      else line.send({ type, message: `${STATION_TOKEN} is\nvoid` });

      await eventually(() => assert.equal(rig.cloud.lines[2]?.received[0].type, 'claim_handshake'));
      const [before, , after] = rig.cloud.lines.map(({ received }) => received[0]);
      assert.equal(after.chipId, before.chipId);
      assert.notEqual(after.claimSecret, before.claimSecret);
      await eventually(() => assert.deepEqual(rig.site.members.list(), []));
      await eventually(async () => assert.equal(await rig.store.outbox.oldestTime(), undefined));
      assert.doesNotMatch(JSON.stringify([await status(), rig.warnings]), new RegExp(STATION_TOKEN));
      if (type === 'auth_error') assert.match((await status()).detail, /token: \*\*\* is void$/);

      await rig.hear(level(2));
      rig.cloud.pongs = true;
      const next = await rig.cloud.claim('another');
      await rig.hear(level(3));
      assert.deepEqual(levelsOf(await rig.drained(next)), [3]);
    });
  }

  it('can be unlinked while it is off', async () => {
    (await rig.connect()).send(syncOf(OWNER));
    await eventually(() => assert.equal(rig.site.members.list().length, 1));
    await rig.link.stop();
    await rig.site.cloud.unlink();
    assert.deepEqual(rig.site.members.list(), []);
    await rig.start();
    assert.equal((await rig.cloud.next()).greeting.type, 'claim_handshake');
  });

  it('sends an observation once, though a deploy replays it', async () => {
    const line = await rig.connect();
    for (const id of ['a', 'b', 'a']) await rig.hear({ ...level(id), id });
    assert.deepEqual(levelsOf(await rig.drained(line)), ['a', 'b']);
  });

  it("gives a new owner of the same claim none of the old one's events", async () => {
    const line = await rig.connect();
    line.send(syncOf(OWNER));
    await line.call('device_types.list');
    line.socket.terminate();
    await rig.hear(level(1));
    const next = await rig.cloud.authenticate(syncOf({ ...OWNER, cloudUserId: 'u9' }));
    await rig.hear(level(2));
    assert.deepEqual(levelsOf(await rig.drained(next)), [2]);
  });

  it("tells another address neither the token nor the first one's secret", async () => {
    await rig.connect();
    const other = await startCloud();
    try {
      await rig.start({ url: other.url });
      const { greeting } = await other.next();
      assert.equal(greeting.type, 'claim_handshake');
      await rig.start();
      assert.equal((await rig.cloud.next()).greeting.stationToken, STATION_TOKEN);
      await rig.link.unlink();
      const here = rig.link.claim;
      await rig.start({ url: other.url });
      assert.notEqual(rig.link.claim.claimSecret, here.claimSecret);
    } finally {
      await other.stop();
    }
  });

  it('keeps 1,000 events through an outage and a restart, in order', async () => {
    (await rig.connect()).socket.terminate();
    await rig.cloud.next();
    const levels = Array.from({ length: 1000 }, (_, index) => index);
    await rig.hear(...levels.map(level));
    await rig.link.stop();
    await rig.reopen();
    await rig.start();
    assert.equal((await status()).waiting, 1000);
    const events = await rig.drained(await rig.cloud.authenticate());
    assert.deepEqual(levelsOf(events), levels);
    assert.ok(events.every(({ params }, index) => index === 0 || params.seq > events[index - 1].params.seq));
    assert.equal(new Set(events.map(({ params }) => params.eventId)).size, 1000);
  });

  it('sends again, unchanged, what no pong has confirmed', async () => {
    const line = await rig.connect();
    await rig.hear(level(1));
    await rig.drained(line);
    rig.cloud.pongs = false;
    await rig.hear(level(2));
    await eventually(() => assert.equal(line.notifications().length, 2));
    line.socket.terminate();
    rig.cloud.pongs = true;
    assert.deepEqual(await rig.drained(await rig.cloud.authenticate()), line.notifications().slice(1));
  });

  it('ends a half-open connection', async () => {
    rig.cloud.pongs = false;
    await rig.start({ timing: { pingMs: 100 } });
    await eventually(() => assert.match(rig.warnings.join(), /has stopped answering/));
  });

  it('gives up on a cloud that ignores its token', async () => {
    await rig.connect();
    await rig.start({ timing: { pingMs: 100 } });
    await eventually(() => assert.match(rig.warnings.join(), /has not answered the request to authenticate/));
  });

  it('doubles its pause up to the limit, and starts again after auth_ok', async () => {
    assert.deepEqual([CLOUD_TIMING.firstMs, CLOUD_TIMING.maxMs, CLOUD_TIMING.pingMs], [2000, 60_000, 30_000]);
    const line = await rig.connect({ timing: { firstMs: 20, maxMs: 80 } });
    const pauses = [];
    const { now } = Date;
    const frozen = now();
    rig.link.on('change', () => rig.link.status.retryAt && pauses.push(rig.link.status.retryAt - frozen));
    Date.now = () => frozen;
    try {
      line.socket.terminate();
      for (let attempt = 0; attempt < 3; attempt++) (await rig.cloud.next()).socket.terminate();
      (await rig.cloud.authenticate()).socket.terminate();
      await rig.cloud.next();
    } finally {
      Date.now = now;
    }
    [20, 40, 80, 80, 20].forEach((ms, index) =>
      assert.ok(Math.abs(pauses[index] - ms) <= 0.2 * ms, pauses.join()),
    );
  });

  it('names the cause when the address is not a cloud', async () => {
    await rig.start({ url: rig.cloud.url.replace('/ws', '/wrong/ws') });
    await eventually(async () => assert.match((await status()).detail ?? '', /answers with HTTP 400/));
  });

  describe('over TLS', () => {
    needsPrograms('openssl');

    it('trusts a private authority only when given its file', async () => {
      const { caFile, certFile, keyFile } = createAuthority().issue('cloud');
      const secure = await startCloud({ cert: readFileSync(certFile), key: readFileSync(keyFile) });
      try {
        await rig.start({ url: secure.url });
        await eventually(() => assert.match(rig.warnings.join(), /certificate that is not trusted/));
        await rig.start({ url: secure.url, caFile });
        await secure.claim();
      } finally {
        await secure.stop();
      }
    });
  });
});
