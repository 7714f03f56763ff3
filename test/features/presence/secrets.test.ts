import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Secrets } from '../../../runtime/features/presence/secrets.js';
import { DAY, HOUR } from '../../../runtime/model/time.js';
import { scratchFolder } from '../../support/environment.js';

const MIDNIGHT = Date.parse('2026-06-02T00:00+03:00');

describe("the secret behind a site's pseudonyms", () => {
  let folder, path, warnings;
  beforeEach(() => {
    folder = scratchFolder();
    path = join(folder, 'presence.key');
    warnings = [];
  });

  function open(rotationDays = 1) {
    const log = { info() {}, warn: (line) => warnings.push(line) };
    const secrets = new Secrets(path, () => ({ timeZone: 'Europe/Kyiv', rotationDays }), log);
    secrets.load();
    return secrets;
  }
  const hexAt = (secrets, time) => secrets.secretAt(time).toString('hex');

  it("outlasts a restart, and ends at the site's midnight", () => {
    const first = hexAt(open(), MIDNIGHT - 23 * HOUR);
    assert.equal(hexAt(open(), MIDNIGHT - 1), first);
    assert.notEqual(hexAt(open(), MIDNIGHT), first);
  });

  it('lasts as many days as is set, but not into a day before its own', () => {
    const first = hexAt(open(3), MIDNIGHT);
    assert.equal(hexAt(open(3), MIDNIGHT + 3 * DAY - 1), first);
    const second = hexAt(open(3), MIDNIGHT + 3 * DAY);
    assert.notEqual(second, first);
    assert.notEqual(hexAt(open(3), MIDNIGHT), second);
  });

  it('is overwritten in place though no batch comes, while the seal stays', () => {
    const secrets = open();
    const old = Buffer.from(secrets.secretAt(MIDNIGHT - 1));
    const { ino } = statSync(path);
    assert.ok(readFileSync(path).includes(old));
    secrets.expire(MIDNIGHT);
    assert.ok(!readFileSync(path).includes(old));
    assert.deepEqual([readdirSync(folder), statSync(path).ino], [['presence.key'], ino]);
    assert.equal(statSync(path).mode & 0o777, 0o600);
    assert.deepEqual(open().sealKey, secrets.sealKey);
  });

  it('starts afresh from a damaged file, and says so', () => {
    writeFileSync(path, 'short');
    assert.equal(hexAt(open(), MIDNIGHT), hexAt(open(), MIDNIGHT));
    assert.equal(warnings.length, 1);
  });

  it('goes on while it cannot be saved, and is saved once it can be', () => {
    path = join(folder, 'missing', 'presence.key');
    const secrets = open();
    const first = hexAt(secrets, MIDNIGHT);
    secrets.expire(MIDNIGHT);
    mkdirSync(join(folder, 'missing'));
    secrets.expire(MIDNIGHT);
    assert.equal(hexAt(open(), MIDNIGHT), first);
    assert.equal(warnings.length, 1);
  });
});
