import assert from 'node:assert/strict';
import { Encoder } from 'cbor-x';
import { MAX_DEPTH, MAX_FRAME_BYTES } from '../../../runtime/model/frame.js';
import { DAY } from '../../../runtime/model/time.js';
import { cbor, frame, hex, map, parse, withChannels, withValue } from './frames.js';

const valueOf = (payload) => parse(payload).samples[0].val;
const withJsonValue = (text) => Buffer.from(`{"1":1,"2":"n","10":[{"0":"s","2":[{"0":"c","2":${text}}]}]}`);

describe('CBOR sensors: parsing', () => {
  describe('values', () => {
    const cases = [
      ['a 16-bit float', 'f9 3e00', 1.5],
      ['a 32-bit float, unrounded', 'fa 3dcccccd', Math.fround(0.1)],
      ['minus infinity', 'f9 fc00', null],
      ['undefined', 'f7', null],
      ['an unassigned simple value', '82 e5 f8ff', [null, null]],
      ['a padded integer', '1b 0000000000000007', 7],
      ['the largest exact integer', '1b 001fffffffffffff', 2 ** 53 - 1],
      ['the next integer', '1b 0020000000000000', '9007199254740992'],
      ['a negative 32-bit integer', '3a ffffffff', -(2 ** 32)],
      ['the lowest integer', '3b ffffffffffffffff', '-18446744073709551616'],
      ['a bignum', 'c2 49 010000000000000000', '18446744073709551616'],
      ['a small negative bignum', 'c3 41 09', -10],
      ['a decimal fraction', 'c4 82 21 19 0859', 21.37],
      ['text in chunks', '7f 62 6869 60 62 d197 ff', 'hiї'],
      ['bytes in chunks', '5f 41 ab 42 cdef ff', 'abcdef'],
      ['text with a padded length', '7b 0000000000000002 6869', 'hi'],
      ['text that is not UTF-8', '62 68ff', 'h\ufffd'],
      ['a tagged time', 'c1 1a 6a000000', 0x6a000000],
      ['a tagged byte array', 'd840 42 0102', '0102'],
      ['a tag that cbor-x would call a constructor for', 'd81b 82 66526567457870 6128', ['RegExp', '(']],
      ['a long run of tags', `${'d820'.repeat(20_000)} 01`, 1],
      ['keys of any plain type', 'a4 01 01 f93e00 02 41ab 03 f5 04', { 1: 1, 1.5: 2, ab: 3, true: 4 }],
      ['a key that is a list', 'a2 8101 01 6161 02', { a: 2 }],
    ];
    for (const [name, bytes, expected] of cases)
      it(`reads ${name}`, () => assert.deepEqual(valueOf(withValue(bytes)), expected));

    it('keeps every digit of large integers in JSON', () => {
      const text =
        '[18446744073709551615, -9007199254740993, 9007199254740991, 0.12345678901234567890, 1e999, "\\" 12345678901234567890"]';
      assert.deepEqual(valueOf(withJsonValue(text)), [
        '18446744073709551615',
        '-9007199254740993',
        2 ** 53 - 1,
        0.12345678901234568,
        null,
        '" 12345678901234567890',
      ]);
    });

    it('treats __proto__ as any other key', () => {
      const inCbor = withValue(cbor(new Map([['__proto__', { a: 1 }]])).toString('hex'));
      for (const payload of [inCbor, withJsonValue('{"__proto__":{"a":1}}')]) {
        assert.equal(JSON.stringify(valueOf(payload)), '{"__proto__":{"a":1}}');
        assert.equal(valueOf(payload).a, undefined);
      }
    });
  });

  describe('the envelope', () => {
    const bare = { ok: true, encoding: 'cbor', nid: 'n', seq: 0, t_up_ms: 0 };

    it('fills in defaults', () => {
      const parseType = (type) => parse(cbor(map({ 1: type, 2: 'n' })));
      assert.deepEqual(parseType(1), { ...bare, type: 'telemetry', samples: [] });
      assert.deepEqual(parseType(2), { ...bare, type: 'command', op: null, args: {}, target_sid: null });
      assert.deepEqual(parseType(4), { ...bare, type: 'inventory', hw: '', fw: '', caps: [], net: {} });
      assert.deepEqual(parseType(3), {
        ...bare,
        type: 'ack',
        ...{ ack_mid: '', rc: 0, detail: null, applied_cfg_id: null, reboot_required: null },
      });
    });

    it('takes keys as text, padded integers or floats', () => {
      const payload = hex('a3 6131 1b0000000000000004 1b0000000000000002 616e f94200 09');
      assert.deepEqual(parse(payload), parse(cbor(map({ 1: 4, 2: 'n', 3: 9 }))));
    });

    it("reads through the self-description tag and cbor-x's map tag", () => {
      assert.deepEqual(parse(Buffer.concat([hex('d9d9f7 d90103'), frame({})])), parse(frame({})));
    });

    it('compares the node only with a topic that names one', () => {
      for (const topic of [
        'tele/n/v1',
        'farm/stat/n/v1',
        'cmnd/node/n/sensor/x/v1',
        'cmnd/group/all/v1',
        'a/b',
      ])
        assert.equal(parse(frame({}), topic).nid, 'n');
      for (const topic of ['inv/m/v1', 'farm/ack/m/v1', 'cmnd/node/m/v1', 'cmnd/node/m/sensor/n/v1'])
        assert.throws(() => parse(frame({}), topic), { code: 'node_mismatch' });
    });

    it('leaves the payload as it was', () => {
      const payload = Buffer.from(frame({}));
      parse(payload);
      assert.deepEqual(payload, Buffer.from(frame({})));
    });
  });

  describe('the age of a sample', () => {
    const cases = [
      ['is the difference of the uptimes', 9000, 4000, 5000],
      ['spans a wrap of 32 bits', 500, 2 ** 32 - 1500, 2000],
      ['is 0 for a sample from the future', 1000, 2000, 0],
      ['does not wrap a wider counter', 5, 2n ** 32n, 0],
      ['may be seven days', 7 * DAY, 0, 7 * DAY],
      ['is 0 beyond seven days', 7 * DAY + 1, 0, 0],
      ['is exact for the largest uptimes', 2n ** 64n - 1n, 2n ** 64n - 4n, 3],
      ['is 0 when the uptime is no number', 1000, 'soon', 0],
    ];
    for (const [name, frameUptime, sampleUptime, age] of cases)
      it(name as string, () => {
        const payload = withChannels([{ 0: 'c', 2: 1, 4: sampleUptime }], { 4: frameUptime });
        assert.equal(parse(payload).samples[0].age_ms, age);
      });
  });

  describe('rejections', () => {
    const cases = [
      ['an empty payload', hex(''), 'malformed'],
      ['trailing bytes', Buffer.concat([frame({}), hex('00')]), 'malformed'],
      ['broken JSON', Buffer.from('{"1":1,'), 'malformed'],
      ['a reserved head', withValue('1c'), 'malformed'],
      ['a break out of place', withValue('ff'), 'malformed'],
      ['a key without a value', withValue('bf 01 ff'), 'malformed'],
      ['chunks of the wrong type', withValue('7f 41 00 ff'), 'malformed'],
      ['chunks within chunks', withValue('7f 7f ff ff'), 'malformed'],
      ...['5a', '7a', '9a', 'ba'].map((head) => [
        `4 GB declared by ${head}`,
        hex(`${head} ffffffff`),
        'malformed',
      ]),
      ['a value that contains itself', withValue('d81c 81 d81d 00'), 'malformed'],
      ['packed CBOR', withValue('d833 84 8101 80 80 e0'), 'malformed'],
      ['a cbor-x record', new Encoder().encode({ 1: 1, 2: 'n' }), 'malformed'],
      ['a huge bignum', withValue(`c2 59 ea60 ${'ff'.repeat(60_000)}`), 'malformed'],
      ['a bignum of a bignum', withValue(`${'c2'.repeat(30_000)} 40`), 'malformed'],
      ['a decimal fraction without numbers', withValue('c4 f6'), 'malformed'],
      ['an ack whose result is no number', frame({ 1: 3, 2: 'm', 41: 'failed' }), 'malformed'],
      ['a payload over the limit', Buffer.alloc(MAX_FRAME_BYTES + 1), 'too_large'],
      ['nested arrays', Buffer.alloc(MAX_FRAME_BYTES, 0x81), 'too_deep'],
      ['nested keys', Buffer.alloc(MAX_FRAME_BYTES, 0xbf), 'too_deep'],
      ['nested JSON', withJsonValue('['.repeat(30_000) + ']'.repeat(30_000)), 'too_deep'],
      ['bytes', hex('41 00'), 'not_a_map'],
      ['null', hex('f6'), 'not_a_map'],
      ['a version before a type', frame({ 0: 2, 1: 9, 2: '' }), 'unsupported_version'],
      ['a type before a node id', frame({ 1: 5, 2: '' }), 'unknown_type'],
      ["another device's JSON", Buffer.from('{"POWER":"ON"}'), 'unknown_type'],
      ['an empty node id', frame({ 2: '' }), 'missing_node_id'],
      ['a node id that is not text', frame({ 2: 7 }), 'missing_node_id'],
    ];
    for (const [name, payload, code] of cases)
      it(`calls ${name} ${code}`, () =>
        assert.throws(() => parse(payload, 'tele/m/v1'), { name: 'InputError', code }));

    it('draws the line at the same depth in both encodings', () => {
      const nested = (levels) => [
        withValue(`${'81'.repeat(levels)} 00`),
        withJsonValue(`${'['.repeat(levels)}0${']'.repeat(levels)}`),
      ];
      for (const payload of nested(MAX_DEPTH - 5)) assert.deepEqual(valueOf(payload).flat(Infinity), [0]);
      for (const payload of nested(MAX_DEPTH - 4)) assert.throws(() => parse(payload), { code: 'too_deep' });
    });
  });
});
