import assert from 'node:assert/strict';
import fc from 'fast-check';
import { secretIdentities } from '../../../runtime/protocols/presence/hashes.js';
import { mayHoldHashes } from '../../../runtime/protocols/presence/recognise.js';
import { scrub, seal, unseal } from '../../../runtime/protocols/presence/scrub.js';
import { holds } from '../../support/property.js';
import { assertNoTrace, awkwardBatches, batchOf, detection, HASH, MAC } from './batches.js';

const KEY = Buffer.alloc(32, 1);
const identities = secretIdentities('secret');
const SOUND = Buffer.from(JSON.stringify(batchOf([detection(), detection()])));

const kept = (payload) => (mayHoldHashes('any', payload) ? seal(scrub(payload, identities), KEY) : payload);

describe('scrubbing a batch', () => {
  it('leaves no hash or address, however the batch is written', () => {
    for (const { name, payload } of awkwardBatches(HASH, MAC)) {
      assert.throws(() => assertNoTrace(payload, [HASH, MAC]), `${name} hides nothing`);
      assertNoTrace(kept(payload), [HASH, MAC], name);
    }
  });

  it('leaves none wherever it is cut, or whichever byte is damaged', () => {
    for (let at = 0; at < SOUND.length; at++) assertNoTrace(kept(SOUND.subarray(0, at)), [HASH]);
    holds(
      fc.property(fc.nat(SOUND.length - 1), fc.nat(255), (at, byte) =>
        assertNoTrace(kept(Buffer.from(SOUND).fill(byte, at, at + 1)), [HASH]),
      ),
    );
  });

  it('keeps the outline of a broken one, which shows where it broke', () => {
    const { refused } = scrub(SOUND.subarray(0, 70), identities) as any;
    assert.equal(refused.outline, '{"device_id":"*","detections":[{"device_hash":"*');
  });

  it("leaves other traffic alone, except on the scanners' own topic", () => {
    for (const other of [
      { device_id: 'camera', detections: [{ label: 'fox', zone: 'yard' }] },
      { commit_hash: HASH, rssi: -60 },
      { text: 'What is a device_hash for?' },
    ]) {
      const payload = Buffer.from(JSON.stringify(other));
      assert.deepEqual(
        [mayHoldHashes('any', payload), mayHoldHashes('tfg/detections/raw', payload)],
        [false, true],
      );
    }
  });

  it('opens only under its own key, and only unchanged', () => {
    const sealed = kept(SOUND);
    assert.equal((unseal(sealed, KEY) as any).detections[0].device_hash, identities.pseudonymOf(HASH));
    assert.equal(unseal(sealed, Buffer.alloc(32, 2)), undefined);
    for (let at = 0; at < sealed.length; at++) {
      assert.equal(unseal(Buffer.from(sealed).fill(sealed[at] ^ 1, at, at + 1), KEY), undefined);
      assert.equal(unseal(sealed.subarray(0, at), KEY), undefined);
    }
  });
});
