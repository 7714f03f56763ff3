import assert from 'node:assert/strict';
import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Pairing } from '../../runtime/features/cloud/pairing.js';
import { Site } from '../../runtime/features/site.js';
import { scratchFolder } from '../support/environment.js';
import { holds } from '../support/property.js';
import { addTo, reading } from '../support/site.js';

const CLOUD = 'wss://cloud.example';

describe('the vault', () => {
  let folder, site, warnings;
  async function open(options = {}) {
    await site?.close();
    [site, warnings] = [undefined, []];
    site = await Site.open({ folder, log: { info() {}, warn: (line) => warnings.push(line) }, ...options });
  }
  async function loadPairing() {
    const pairing = new Pairing(site, CLOUD);
    await pairing.load();
    return pairing;
  }
  beforeEach(() => void ([folder, site] = [scratchFolder(), undefined]));
  afterEach(() => site?.close());

  it('opens only what it sealed, unaltered and for the same purpose', async () => {
    await open();
    const { vault } = site;
    holds(
      fc.property(fc.string({ unit: 'grapheme' }), fc.nat(), (text, place) => {
        const sealed = vault.seal(text, 'test');
        assert.equal(vault.open(sealed, 'test'), text);
        assert.notEqual(vault.seal(text, 'test'), sealed);
        assert.throws(() => vault.open(sealed, 'other'), { code: 'sealed' });
        const bytes = Buffer.from(sealed.replace('sealed:', ''), 'base64url');
        bytes[place % bytes.length] ^= 1;
        assert.equal(vault.tryOpen(`sealed:${bytes.toString('base64url')}`, 'test'), undefined);
        assert.equal(vault.tryOpen(text, 'test'), undefined);
      }),
      50,
    );
  });

  it('leaves neither a secret nor the key in the bytes of the database', async () => {
    await open();
    const pairing = await loadPairing();
    await pairing.accept('token-of-the-cloud');
    await site.publicView.configure({
      ...site.publicView.settings,
      title: 'Open valley',
      secret: 'secret-of-turnstile',
    });
    await site.accounts.ensureAdmin('password-of-admin');
    const totp = await site.accounts.secondFactor.enrol('admin');
    const keyFile = join(folder, 'credentials.key');
    const secrets = [
      'password-of-admin',
      totp.secret,
      'token-of-the-cloud',
      'secret-of-turnstile',
      pairing['saved'].claimKey,
      readFileSync(keyFile, 'utf8'),
    ];

    const files = readdirSync(folder).filter((name) => /\.db(-wal)?$/.test(name));
    const bytes = Buffer.concat(files.map((name) => readFileSync(join(folder, name))));
    assert.ok(bytes.includes('Open valley'));
    assert.deepEqual(
      secrets.filter((secret) => bytes.includes(secret)),
      [],
    );
    assert.equal(statSync(keyFile).mode & 0o777, 0o600);
  });

  it('says that the key is lost, keeps everything, and reads the secrets again once it is back', async () => {
    await open();
    await (await loadPairing()).accept('token');
    await addTo(site.store, reading('cbor:1', Date.now(), { level: 3 }));
    const [keyFile, aside] = [join(folder, 'credentials.key'), join(folder, 'aside')];
    renameSync(keyFile, aside);

    await open();
    assert.equal((await loadPairing()).grant, undefined);
    assert.match(
      warnings.join('\n'),
      /credentials\.key is not the one[^]*cloud link was saved under another/,
    );
    assert.ok(site.store.entities.get('cbor:1'));

    renameSync(aside, keyFile);
    await open();
    assert.equal((await loadPairing()).grant?.token, 'token');
  });

  it('takes the key from a named file or as text, and does not replace a named file that has gone', async () => {
    const secretKeyFile = join(scratchFolder(), 'station.key');
    await open({ secretKeyFile });
    const sealed = site.vault.seal('kept', 'test');
    assert.ok(!readdirSync(folder).includes('credentials.key'));

    await assert.rejects(
      open({ secretKeyFile: `${secretKeyFile}.gone` }),
      /station\.key\.gone: there is no such file/,
    );
    await assert.rejects(open({ secretKey: 'short' }), /shorter than 32 characters/);
    const secretKey = readFileSync(secretKeyFile, 'utf8');
    writeFileSync(secretKeyFile, `\uFEFF${secretKey}\r\n`);
    for (const choice of [{ secretKey }, { secretKeyFile }]) {
      await open(choice);
      assert.deepEqual([site.vault.open(sealed, 'test'), warnings], ['kept', []]);
    }
  });
});
