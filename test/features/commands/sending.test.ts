import assert from 'node:assert/strict';
import { MINUTE, SECOND } from '../../../runtime/model/time.js';
import { withRig } from './rig.js';

describe('a command under way', () => {
  const rig = withRig();
  const sent = (field) => rig.wire.map((frame) => frame[field]);

  it('is stored before each attempt, retried with growing pauses, and then times out', async () => {
    const storedAttempts = [];
    rig.link({
      async carry(command, ref) {
        const { body } = await rig.store.reader.selectFrom('commands').select('body').executeTakeFirst();
        storedAttempts.push(JSON.parse(body).attempts);
        await rig.carry(command, ref);
      },
    });
    const id = await rig.issue('water');
    assert.equal(await rig.state(id), 'sent…');
    await rig.pass(80 * SECOND, SECOND);
    assert.deepEqual(
      [sent('attempt'), storedAttempts],
      [
        [0, 1, 2],
        [1, 2, 3],
      ],
    );
    const [first, second, third] = sent('at');
    assert.ok(second - first >= 21_600 && third - second >= 23_200, String(sent('at')));
    assert.equal(await rig.state(id), 'timeout: No answer came in time');

    await rig.say(id);
    assert.equal(await rig.state(id), 'confirmed');
    assert.equal(rig.commands.exchanges.listening, false);
  });

  it('is not repeated if it is destructive, and stops listening in the end', async () => {
    rig.link();
    const id = await rig.issue('drain');
    await rig.pass(6 * MINUTE, 20 * SECOND);
    await rig.say(id);
    assert.deepEqual([await rig.state(id), rig.wire.length], ['timeout: No answer came in time', 1]);
  });

  it('takes no notice of the wall clock', async () => {
    rig.link();
    const id = await rig.issue('measure');
    rig.clockSetBy = 1e10;
    await rig.pass(SECOND);
    assert.equal(await rig.state(id), 'sent…');
  });

  it('ends as sent if it is never answered', async () => {
    rig.link();
    const id = await rig.issue('label', { params: { text: 'beans' } });
    assert.equal(await rig.state(id), 'sent');
  });

  it('retries a passing failure once however often it is heard, and not a refusal', async () => {
    rig.link();
    const id = await rig.issue('water');
    for (let copy = 0; copy < 4; copy++) await rig.say(id, { ok: false, busy: true, why: 'Busy' });
    assert.equal(await rig.state(id), 'sent…: Busy; it will be tried again');
    await rig.pass(3 * SECOND);
    await rig.say(id, { ok: false, why: 'No water' });
    assert.deepEqual([await rig.state(id), sent('attempt')], ['failed: No water', [0, 1]]);
  });

  it('retries a write that failed, and gives its cause', async () => {
    rig.link({ carry: (command, ref) => rig.carry(command, ref, () => assert.fail('Unplugged')) });
    const id = await rig.issue('water');
    await rig.pass(10 * SECOND, 5 * SECOND);
    assert.equal(await rig.state(id), 'failed: It could not be sent: Unplugged');
    assert.equal((await rig.get(id)).attempts, 3);
  });

  it('goes through steps and longer waits, but not for ever', async () => {
    rig.link();
    const id = await rig.issue('measure');
    await rig.say(id, { waitMs: 2 * MINUTE });
    await rig.pass(MINUTE);
    assert.equal(await rig.state(id), 'sent…: Filling');

    const endless = await rig.issue('water');
    for (let step = 0; step < 33; step++) await rig.say(endless, { unlocked: true });
    assert.equal(await rig.state(endless), 'failed: It was given up after 32 attempts');
    assert.deepEqual(new Set(sent('attempt')), new Set([0]));
  });

  it('takes an answer that comes before its write is reported', async () => {
    const { exchanges } = rig.commands;
    const answer = (to) =>
      exchanges.hear({ protocol: 'garden', decoded: { valve: 'bed', to }, observations: [] });
    rig.link({ carry: (command, ref) => rig.carry(command, ref, () => answer(ref.id)) });
    const id = await rig.issue('water');
    assert.equal(await rig.state(id), 'confirmed');
    assert.ok((await rig.get(id)).sentAt);
  });

  it('hears a replayed frame only if it is new to it', async () => {
    rig.link();
    const id = await rig.issue('water');
    const at = (ahead, replay) => ({
      replay,
      place: { reader: 'in', seq: rig.store.journal.lastSeq + ahead },
    });
    await rig.say(id, {}, at(0, false));
    await rig.say(id, { unlocked: true }, at(1, false));
    await rig.say(id, { unlocked: true }, at(1, true));
    assert.deepEqual([await rig.state(id), rig.wire.length], ['sent…', 2]);
    await rig.say(id, {}, at(2, true));
    assert.equal(await rig.state(id), 'confirmed');
  });

  it('gathers one result from each device of a broadcast, within a bound', async () => {
    rig.link();
    const everyone = { entity: 'garden:*' };
    const [id, refused] = [await rig.issue('water', everyone), await rig.issue('water', everyone)];
    await rig.say(refused, { ok: false, why: 'Frozen' });
    await rig.say(id, { valve: 'a', ok: false });
    assert.equal(await rig.state(id), 'sent…');
    for (const valve of ['b', 'b', 'a']) await rig.say(id, { valve });
    assert.equal(await rig.state(id), 'confirmed…');
    assert.deepEqual(
      (await rig.get(id)).results.map(({ entity, ok }) => `${entity} ${ok}`),
      ['garden:b true', 'garden:a true'],
    );
    await Promise.all(Array.from({ length: 600 }, (_, n) => rig.say(id, { valve: n })));
    await rig.pass(MINUTE, 20 * SECOND);
    assert.deepEqual([await rig.state(id), await rig.state(refused)], ['confirmed', 'failed: Frozen']);
    assert.deepEqual([(await rig.get(id)).results.length, rig.wire.length], [500, 2]);
  });

  it("keeps the link's pause, retries included, while a slow group blocks no other", async () => {
    rig.link({ kind: 'radio', spacingMs: 15 * SECOND });
    for (const name of ['measure', 'measure', 'water']) await rig.issue(name);
    await rig.issue('battery', { entity: 'garden:*' });
    await rig.pass(90 * SECOND, 5 * SECOND);
    assert.deepEqual(
      rig.wire.map(({ name, at }) => `${at / SECOND} ${name}`),
      ['0 measure', '0 battery', '15 water', '40 water', '60 measure', '75 water'],
    );
  });

  it('waits for the one before it, where the protocol takes one at a time', async () => {
    rig.garden.commands.oneAtATime = true;
    rig.link();
    const [first, second] = [await rig.issue('water'), await rig.issue('water')];
    assert.equal(await rig.state(second), 'queued…: Waiting for its turn on shed');
    await rig.say(first);
    assert.deepEqual(sent('id'), [first, second]);
  });

  it('waits ten minutes for a link that is down', async () => {
    const { link } = rig.link({ ready: false });
    const old = await rig.issue('water');
    assert.equal(await rig.state(old), 'queued…: Waiting for shed to connect, for up to 10 minutes');
    await rig.pass(9 * MINUTE);
    const fresh = await rig.issue('water');
    await rig.pass(MINUTE);
    link.ready = true;
    await rig.settle();
    assert.match(await rig.state(old), /^failed: Stale/);
    assert.deepEqual(sent('id'), [fresh]);
  });

  it('waits only as long as the type of a command allows', async () => {
    const { link } = rig.link({ ready: false });
    const [hasty, patient] = [await rig.issue('squirt'), await rig.issue('water')];
    assert.match(await rig.state(hasty), /for up to 3 seconds$/);
    await rig.pass(3000);
    link.ready = true;
    await rig.settle();
    assert.equal(await rig.state(hasty), 'failed: Stale: shed did not take it within 3 seconds');
    assert.deepEqual(sent('id'), [patient]);
  });

  it('says which wire is cut, and is not sent if it turns up later', async () => {
    let held;
    rig.link({ name: 'a', carry: (...attempt) => (held = attempt) });
    rig.link({ name: 'b', carry: (command, ref) => rig.commands.exchanges.encode(ref, rig.garden, command) });
    const [a, b] = [await rig.issue('water', { link: 'a' }), await rig.issue('water', { link: 'b' })];
    await rig.pass(10 * SECOND);
    await rig.carry(...held);
    assert.match(await rig.state(a), /^failed: .*wire from the commands node/);
    assert.match(await rig.state(b), /^failed: .*second output/);
    assert.deepEqual(rig.wire, []);
  });

  it('can be cancelled, once', async () => {
    rig.link({ spacingMs: SECOND });
    const [out, queued] = [await rig.issue('water'), await rig.issue('water')];
    const closing = rig.commands.closed(queued);
    await rig.commands.cancel(queued, 'ann');
    assert.equal((await closing).detail, 'Cancelled by ann');
    assert.match((await rig.commands.cancel(out, 'ann')).detail, /may have gone out/);
    await assert.rejects(rig.commands.cancel(out, 'ann'), { code: 'conflict' });
    await assert.rejects(rig.commands.cancel('none', 'ann'), { code: 'not_found' });
    await rig.pass(MINUTE, 20 * SECOND);
    assert.deepEqual(sent('id'), [out]);
  });
});
