import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  documentOf,
  draftOf,
  FIRST_CONFIG,
  nextConfigId,
  rowProblems,
} from '../../editor-ui/dashboard/pages/commissioning/draft.js';
import { newSensor, PRESET_NAMES } from '../../editor-ui/dashboard/pages/commissioning/presets.js';
import { checkConfig } from '../../runtime/protocols/cbor/config.js';
import { configFor } from '../protocols/cbor/configs.js';
import { holds } from '../support/property.js';

const withSensors = (...sensors) => ({ ...draftOf(FIRST_CONFIG, 'cfg-001'), sensors });
const withPins = (...rows) =>
  withSensors({ ...newSensor('custom', []), pins: rows.map(([name, text]) => ({ name, text })) });

describe("the wizard's draft", () => {
  it('gives back an unedited config exactly', () => {
    holds(
      fc.property(fc.dictionary(fc.stringMatching(/^\w{1,8}$/), fc.jsonValue({ maxDepth: 2 })), (params) => {
        const { config } = checkConfig(configFor('a', { params, period_ms: 900 }));
        assert.deepEqual(checkConfig(documentOf(draftOf(config, config.cfg_id), 'a')).config, config);
      }),
    );
  });

  it('reads typed values as numbers, booleans, lists or text', () => {
    const draft = withPins(
      ['a', '0x76'],
      ['b', '32, 33'],
      ['c', '4,'],
      ['d', 'true'],
      ['e', ' up '],
      ['', ''],
    );
    assert.deepEqual((documentOf(draft, 'a') as any).sensors[0].pins, {
      a: 118,
      b: [32, 33],
      c: [4],
      d: true,
      e: 'up',
    });
  });

  it('reports a row that would be lost', () => {
    const problems = rowProblems(withPins(['sda', '1'], ['sda ', '2'], ['', '3'], ['', '']));
    assert.deepEqual(
      problems.map(({ code }) => code),
      ['duplicate', 'missing'],
    );
  });

  it('makes sound sensors from every preset, each with an id of its own', () => {
    const sensors = [...PRESET_NAMES, ...PRESET_NAMES].reduce(
      (all, name) => [...all, newSensor(name, all)],
      [],
    );
    const { config, errors } = checkConfig(documentOf(withSensors(...sensors), 'a'));
    assert.deepEqual([config.sensors.length, errors], [2 * PRESET_NAMES.length, []]);
  });

  it('numbers configs onwards', () => {
    assert.deepEqual(
      [nextConfigId([]), nextConfigId(['spring', 'cfg-009', 'cfg-002'])],
      ['cfg-001', 'cfg-010'],
    );
  });
});
