import assert from 'node:assert/strict';
import fc from 'fast-check';
import { numberText, parseNumber } from '../../editor-ui/components/number-text.js';
import { scopeOf } from '../../editor-ui/dashboard/pages/rules/phrases.js';
import { matching, metricSuggestions, unitOf } from '../../editor-ui/dashboard/pages/rules/vocabulary.js';
import { LANGUAGES, setLanguage } from '../../editor-ui/i18n/index.js';
import { wildcard } from '../../runtime/features/rules/wildcard.js';
import { holds } from '../support/property.js';

describe('the text of a rule form', () => {
  beforeEach(() => setLanguage('en'));
  after(() => setLanguage('en'));

  it('takes a decimal comma or point', () => {
    const typed = ['3,3', '3.3', ' −80 ', '1 500', ',5', '0,125', ''];
    assert.deepEqual(typed.map(parseNumber), [3.3, 3.3, -80, 1500, 0.5, 0.125, undefined]);
    for (const text of ['1,2,3', '1.000,5', '0x10', '5 °C', '-', '1e999'])
      assert.equal(parseNumber(text), NaN);
  });

  it('does not guess whether a comma groups thousands', () => {
    assert.equal(parseNumber('1,500'), NaN);
    setLanguage('uk');
    assert.equal(parseNumber('1,500'), 1.5);
  });

  it('reads back every number that it shows, and never gives an infinite one', () => {
    for (const language of LANGUAGES) {
      setLanguage(language);
      const numbers = fc.double({ noNaN: true, noDefaultInfinity: true });
      holds(fc.property(numbers, (value) => parseNumber(numberText(value)) === value));
      holds(fc.property(fc.string(), (text) => Math.abs(parseNumber(text) ?? 0) !== Infinity));
    }
  });

  it('matches the metrics that the gateway will', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab*.[(\\+'), maxLength: 5 });
    holds(
      fc.property(text, text, (pattern, name) => {
        assert.equal(matching(new Map([[name, '']]), pattern).length === 1, wildcard(pattern)(name));
      }),
      3000,
    );
  });

  it('offers a pattern for a shared quantity, with a unit only if all agree', () => {
    const metrics = new Map(
      Object.entries({ 'a.temp': 'C', 'b.temp': 'C', 'a.depth': 'm', 'b.depth': 'mm' }),
    );
    const patterns = metricSuggestions(metrics).filter(({ value }) => value.includes('*'));
    assert.deepEqual(
      patterns.map(({ label }) => label),
      ['Depth (*.depth)', 'Temperature (*.temp), °C'],
    );
    assert.equal(unitOf(metrics, 'b.depth'), 'mm');
  });

  it('cuts a long list of devices short', () => {
    const entities = Array.from({ length: 1000 }, (_, index) => `test:${index}`);
    assert.match(
      scopeOf({ tags: ['roof'], entities }, (id) => id),
      /^#roof, test:0, test:1,? and 998 others$/,
    );
  });
});
