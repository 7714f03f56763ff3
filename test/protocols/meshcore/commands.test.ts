import assert from 'node:assert/strict';
import fc from 'fast-check';
import { admit, objectionTo } from '../../../runtime/features/commands/admission.js';
import { readPasswords } from '../../../runtime/protocols/meshcore/companion/passwords.js';
import { readTracePath } from '../../../runtime/protocols/meshcore/companion/trace-path.js';
import { MeshcoreDecoder } from '../../../runtime/protocols/meshcore/decoder.js';
import { eventually } from '../../support/environment.js';
import { holds } from '../../support/property.js';
import { connect, hex, idOf, PASSWORD, simulatedRadio } from './support.js';

describe('MeshCore commands', () => {
  let radio, hill, marta, far, rig, link;
  let count = 0;

  beforeEach(async () => {
    ({ radio, hill, marta, far } = simulatedRadio());
    rig = await connect(radio).start();
    link = { name: 'radio', kind: 'radio', ...rig.identity };
  });

  /** `attempt` resolves with what the exchange makes of the frames that follow, once it has said `expected` things. */
  function begin(entity, name, params = {}, decoder = new MeshcoreDecoder()) {
    const id = `command-${++count}`;
    const exchange = decoder.begin({ id, entity, name, params } as any, link);
    const hear = (frames): any[] => frames.flatMap(({ decoded }) => exchange.hear(decoded, []) ?? []);
    async function attempt(number, left, expected) {
      Object.assign(rig, { frames: [], written: [] });
      for (const { payload } of exchange.frames(number, left)) await rig.session.send(payload, id);
      const progress = [];
      await eventually(() => assert.equal(progress.push(...hear(rig.frames.splice(0))), expected));
      return progress;
    }
    return { attempt, hear };
  }

  it('retries with the same timestamp and a higher attempt, and resets the path before the last', async () => {
    const { attempt } = begin(idOf(far), 'send_msg', { message: 'hi' });
    const sent = [];
    for (const number of [0, 1, 2, 3]) {
      const [{ kind, waitMs }] = await attempt(number, 3 - number, 1);
      assert.deepEqual([kind, waitMs], ['waiting', 4000 + 1000]);
      sent.push(...rig.written);
    }
    assert.deepEqual(sent.splice(3, 1), [Buffer.of(13, ...far.key)]);
    const text = (number) => Buffer.of(2, 0, number, ...sent[0].subarray(3, 7), ...far.prefix, 0x68, 0x69);
    assert.deepEqual(sent, [0, 1, 2, 3].map(text));
  });

  it("accepts an earlier attempt's ACK, also over a new connection, but no other", async () => {
    const { attempt, hear } = begin(idOf(far), 'send_msg', { message: 'hi' });
    const acks = [];
    const sendText = radio.air.sendText.bind(radio.air);
    radio.air.sendText = (request) => (acks[acks.length] = sendText(request));
    await attempt(0, 3, 1);
    await attempt(1, 2, 1);
    rig = await connect(radio).start();
    radio.push(hex('82 01020304 00000000'));
    radio.push(Buffer.of(0x82, ...acks[0].subarray(2, 6), 9, 0, 0, 0));
    await rig.settle();
    const results = hear(rig.frames).map(({ result }) => result);
    assert.deepEqual(results, [{ entity: idOf(far), ok: true, detail: 'Delivered', data: { trip_time: 9 } }]);
  });

  it('gives equal messages in one second timestamps of their own', async () => {
    const decoder = new MeshcoreDecoder();
    await begin(idOf(marta), 'send_msg', { message: 'ok' }, decoder).attempt(0, 3, 2);
    await begin(idOf(marta), 'send_msg', { message: 'ok' }, decoder).attempt(0, 3, 2);
    assert.equal(marta.inbox.length, 2);
  });

  it('logs in with a stored password, and only then asks for telemetry', async () => {
    const decoder = new MeshcoreDecoder({ passwords: `\n${hill.prefix.toString('hex')}=${PASSWORD}\n` });
    const { attempt } = begin(idOf(hill), 'send_telemetry_req', {}, decoder);
    assert.equal((await attempt(0, 2, 2))[1].kind, 'next');
    assert.deepEqual(rig.codes(), [26]);
    assert.equal((await attempt(0, 2, 2))[1].result.data['environment.temperature'], -4.5);

    const [, { result, retry }] = await begin(idOf(hill), 'send_login', { password: 'no' }, decoder).attempt(
      0,
      2,
      2,
    );
    assert.deepEqual([result.ok, result.detail, retry], [false, 'The login was refused', false]);
  });

  it("does not take another command's login for its own", async () => {
    const earlier = begin(idOf(hill), 'send_login', { password: 'no' });
    await rig.session.send(Buffer.of(26, ...hill.key, ...Buffer.from(PASSWORD)), 'another');
    await eventually(() => assert.equal(rig.events('LOGIN_SUCCESS').length, 1));
    assert.deepEqual(earlier.hear(rig.frames), []);
  });

  it("explains the radio's refusal, and retries only a full queue", async () => {
    const [unknown] = await begin(`meshcore:${'AB'.repeat(32)}`, 'send_msg', { message: 'hi' }).attempt(
      0,
      3,
      1,
    );
    assert.match(unknown.result.detail, /not among the radio's contacts/);
    radio.air.sendText = () => hex('0103');
    const [full] = await begin(idOf(marta), 'send_msg', { message: 'hi' }).attempt(0, 3, 1);
    assert.deepEqual([unknown.retry, full.retry], [false, true]);
  });

  describe('before they are queued', () => {
    const named = (key, reportedName, alias?) => ({
      ...{ id: `meshcore:${key.padEnd(64, '0')}`, namespace: 'meshcore' },
      ...{ name: alias ?? reportedName, reportedName, alias },
    });
    const known: any[] = [
      named('A1B2', 'Hill ', 'Mast'),
      named('A1C3', 'Twin'),
      named('D4', 'twin'),
      named('E5', 'D4'),
    ];
    const { commands } = new MeshcoreDecoder({ nameOf: () => 'Base' });

    function check(target, name, params?) {
      const request = { entity: `meshcore:${target}`, name, params };
      const admitted = admit(commands, request, { known: () => known, links: [link] });
      const objection = objectionTo(admitted, link);
      if (objection) throw objection;
      return admitted.entity;
    }

    it('finds a contact by key, prefix, name or alias, and names an ambiguity', () => {
      for (const target of ['a1b2'.padEnd(64, '0'), 'a1b', 'hill', 'Mast']) {
        assert.equal(check(target, 'send_logoff'), known[0].id);
      }
      assert.throws(() => check('a1', 'send_logoff'), /"Mast" \(A1B200000000\), "Twin" \(A1C300000000\)/);
      assert.throws(() => check('Twin', 'send_logoff'), /fits 2 contacts/);
      assert.throws(() => check('D4', 'send_logoff'), /fits 2 contacts/);
      assert.throws(() => check('Nobody', 'send_logoff'), /No MeshCore contact/);
    });

    it('counts bytes, and the name that the radio puts before a channel message', () => {
      check('Hill', 'send_msg', { message: 'ї'.repeat(80) });
      assert.throws(() => check('Hill', 'send_msg', { message: `${'ї'.repeat(80)}!` }), /161 bytes/);
      check('*', 'send_chan_msg', { message: 'x'.repeat(154) });
      assert.throws(() => check('*', 'send_chan_msg', { message: 'x'.repeat(155) }), /154 are left/);
      assert.throws(() => check('*', 'set_name', { name: '🌻'.repeat(8) }), /limit is 31/);
      assert.throws(() => check('Hill', 'send_login', { password: 'x'.repeat(16) }), /limit is 15/);
      assert.throws(() => check('Hill', 'send_msg', { message: 'cut\0here' }), /holds a NUL/);
    });

    it('refuses a channel that the radio lacks, and a missing or bad path', () => {
      assert.throws(
        () => check('*', 'send_chan_msg', { channel: 5, message: 'hi' }),
        /no channel 5; it has 0 \(Public\)/,
      );
      assert.throws(() => check('*', 'send_trace', {}), /'path'/);
      for (const [params, cause] of [
        [{ path: '' }, /the hop ""/],
        [{ path: 'aabbcc' }, /the hop "aabbcc"/],
        [{ path: 'aa,bbcc' }, /differ in length/],
        [{ path: 'aa,bb', flags: 1 }, /hops of 4 hex digits, not 2/],
        [{ path: Array(33).fill('aabbccdd').join() }, /limit is 32/],
      ] as const) {
        assert.throws(() => check('*', 'send_trace', params), cause);
      }
    });
  });

  it('reads a path of any hop size', () =>
    holds(
      fc.property(
        fc.nat(3),
        fc.uint8Array({ minLength: 8, maxLength: 8 }),
        fc.integer({ min: 1, max: 18 }),
        (flags, key, hops) => {
          const hop = Buffer.from(key).toString('hex', 0, 1 << flags);
          assert.deepEqual(readTracePath(Array(hops).fill(hop).join(' , ')), {
            flags,
            path: hex(hop.repeat(hops)),
          });
        },
      ),
    ));

  it('keeps a stored password as typed, and never quotes a line that it refuses', () =>
    holds(
      fc.property(fc.string({ maxLength: 15 }), (password) => {
        const passwordOf = readPasswords(`${'ab'.repeat(6)}=${password}`);
        assert.equal(passwordOf(`meshcore:${'AB'.repeat(32)}`), password);
        assert.equal(passwordOf(`meshcore:${'AC'.repeat(32)}`), undefined);
        assert.throws(() => readPasswords(`\nHill=${password}`), {
          message: 'Line 2 of the passwords is not key=password, with at least 12 hex digits of the key',
        });
      }),
    ));
});
