import assert from 'node:assert/strict';
import fc from 'fast-check';
import { cardOf } from '../../runtime/http/compat/sensor-network/cards.js';
import { formatGeneral, readMoment } from '../../runtime/http/compat/sensor-network/values.js';
import { toEntity } from '../../runtime/model/entity-state.js';
import { holds } from '../support/property.js';

describe("the sensor network's values", () => {
  it('formats numbers as %g', () => {
    const cases = [
      [0, '0'],
      [21.123456789, '21.1235'],
      [-61, '-61'],
      [100000, '100000'],
      [999999.5, '1e+06'],
      [1234567, '1.23457e+06'],
      [0.0001, '0.0001'],
      [0.00001234, '1.234e-05'],
      [1e100, '1e+100'],
      [101324.5, '101324'],
      [101325.5, '101326'],
      [21.03125, '21.0312'],
    ];
    for (const [value, text] of cases) assert.equal(formatGeneral(value as number), text);
    holds(
      fc.property(fc.double({ min: -1e300, max: 1e300, noNaN: true }), (value) => {
        assert.ok(Math.abs(Number(formatGeneral(value)) - value) <= Math.abs(value) * 5.1e-6);
      }),
    );
  });

  it('reads times in UTC unless they say otherwise', () => {
    const noon = Date.UTC(2026, 4, 1, 12);
    for (const moment of [
      '2026-05-01T12:00',
      '2026-05-01 12:00:00.000400',
      '2026-05-01T14:00:00+02:00',
      noon,
      noon / 1000,
    ])
      assert.equal(readMoment(moment, 'at'), noon);
    for (const moment of ['', 'May 1', '2026-02-30', '2026-05-01T25:00', 1e20])
      assert.throws(() => readMoment(moment, 'at'), { code: 'invalid' });
    holds(
      fc.property(
        fc.integer({ min: 0, max: 2e14 }),
        (time) => readMoment(new Date(time).toISOString(), 'at') === time,
      ),
    );
    holds(
      fc.property(fc.stringMatching(/^\d{4}-[01]\d-[0-3]\d[T ][\d:.+Z-]{0,16}$/), (text) => {
        try {
          assert.ok(Number.isSafeInteger(readMoment(text, 'at')));
        } catch (error: any) {
          assert.equal(error.code, 'invalid');
        }
      }),
    );
  });

  it('fades a status with age, and allows for a long period once it is known', () => {
    const statusAt = (ageS, gapsMs = []) => {
      const now = Date.now();
      const state = { firstSeen: 0, lastSeen: now - ageS * 1000, gapsMs, metrics: {} };
      const { status } = cardOf(toEntity('cbor:a', state, {}, now), now) as any;
      return `${status.state} ${status.intensity.toFixed(2)}`;
    };
    assert.deepEqual(
      [0, 7.5, 15, 37.5, 60, 90, 500].map((ageS) => statusAt(ageS)),
      ['green 1.00', 'green 0.65', 'yellow 1.00', 'yellow 0.65', 'red 1.00', 'red 0.65', 'red 0.30'],
    );
    assert.deepEqual([statusAt(15, [5000, 5000]), statusAt(60, [5000, 5000])], ['yellow 1.00', 'red 1.00']);
    assert.match(statusAt(119, [120_000, 120_000]), /^green/);
  });
});
