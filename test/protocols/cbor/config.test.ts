import assert from 'node:assert/strict';
import fc from 'fast-check';
import { checkConfig } from '../../../runtime/protocols/cbor/config.js';
import { encodeFrame } from '../../../runtime/protocols/cbor/encode.js';
import { parseCommand } from '../../../runtime/simulator/cbor/command-parser.js';
import { holds } from '../../support/property.js';
import { configFor } from './configs.js';
import { hex } from './frames.js';

const messages = (config, options?) => checkConfig(config, options).errors.map(({ message }) => message);
const faults = (config, options?) =>
  checkConfig(config, options).faults.map(({ path, code }) => `${path.join('.')} ${code}`);

describe('CBOR sensors: the config document', () => {
  it('gets its defaults and loses its nulls, in a copy', () => {
    const given = configFor('shed', { period_ms: null, chans: [{ cid: 'temp', unit: 'C', qmask: null }] });
    const before = structuredClone(given);
    assert.deepEqual(checkConfig(given), {
      config: configFor(
        'shed',
        { params: {} },
        {
          groups: [],
          defaults: { publish_period_ms: 5000, max_batch_samples: 1, jitter_ms: 250, offline_cache: false },
        },
      ),
      faults: [],
      errors: [],
    });
    assert.deepEqual(given, before);
  });

  it('has every structural fault named by its path', () => {
    const config = configFor('shed', { bus: '1', pins: undefined }, { cfg_id: undefined, colour: 'red' });
    const known = ['cfg_id missing', 'sensors.0.pins missing', 'sensors.0.bus invalid'];
    assert.deepEqual(faults(config).sort(), [...known, 'colour unknown'].sort());
    assert.deepEqual(faults(config, { ignoreUnknown: true }), known);
    assert.ok(!('colour' in checkConfig(configFor('a', {}, { colour: 1 }), { ignoreUnknown: true }).config));
  });

  it('has every broken rule collected', () => {
    assert.deepEqual(messages(configFor('', { sid: '' }, { cfg_id: '' })), [
      'applies_to must be provided',
      'cfg_id must be provided',
      'sensor.sid must be provided',
    ]);
    assert.deepEqual(messages(configFor('a', { chans: [], bus: 7 }), { nid: 'b' }), [
      'sensor air must define at least one channel',
      '7 is not a valid BusType',
      'config.applies_to must match node_id',
    ]);
    const twice = configFor('a', { chans: ['', 'x', 'x'].map((cid) => ({ cid, unit: '' })) });
    twice.sensors.push(configFor('a').sensors[0]);
    assert.deepEqual(messages(twice), [
      'sensor air has channel with empty cid',
      'sensor air has duplicate cid x',
      'duplicate sensor sid air',
    ]);
    const { errors } = checkConfig(configFor('a+', { sid: 'b/c' }, { groups: ['#'] }));
    assert.deepEqual(
      errors.map(({ path }) => path),
      [['applies_to'], ['groups', 0], ['sensors', 0, 'sid']],
    );
  });

  it('is refused when too large, too deep or circular', () => {
    const loop: any = {};
    loop.loop = loop;
    for (const params of [{ blob: 'x'.repeat(17_000) }, loop])
      assert.deepEqual(faults(configFor('a', { params })), [' too_large']);
  });

  it('gets a verdict whatever is in any field', () => {
    const field = fc.constantFrom(
      'sid',
      'bus',
      'pins',
      'chans',
      'period_ms',
      'groups',
      'defaults',
      'sensors',
    );
    holds(
      fc.property(field, fc.anything(), fc.boolean(), (name, value, inSensor) => {
        const change = { [name]: value };
        for (const given of [value, inSensor ? configFor('a', change) : configFor('a', {}, change)]) {
          const { config, faults, errors } = checkConfig(given);
          assert.equal(config === undefined, faults.length > 0);
          if (config) assert.deepEqual(checkConfig(config), { config, faults, errors });
        }
      }),
    );
  });

  it("reaches the firmware's parser unchanged whenever it passes", () => {
    const key = fc.oneof(
      fc.string({ unit: 'grapheme', maxLength: 12 }),
      fc.constantFrom('constructor', 'toJSON'),
    );
    const value = fc.oneof(fc.maxSafeInteger(), fc.jsonValue({ maxDepth: 3 }));
    let passed = 0;
    holds(
      fc.property(
        fc.string({ maxLength: 50, size: 'max' }),
        fc.dictionary(key, value, { maxKeys: 3 }),
        (nid, params) => {
          const { config, errors } = checkConfig(configFor(nid, { params }));
          if (!config || errors.length > 0) return;
          passed++;
          const { payload } = encodeFrame({
            type: 'command',
            nid,
            mid: hex('01'),
            op: 'SET_CONFIG',
            args: config,
          });
          assert.deepEqual(parseCommand(payload).args, config);
        },
      ),
    );
    assert.ok(passed > 50, `only ${passed} passed`);
  });
});
