import assert from 'node:assert/strict';
import fc from 'fast-check';
import { differenceOf, MAX_DIFFERENCE_BYTES } from '../../../runtime/features/audit/difference.js';
import { holds } from '../../support/property.js';

describe("an audit entry's difference", () => {
  const stored = (before, after) => JSON.parse(JSON.stringify(differenceOf(before, after)));

  it('holds only what differs, with an insertion in a list as one change', () => {
    const before = { name: 'Yard', at: [1, 2], deny: ['a', 'b'], limits: { burst: 5, tokenLifetimeS: 60 } };
    const after = {
      name: 'Yard',
      at: [1, 3],
      deny: ['c', 'a', 'b'],
      limits: { burst: 5, tokenLifetimeS: 9 },
    };
    assert.deepEqual(stored(before, after), {
      before: { at: '1, 2', 'limits.tokenLifetimeS': 60 },
      after: { at: '1, 3', 'deny.1': 'c', 'limits.tokenLifetimeS': 9 },
    });
  });

  it('hides secrets by name and by form, and shows that they changed', () => {
    const after = {
      newPassword: 'hunter2',
      recoveryCodes: ['hunter2'],
      turnstile: { secret_key: 'hunter2' },
      pin: 4321,
      url: 'https://ann:hunter2@example.org/hooks/hunter2?key=hunter2',
      note: 'eyJhunter2.hunter2.hunter2 of anon:hunter2',
      pem: '-----BEGIN PRIVATE KEY-----\nhunter2',
      file: Buffer.from('hunter2'),
    };
    const difference = stored({ newPassword: 'hunter1' }, after);
    assert.doesNotMatch(JSON.stringify(difference), /hunter|4321|104/);
    assert.deepEqual(difference.before, { newPassword: '***' });
    assert.deepEqual(stored({}, { countries: { codes: ['UA'] } }).after, { 'countries.codes.1': 'UA' });
    assert.equal(difference.after.url, 'https://example.org/***');
  });

  it('is bounded for any two values, and empty for equal ones', () => {
    const value = fc.jsonValue({ stringUnit: 'binary' });
    holds(
      fc.property(value, value, fc.nat(60), (before, item, copies) => {
        const after = Array.from({ length: copies }, (_, index) => ({ index, item }));
        assert.ok(Buffer.byteLength(JSON.stringify(stored(before, after))) < MAX_DIFFERENCE_BYTES + 100);
        assert.deepEqual(stored(before, structuredClone(before)), {});
      }),
      100,
    );
    const { after, omitted } = stored(undefined, Array(5000).fill('x'.repeat(1000)));
    assert.equal(Object.keys(after).length + omitted, 5000);
  });
});
