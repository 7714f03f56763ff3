import assert from 'node:assert/strict';
import fc from 'fast-check';
import { completeObservation } from '../../runtime/model/draft.js';
import { matchesFilter, parseEntityFilter } from '../../runtime/model/entity-filter.js';
import { InputError } from '../../runtime/model/errors.js';
import { KINDS } from '../../runtime/model/observation.js';
import { fromRow, toRow } from '../../runtime/store/observation-rows.js';
import { holds } from '../support/property.js';

const origin = { time: 5, source: { protocol: 'test' } };
const complete = (draft, more = {}) => completeObservation(draft, { ...origin, ...more }, 'draft');

describe('observation drafts', () => {
  const draft = { kind: 'reading', entity: 'test:a', values: { n: 1 } };

  it('gives equal drafts one id only when they share a time or an origin', () => {
    assert.notEqual(complete(draft).id, complete(draft).id);
    assert.equal(complete({ ...draft, time: 1 }).id, complete({ ...draft, time: 1 }).id);
    assert.equal(complete(draft, { key: 'frame 1' }).id, complete(draft, { key: 'frame 1', time: 6 }).id);
    assert.notEqual(complete(draft, { key: 'frame 1' }).id, complete(draft, { key: 'frame 2' }).id);
  });

  it('names the fault', () => {
    const circular: any = {};
    circular.self = circular;
    for (const [bad, message] of [
      ['text', /must be an observation/],
      [{ kind: 'wish' }, /unknown kind "wish"/],
      [{ kind: 'position', lat: 91, lon: 0 }, /draft\.lat must be <= 90/],
      [{ kind: 'position', lat: NaN, lon: 0 }, /draft\.lat must be number/],
      [{ ...draft, vaules: {} }, /unknown property "vaules"/],
      [{ ...draft, entity: 'tank' }, /draft\.entity must look like/],
      [{ ...draft, values: circular }, /nested more than/],
      [{ ...draft, values: { n: 1n } }, /BigInt/],
    ] as const) {
      assert.throws(() => toRow(complete(bad)), message);
    }
  });

  it('stores whatever it accepts unchanged, and refuses the rest with an InputError', () => {
    const fields = {
      kind: fc.constantFrom(...KINDS),
      values: fc.jsonValue(),
      text: fc.jsonValue(),
      name: fc.string(),
      entity: fc.oneof(fc.constant('a:b'), fc.string()),
    };
    let accepted = 0;
    holds(
      fc.property(fc.record(fields, { requiredKeys: ['kind'] }), (candidate) => {
        try {
          const observation = complete(candidate);
          assert.deepEqual(fromRow(toRow(observation)), JSON.parse(JSON.stringify(observation)));
          accepted++;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      3000,
    );
    assert.ok(accepted > 10);
  });
});

describe('entity filters', () => {
  const matches = (text, entity) =>
    matchesFilter(parseEntityFilter(text), entity, (id) => (id === 'cbor:cow' ? ['herd'] : []));

  it('matches by network, tag or id, and everything when empty', () => {
    const entities = ['meshtastic:!1', 'cbor:cow', 'cbor:tank', 'cbor:gate', undefined];
    assert.deepEqual(
      entities.map((entity) => matches(' Meshtastic, #herd,\ncbor:tank,', entity)),
      [true, true, true, false, false],
    );
    assert.ok(entities.every((entity) => matches(' ', entity)));
  });

  it('finds any id that was typed into a list', () => {
    const ids = fc.array(fc.stringMatching(/^[a-z]{1,5}:[!\w]{1,9}$/), { minLength: 1 });
    holds(
      fc.property(ids, fc.constantFrom(',', ' , ', '\r\n'), (list, between) =>
        list.every((id) => matches(list.join(between), id)),
      ),
    );
  });
});
