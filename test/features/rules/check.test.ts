import assert from 'node:assert/strict';
import fc from 'fast-check';
import { hexOf } from '../../../runtime/features/rules/conditions/watchlist.js';
import { fillTemplate } from '../../../runtime/features/rules/template.js';
import { wildcard } from '../../../runtime/features/rules/wildcard.js';
import { holds } from '../../support/property.js';
import { ruleOf } from './rig.js';

describe('the check of a rule', () => {
  for (const [when, cause, rest] of [
    [{ type: 'threshold', metric: 't' }, /needs a limit/],
    [{ type: 'threshold', metric: 't', above: 5, below: 30 }, /swap the limits/],
    [{ type: 'watchlist', minRssi: -50 }, /needs a MAC address/],
    [{ type: 'watchlist', macs: ['A4:C1:38'] }, /"A4:C1:38" is not a MAC/],
    [{ type: 'watchlist', ouis: ['Apple!'] }, /"Apple!" is not an OUI/],
    [{ type: 'watchlist', channels: ['6'], minRssi: -40, maxRssi: -80 }, /lowest RSSI/],
    [{ type: 'silence', afterS: 0 }, /longer than 0/],
    [{ type: 'disk' }, /cannot use \{nmae\}\./, { message: '{nmae} at {value}' }],
  ] as any) {
    it(`refuses with ${cause}`, () => assert.throws(() => ruleOf(when, rest), cause));
  }
});

describe('the texts of a rule', () => {
  it('reads an address in any spelling', () => {
    const bytes = fc.uint8Array({ minLength: 6, maxLength: 6 });
    holds(
      fc.property(
        bytes,
        fc.constantFrom(':', '-', '.', ' ', ''),
        fc.constantFrom(/../g, /..../g),
        (address, mark, group) => {
          const hex = Buffer.from(address).toString('hex');
          return hexOf(hex.match(group)!.join(mark)) === hex.toUpperCase();
        },
      ),
    );
  });

  it('matches a wildcard as a regular expression would', () => {
    const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
    holds(
      fc.property(text('a', 'b', '*'), text('a', 'b'), (pattern, name) => {
        return wildcard(pattern)(name) === new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(name);
      }),
      2000,
    );
  });

  it('puts any text in a template as it is, and cuts between characters', () => {
    holds(
      fc.property(
        fc.string({ unit: 'binary' }),
        (name) => fillTemplate('<{name}>', { name, value: 1 }) === `<${name}>`,
      ),
    );
    assert.equal(fillTemplate('{text}', { text: '🌡'.repeat(600) }), `${'🌡'.repeat(499)}…`);
  });
});
