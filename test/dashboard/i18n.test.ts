import assert from 'node:assert/strict';
import * as en from '../../editor-ui/i18n/en/index.js';
import {
  formatAge,
  formatBytes,
  formatValue,
  metricLabel,
  MINUTE,
  setLanguage,
  t,
} from '../../editor-ui/i18n/index.js';
import * as uk from '../../editor-ui/i18n/uk/index.js';

const placeholders = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();
const formsOf = (phrase) => (typeof phrase === 'string' ? [phrase] : Object.values(phrase));

describe('dashboard text', () => {
  beforeEach(() => setLanguage('en'));
  after(() => setLanguage('en'));

  it('has the same areas and keys in both languages', () => {
    const keys = (areas) =>
      Object.entries(areas).map(([area, phrases]) => [area, Object.keys(phrases).sort()]);
    assert.deepEqual(keys(uk), keys(en));
  });

  it('uses the same values in every translation and plural form', () => {
    for (const [area, phrases] of Object.entries(en)) {
      for (const [key, phrase] of Object.entries(phrases)) {
        const expected = placeholders(formsOf(phrase).at(-1));
        for (const text of formsOf(uk[area][key]))
          assert.deepEqual(placeholders(text), expected, `${area}.${key}`);
      }
    }
  });

  it('chooses the plural form', () => {
    const counts = (...numbers) => numbers.map((count) => t('devices.count', { count }));
    assert.deepEqual(counts(1, 5000), ['1 device', '5,000 devices']);
    setLanguage('uk');
    assert.deepEqual(counts(21, 3, 11), ['21 пристрій', '3 пристрої', '11 пристроїв']);
  });

  it('puts a value in as it is', () => {
    assert.equal(t('messages.to', { name: '$& {name}' }), 'to $& {name}');
  });

  it('names known and unknown metrics', () => {
    assert.deepEqual(['device.battery_level', 'tankLevel', 'constructor', '_'].map(metricLabel), [
      'Battery (device)',
      'Tank level',
      'Constructor',
      '_',
    ]);
  });

  it("translates a decoder's prefix, but not a sensor's own name", () => {
    setLanguage('uk');
    assert.deepEqual(['device.battery_level', 'bme_0.hum'].map(metricLabel), [
      'Батарея (пристрій)',
      'Вологість (bme_0)',
    ]);
  });

  it('formats values in the language of the viewer', () => {
    assert.equal(formatValue(21.456, 'C'), '21.46\u00a0°C');
    assert.equal(formatValue(0.00123), '0.00123');
    assert.equal(formatValue({ open: true, levels: [1, null] }), 'open: Yes, levels: 1, –');
    assert.equal(formatBytes(1536), '1.5 kB');
    assert.equal(formatBytes(1000), '1 kB');
    assert.equal(formatBytes(1010 * 1024), '1 MB');
    setLanguage('uk');
    assert.equal(formatValue(3.7, 'V'), '3,7\u00a0В');
  });

  it('never gives an age in the future', () => {
    assert.equal(formatAge(MINUTE, 0), 'just now');
    assert.match(formatAge(0, 3.9 * MINUTE), /^3 min/);
  });
});
