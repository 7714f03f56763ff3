import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { buildRegistry } from '../../../runtime/features/aircraft-registry/build-registry.js';
import { MASTER_COLUMNS } from '../../../runtime/features/aircraft-registry/columns.js';
import { readFaaTable } from '../../../runtime/features/aircraft-registry/faa-table.js';
import { LIMITS } from '../../../runtime/features/aircraft-registry/limits.js';
import { Progress } from '../../../runtime/features/aircraft-registry/progress.js';
import { findAircraft } from '../../../runtime/features/aircraft-registry/registry-file.js';
import { listZip, unpack } from '../../../runtime/support/zip.js';
import { MASTER_HEADER, masterFile, masterRow } from '../../../runtime/simulator/faa-registry.js';
import { scratchFolder } from '../../support/environment.js';
import { holds } from '../../support/property.js';
import { master } from './support.js';

async function all(source) {
  const items: any[] = [];
  for await (const item of source) items.push(item);
  return items;
}
const rowsOf = (...chunks) => all(readFaaTable('MASTER.txt', Readable.from(chunks), MASTER_COLUMNS));
const zipOf = (content) => Buffer.from(zipSync({ 'MASTER.txt': content }, { mtime: '2025-01-01' }));

async function build(file, limits = {}) {
  const folder = scratchFolder();
  const [upload, target] = [join(folder, 'upload'), join(folder, 'registry.db')];
  writeFileSync(upload, file);
  const summary = await buildRegistry({
    upload,
    target,
    roomBytes: 1e9,
    limits: { ...LIMITS, ...limits },
    progress: new Progress().cells,
  });
  return { summary, find: (id) => findAircraft(target, id) };
}

describe("the FAA's files", () => {
  it('reads any name, with its stray quotes, wherever a chunk ends', () => {
    const text = fc
      .string({ unit: fc.constantFrom(...'AB "\'É<=;'), minLength: 1, maxLength: 20 })
      .map((name) => name.trim());
    return holds(
      fc.asyncProperty(text, text, fc.nat(1500), async (NAME, STREET, cut) => {
        const file = master(masterRow(0, { NAME, STREET }), masterRow(1));
        const [{ cells, partial }, next] = await rowsOf(file.subarray(0, cut), file.subarray(cut));
        assert.deepEqual(
          [cells.owner ?? '', cells.street ?? '', cells.modeS, partial],
          [NAME, STREET, 'A00001', false],
        );
        assert.equal(next.cells.nNumber, '100AB');
      }),
      100,
    );
  });

  it('notices a cut anywhere inside a row', () =>
    holds(
      fc.asyncProperty(fc.integer({ min: 1, max: masterRow(1).length - 3 }), (kept) =>
        assert.rejects(rowsOf(master(masterRow(0), masterRow(1).slice(0, kept))), /cut short in line 3/),
      ),
      50,
    ));

  it('reads a copy that a spreadsheet saved', async () => {
    const text = 'Registry\nName;N-Number;Serial number;Street\n"ROE; ""AL""";N12;7;1 ELM ST';
    const [{ cells }] = await rowsOf(Buffer.from(`\ufeff${text}`, 'utf16le'));
    assert.deepEqual(cells, { owner: 'ROE; "AL"', nNumber: 'N12', serial: '7', street: '1 ELM ST' });
  });

  it('keeps of an uneven row only what cannot have slipped', async () => {
    const [wide, short, gapped] = await rowsOf(
      master(
        masterRow(0, { STREET: '1 ELM ST, UNIT 2', NAME: 'ROE' }),
        '12,S1,,,,,DOE\r\n',
        '13,S2,,,,POE,2 ELM ST\r\n',
      ),
    );
    assert.deepEqual([wide.cells.owner, wide.cells.city, wide.cells.modeS], ['ROE', undefined, 'A00001']);
    assert.deepEqual(short.cells, { nNumber: '12', serial: 'S1', owner: 'DOE' });
    assert.deepEqual(gapped.cells, { nNumber: '13', serial: 'S2' });
    assert.ok(wide.partial && short.partial && gapped.partial);
  });

  it('never unpacks a changed or cut archive to other content', () => {
    const [content, path] = [masterFile(3), join(scratchFolder(), 'zip')];
    const zip = zipOf(content);
    return holds(
      fc.asyncProperty(fc.nat(zip.length - 1), fc.nat(255), fc.boolean(), async (at, byte, cut) => {
        const changed = cut ? zip.subarray(0, at) : Buffer.from(zip).fill(byte, at, at + 1);
        writeFileSync(path, changed);
        try {
          for (const entry of await listZip(path, changed.length))
            assert.deepEqual(Buffer.concat(await all(unpack(path, entry))), content);
        } catch (error: any) {
          if (error.name !== 'InputError') throw error;
        }
      }),
      150,
    );
  });

  it('finds by serial number, N-number and Mode S code, with the model from the archive', async () => {
    const { summary, find } = await build(
      zipSync({
        'data/master.txt': master(
          masterRow(0, { 'SERIAL NUMBER': '1581F-4XK' }),
          masterRow(1, { 'SERIAL NUMBER': '' }),
        ),
        'data/ACFTREF.txt': Buffer.from('CODE,MFR,MODEL,\r\n0560001,ACME  ,HOVER 2  ,\r\n'),
      }),
    );
    assert.deepEqual([summary.rows, summary.newestActionOn], [2, '2025-03-11']);
    const ids = {
      '1581f4xk': 'serial',
      N100AA: 'nNumber',
      '100aa': 'nNumber',
      'n-100AA': 'nNumber',
      a00001: 'modeS',
      '50000001': 'modeS',
    };
    for (const [id, expected] of Object.entries(ids)) {
      const found = (await find(id)).matches.map(({ by, aircraft }) => [
        by,
        aircraft.nNumber,
        aircraft.model,
        aircraft.expiresOn,
      ]);
      assert.deepEqual(found, [[expected, 'N100AA', 'HOVER 2', '2031-01-31']], id);
    }
    for (const id of ['', '-', '1581F', '%', "' or 1=1 --", '60601FA00001'])
      assert.equal((await find(id)).total, 0, id);
  });

  it('counts all matches, and lists a unique one before those that share a serial number', async () => {
    const sharing = Array.from({ length: 30 }, (_, index) => masterRow(index, { 'SERIAL NUMBER': '7' }));
    const { find } = await build(master(...sharing, masterRow(30, { 'N-NUMBER': '7' })));
    const { total, matches } = await find('7');
    assert.deepEqual([total, matches.length, matches[0].by, matches[1].by], [31, 20, 'nNumber', 'serial']);
  });

  it('counts a rare unreadable row', async () => {
    const { summary } = await build(Buffer.concat([masterFile(200), Buffer.from('12,\xe9\r\n', 'latin1')]));
    assert.deepEqual([summary.rows, summary.skippedRows], [200, 1]);
  });

  it('names what is wrong with a file', async () => {
    const good = masterFile(100);
    const understated = zipOf(good);
    understated.writeUInt32LE(1000, understated.lastIndexOf('PK\x01\x02') + 24);
    for (const [file, cause, limits] of [
      [
        'N-NUMBER,SERIAL-NUMBER,NAME,STREET-MAIL\n1,2,3,4\n',
        /not the FAA's MASTER.txt: it has no header with STREET$/,
      ],
      ['<html>Access denied</html>', /not the FAA's MASTER.txt/],
      [MASTER_HEADER, /no aircraft/],
      [master(masterRow(0, { 'YEAR MFR': '1990.0' })), /1 of the 1 rows .* reformatted/],
      [master(masterRow(0), 'rubbish here\r\n'), /1 of the 2 rows .* line 3 has no N-number/],
      [Buffer.from(good).fill(0, 2000, 2512), /damaged at line 4/],
      [zipOf(good).subarray(0, 900), /archive is cut short/],
      [zipSync({ 'DEREG.txt': good }), /holds no MASTER.txt/],
      [understated, /larger than it states/],
      [zipOf(Buffer.alloc(1e6, ' ')), /more than 200 times its size/],
      [zipOf(good), /unpacks to more than 1 MB/, { bytes: 1000 }],
      [good, /more than 99 rows/, { rows: 99 }],
    ] as any)
      await assert.rejects(build(file, limits), cause);
  });
});
