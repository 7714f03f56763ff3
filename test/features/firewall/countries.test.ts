import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { CountryDatabase } from '../../../runtime/features/firewall/country-database.js';
import { unpackCountryFile } from '../../../runtime/features/firewall/country-download.js';
import { InputError } from '../../../runtime/model/errors.js';
import { scratchFolder } from '../../support/environment.js';
import { holds } from '../../support/property.js';
import { countriesAs, geoLite, mmdbOf } from './mmdb.js';
import { PROXY, withServedSite } from './rig.js';

const FILE = mmdbOf(countriesAs(geoLite));

/** As MaxMind packs it: in a dated folder. */
function tarOf(files) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'Country_20261201'));
  for (const [name, content] of Object.entries<Buffer | string>(files))
    writeFileSync(join(folder, 'Country_20261201', name), content);
  return execFileSync('tar', ['-cf', '-', '-C', folder, 'Country_20261201']);
}

describe('a country file', () => {
  it("is read in each provider's layout", async () => {
    const layouts = [
      geoLite,
      (code) => ({ registered_country: { iso_code: code } }),
      (code) => ({ country: code, country_name: 'A name' }),
      (code) => ({ country: 'A name', country_code: code, asn: 'AS64496' }),
    ];
    for (const layout of layouts) {
      const database = await CountryDatabase.open(mmdbOf(countriesAs(layout)));
      database.check();
      const codes = ['192.0.2.9', '2001:db8::1', '203.0.113.1'].map((address) => database.countryOf(address));
      assert.deepEqual(codes, ['UA', 'FR', undefined]);
    }
  });

  it('knows no IPv6 address if it holds only IPv4', async () => {
    const database = await CountryDatabase.open(mmdbOf({ '32.1.0.0/16': geoLite('UA') }, { ipVersion: 4 }));
    assert.deepEqual(
      [database.countryOf('32.1.13.184'), database.countryOf('2001:db8::1')],
      ['UA', undefined],
    );
  });

  it('is read or clearly refused, whichever byte is damaged', async () => {
    const tar = tarOf({ 'a.mmdb': FILE }).subarray(0, 1024 + FILE.length);
    await holds(
      fc.asyncProperty(fc.nat(tar.length - 1), fc.nat(255), async (at, byte) => {
        try {
          const database = await CountryDatabase.open(
            await unpackCountryFile(Buffer.from(tar).fill(byte, at, at + 1)),
          );
          database.check();
          assert.match(database.countryOf('2001:db8::1') ?? 'XX', /^[A-Z]{2}$/);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      150,
    );
  });
});

describe('country rules', () => {
  const rig = withServedSite();
  const upload = (file, options?) => rig.attempt('PUT', '/country-file', file, options);
  const choose = (mode, ...codes) => rig.configure({ countries: { mode, codes }, trustedProxies: [PROXY] });
  const visitors = ['192.0.2.1', '198.51.100.1', '2001:db8::1', '203.0.113.1', '192.168.1.1', 'fd00::1'];
  const statuses = () => Promise.all(visitors.map((via) => rig.statusFrom(PROXY, via)));

  it('need a file, which may come as it was downloaded', async () => {
    await assert.rejects(choose('deny', 'FR'), /upload one first/);
    const tar = tarOf({ 'LICENSE.txt': 'Terms', '._Country.MMDB': 'twin', 'Country.MMDB': FILE });
    for (const download of [FILE, gzipSync(FILE), tar, gzipSync(tar)]) {
      const { body } = await upload(download);
      assert.deepEqual(body, { type: 'GeoLite2-Country', builtAt: 1_790_000_000_000, bytes: FILE.length });
    }
  });

  it('name what is wrong with a file, and keep the one they have', async () => {
    await upload(FILE);
    const megabyte = gzipSync(Buffer.alloc(2 ** 20));
    const wrong: [Buffer, RegExp][] = [
      [Buffer.from('network,geoname_id\n'), /not an MMDB file/],
      [Buffer.from('PK\x03\x04rest'), /zip file/],
      [FILE.subarray(0, 500), /cut off/],
      [FILE.subarray(100), /damaged/],
      [gzipSync(FILE).subarray(0, 100), /archive is damaged/],
      [tarOf({ 'a.mmdb': FILE, 'b.mmdb': FILE }), /holds 2/],
      [
        mmdbOf(
          countriesAs(() => ({ asn: 64496 })),
          { type: 'GeoLite2-ASN' },
        ),
        /GeoLite2-ASN file names no countries/,
      ],
      [Buffer.concat(Array(1000).fill(megabyte)), /more than 64 MB/],
    ];
    for (const [file, message] of wrong) assert.match((await upload(file)).body.detail, message);
    assert.equal((await rig.admin('GET', '/check?address=192.0.2.1')).country, 'UA');
  });

  it('deny or allow, and pass private and allowed addresses', async () => {
    await upload(FILE);
    await choose('deny', 'FR');
    assert.deepEqual(await statuses(), [200, 403, 403, 200, 200, 200]);
    await choose('allow', 'FR');
    assert.deepEqual(await statuses(), [403, 200, 200, 403, 200, 200]);
    await rig.admin('POST', '/rules', { action: 'allow', list: '192.0.2.1' });
    assert.equal(await rig.statusFrom(PROXY, '192.0.2.1'), 200);
  });

  it('take no rule and no file that would shut out the administrator', async () => {
    await upload(FILE);
    await choose('allow', 'UA');
    const fromKyiv = { from: PROXY, via: '192.0.2.1' };
    const onlyFrance = rig.settingsWith({ countries: { mode: 'allow', codes: ['FR'] } });
    assert.match(
      (await rig.attempt('PUT', '/settings', onlyFrance, fromKyiv)).body.detail,
      /192.0.2.1 is in UA/,
    );
    assert.equal(
      (await upload(mmdbOf(countriesAs(() => geoLite('FR'))), fromKyiv)).body.code,
      'self_lockout',
    );
    assert.equal((await rig.attempt('DELETE', '/country-file')).status, 409);
  });

  it('outlast a restart, and admit no more if the stored file is damaged', async () => {
    await upload(FILE);
    await choose('allow', 'UA');
    await rig.restart();
    assert.deepEqual(await statuses(), [200, 403, 403, 403, 200, 200]);
    writeFileSync(join(rig.folder, 'countries.mmdb'), 'rot');
    await rig.restart();
    assert.deepEqual(await statuses(), [403, 403, 403, 403, 200, 200]);
    assert.match((await rig.admin('GET', '')).countryFileFault, /not an MMDB file/);
  });
});
