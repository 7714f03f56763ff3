import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readBoundaryFile } from '../../../editor-ui/node-editor/boundary-file.js';
import { importOverrides } from '../../../runtime/features/mesh/import-overrides.js';
import { readOverrides } from '../../../runtime/features/mesh/override-file.js';
import { InputError } from '../../../runtime/model/errors.js';
import { holds } from '../../support/property.js';
import { withSite } from '../../support/site.js';
import { advertOf, at, id } from './rig.js';

const [A, B, C] = ['A1', 'B1', 'C1'].map((start) => start.padEnd(64, '0'));
const file = (json) => Buffer.from(JSON.stringify(json));
const savedForms = (json) => {
  const text = `\ufeff${JSON.stringify(json, null, 2).replaceAll('\n', '\r\n')}`;
  return [file(json), Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()];
};

describe('override files', () => {
  it('reads neighbours in every form', () => {
    const forms = [
      { [A]: [B] },
      { [B.toLowerCase()]: A },
      [[A, B]],
      [{ from: B, to: A }],
      [{ src: A, dst: B }],
      [{ A, B }],
    ];
    for (const bytes of forms.flatMap(savedForms))
      assert.deepEqual(readOverrides(bytes).pairs, [{ a: id(A), b: id(B) }]);
  });

  it('says what it skipped, and why', () => {
    const reasons = (json) => readOverrides(file(json)).skipped.map(({ reason }) => reason);
    assert.match(
      reasons({ [A]: 'Repeater', [B]: 'tower', A1: 'room' }).join(),
      /"tower" is not.*"A1" is not a public key/,
    );
    assert.match(
      reasons({ [A]: { lat: 91, lon: 0 }, [B]: { lat: 0, lon: 0 }, [C]: { lat: 1, lon: '2,5' } }).join(),
      /lat is "91".*no position.*lon is "2,5"/,
    );
    assert.match(reasons([[A, A], [A]]).join(), /its own neighbour.*must be two keys/);
    assert.throws(() => readOverrides(Buffer.from('{"a": ')), /not JSON/);
    assert.throws(() => reasons({ name: 'Home' }), /no roles, coordinates or neighbours/);
    assert.throws(() => reasons(Array(5001).fill(0)), /the limit is 5000/);
  });

  it('refuses any other content with a cause', () => {
    const values = fc.oneof(
      fc.jsonValue(),
      fc.dictionary(fc.constantFrom(A, B, '__proto__'), fc.jsonValue()),
    );
    holds(
      fc.property(fc.oneof(values.map(file), fc.uint8Array().map(Buffer.from)), (bytes: any) => {
        try {
          assert.ok([...readOverrides(bytes).profiles.keys()].every((key) => /^meshcore:\w{64}$/.test(key)));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
    );
  });

  describe('imported', () => {
    const context = withSite();

    it('hold for nodes that are heard only later', async () => {
      const report = await importOverrides(context.site, file({ [A]: 'room server' }));
      assert.deepEqual(report, { kind: 'roles', imported: 1, skipped: [] });
      await importOverrides(context.site, file({ [A]: { lat: '50.5', lon: 30 } }));
      assert.equal(context.store.entities.get(id(A)).lastSeen, null);
      await context.add(advertOf(A, at(0)));
      const { role, position } = context.store.entities.get(id(A));
      assert.deepEqual([role, position.lat, position.lon], ['room', 50.5, 30]);
    });
  });
});

describe('a polygon file', () => {
  const points = JSON.parse('[[50, 30], [51, 30], [51, 32]]');

  it('is read in every form, latitude first', () => {
    const forms = [points, { name: 'Kyiv', points }, { Points: points.map(([lat, lon]) => ({ lat, lon })) }];
    for (const bytes of [...forms, [...points, points[0]]].flatMap(savedForms))
      assert.equal(
        JSON.stringify(readBoundaryFile(bytes).geometry.coordinates),
        '[[[30,50],[30,51],[32,51],[30,50]]]',
      );
  });

  it('is refused with a cause', () => {
    assert.throws(() => readBoundaryFile(file([...points, [120, 30]])), /Point 4 is not a latitude/);
    assert.throws(() => readBoundaryFile(file(points.slice(1))), /three different points/);
    holds(
      fc.property(fc.jsonValue(), (json) => {
        try {
          assert.ok(readBoundaryFile(file(json)).geometry.coordinates.flat(2).every(Number.isFinite));
        } catch (error) {
          assert.match(error.message, /^(The file|A polygon|Point \d)/);
        }
      }),
    );
  });
});
