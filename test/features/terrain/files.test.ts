import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { DiskCache } from '../../../runtime/features/terrain/disk-cache.js';
import { tilesIn } from '../../../runtime/features/terrain/downloads.js';
import { tileAt, tileNamedIn } from '../../../runtime/features/terrain/tiles.js';
import { InputError } from '../../../runtime/model/errors.js';
import { scratchFolder } from '../../support/environment.js';
import { holds } from '../../support/property.js';
import { withSite } from '../../support/site.js';
import { assertNear, hgt, putFile, VOID } from './ground.js';

const zip = (files) => Buffer.from(zipSync(files, { level: 1 }));
const LEVEL = hgt(321);
const [ZIPPED, GZIPPED] = [zip({ 'N48E024.hgt': LEVEL }), gzipSync(LEVEL)];
/** A plane that rises 2 m a sample to the east and falls 3 m to the south, so it is below zero in places. */
const SLOPE = hgt(0, (set) => {
  for (let row = 0; row <= 1200; row++)
    for (let column = 0; column <= 1200; column++) set(row, column, 2 * column - 3 * row);
});
const slopeAt = (north, east) => 2400 * east - 3600 * (1 - north);

describe('terrain files', () => {
  const context = withSite();
  const put = (name, bytes) => putFile(context.site, name, bytes);
  const ask = (...places) => context.site.terrain.elevations(places.map(([lat, lon]) => ({ lat, lon })));
  const upload = (name, bytes) => context.site.terrain.files.add(name, Readable.from([bytes]));
  const listed = async () => (await context.site.terrain.status()).files;

  it('gives the height anywhere on a slope, edges included, in all four hemispheres', async () => {
    const corners = { N48E024: [48, 24], S34W071: [-34, -71], S01E179: [-1, 179], N00W180: [0, -180] };
    for (const name of Object.keys(corners)) put(`${name}.hgt`, SLOPE);
    const share = fc.oneof(
      fc.constantFrom(0, 1),
      fc.nat(1e6).map((millionths) => millionths / 1e6),
    );
    await holds(
      fc.asyncProperty(
        fc.constantFrom(...Object.values(corners)),
        share,
        share,
        async ([south, west], north, east) => {
          // Two of the tiles meet at this corner.
          fc.pre(south + north !== 0 || Math.abs(west + east) !== 180);
          assertNear((await ask([south + north, west + east])).heightsM[0], slopeAt(north, east), 0.001);
        },
      ),
      100,
    );
  });

  it('reads tiles as people download them', async () => {
    const files = {
      'n01e001.HGT': LEVEL,
      'N02E001.hgt.gz': GZIPPED,
      'N03E001.SRTMGL3.hgt.zip': zip({ 'N03E001.hgt': LEVEL }),
      'NASADEM_HGT_n04e001.zip': zip({ 'n04e001.num': Buffer.from('x'), 'n04e001.hgt': LEVEL }),
      'A31/N05E001 (1).hgt': LEVEL,
      'N06E001.hgt.gz': LEVEL,
      'N07E001.hgt.zip': zip({ '__MACOSX/._N07E001.hgt': Buffer.from('x'), 'tiles/N07E001.hgt': LEVEL }),
    };
    for (const [name, bytes] of Object.entries({ ...files, '._N02E001.hgt': 'x', 'notes.txt': 'x' }))
      put(name, bytes);
    const found = await ask(...[1, 2, 3, 4, 5, 6, 7].map((lat) => [lat + 0.5, 1.5]));
    assert.deepEqual([found.heightsM, found.problems], [Array(7).fill(321), []]);
    assert.deepEqual(
      (await listed()).map(({ name, arcSeconds }) => [name, arcSeconds]),
      Object.keys(files)
        .sort()
        .map((name) => [name, 3]),
    );
  });

  it('reads the finer file first, fills its voids from the other, and sees a file change', async () => {
    put(
      'N48E024.SRTMGL1.hgt',
      hgt(111, (set) => set(1800, 1800, VOID), 3601),
    );
    const places = [
      [48.5, 24.5],
      [48.5001, 24.5001],
      [48.5, 24.5 + 1 / 3600],
    ];
    assert.deepEqual((await ask(...places)).heightsM, [null, null, 111]);
    put('N48E024.hgt.gz', GZIPPED);
    assert.deepEqual((await ask(...places)).heightsM, [321, 321, 111]);
    put('N48E024.hgt.gz', gzipSync(hgt(5), { level: 1 }));
    assert.deepEqual((await ask(...places)).heightsM, [5, 5, 111]);
  });

  const BAD: [string, Buffer, RegExp][] = [
    ['N48E024.hgt', LEVEL.subarray(0, 1_000_000), /cut short at 1,000,000 bytes/],
    ['N48E024.hgt.gz', GZIPPED.subarray(0, 900), /cut short/],
    ['N48E024.1.hgt.gz', Buffer.from(GZIPPED).fill(0xff, 500, 600), /damaged|cut short/],
    ['N48E024.hgt.zip', ZIPPED.subarray(0, 900), /zip archive is cut short/],
    ['N48E024.SRTMGL1.hgt.zip', Buffer.from('<!DOCTYPE html><title>Sign in</title>'), /web page/],
    ['N48E024.zip', zip({ 'readme.txt': Buffer.from('x') }), /holds no .hgt file/],
    ['N48E024.tif', Buffer.from('II*\0....'), /GeoTIFF/],
  ];

  it('names each file that it cannot use, and why', async () => {
    for (const [name, bytes] of BAD) put(name, bytes);
    put('mountains.hgt', LEVEL);
    const { heightsM, problems, missingTiles } = await ask([48.5, 24.5]);
    assert.deepEqual([heightsM, missingTiles], [[null], ['N48E024']]);
    for (const [name, , cause] of BAD)
      assert.match(
        problems.find((text) => text.startsWith(`${name}: `)),
        cause,
      );
    assert.match((await listed()).at(-1).problem, /name does not say which tile/);
  });

  it('unpacks an upload, keeps what it had after a bad one, and deletes only what it lists', async () => {
    assert.deepEqual(await upload('M35.zip', zip({ 'M35/N48E024.hgt': LEVEL, 'M35/n49e024.hgt': LEVEL })), [
      'N48E024',
      'N49E024',
    ]);
    const halfBad = zip({ 'N50E024.hgt': LEVEL, 'N51E024.hgt': Buffer.from('x') });
    for (const [name, bytes, cause] of [...BAD, ['M36.zip', halfBad, /cut short/] as const])
      await assert.rejects(
        upload(name, bytes),
        ({ message }) => message.startsWith(name) && cause.test(message),
      );
    assert.deepEqual(readdirSync(join(context.site.options.folder, 'terrain')), [
      'N48E024.hgt',
      'N49E024.hgt',
    ]);

    await assert.rejects(context.site.terrain.files.remove('../fieldstation.db'), { code: 'not_found' });
    await context.site.terrain.files.remove('N49E024.hgt');
    assert.deepEqual((await ask([48.5, 24.5], [49.5, 24.5])).heightsM, [321, null]);
  });

  it('gives a grid from the north-west, over the date line, with its gaps marked', async () => {
    put('S17E179.hgt', SLOPE);
    const grid = (rest) =>
      context.site.terrain.grid({ south: -17, north: -16.5, west: 179.5, columns: 3, rows: 2, ...rest });
    for (const east of [180.5, -179.5]) {
      const { heightsM, missing, missingTiles } = await grid({ east });
      assert.deepEqual(
        [heightsM, missing, missingTiles],
        [[-600, 600, null, -2400, -1200, null], 2, ['S17W180']],
      );
    }
    await assert.rejects(grid({ east: 180, columns: 2000, rows: 2000 }), /limit is 400000/);
    await assert.rejects(grid({ east: 179 }), /spans at most/);
    await assert.rejects(grid({ east: 180, north: -18 }), /north must be above south/);
  });
});

describe('terrain readers', () => {
  it('find every tile by its own name, and no tile that does not exist', () => {
    holds(
      fc.property(fc.integer({ min: -90, max: 89 }), fc.integer({ min: -180, max: 179 }), (south, west) => {
        const { name } = tileAt(south + 0.5, west + 0.5);
        assert.deepEqual(tileNamedIn(`${name.toLowerCase()}.hgt`), { name, south, west });
      }),
    );
    for (const name of ['N90E000', 'N10E180', 'S00E010', 'N48E0245', 'N4E024'])
      assert.equal(tileNamedIn(name), undefined);
  });

  it('give a damaged archive its true content or a clear error', async () => {
    const path = join(scratchFolder(), 'download');
    await holds(
      fc.asyncProperty(
        fc.constantFrom(ZIPPED, GZIPPED),
        fc.integer({ min: -120, max: 120 }),
        fc.nat(255),
        async (whole, at, byte) => {
          const damaged = Buffer.from(whole);
          damaged[(at + whole.length) % whole.length] = byte;
          writeFileSync(path, damaged);
          const read = async () =>
            Buffer.concat(await Readable.from((await tilesIn(path, 'N48E024.gz'))[0].unpack()).toArray());
          await read().then(
            (content) => assert.ok(content.equals(LEVEL)),
            (error) => assert.ok(error instanceof InputError, error),
          );
        },
      ),
      25,
    );
  });

  it('keep their cache within its size', async () => {
    const folder = scratchFolder();
    const cache = new DiskCache(folder, 250);
    for (const key of 'abcdef') await cache.pathOf(key, () => Buffer.alloc(100));
    assert.equal(readdirSync(folder).length, 3);
    await cache.pathOf('f', () => assert.fail('made again'));
  });
});
