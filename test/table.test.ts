import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InputError } from '../runtime/model/errors.js';
import { nameColumn } from '../runtime/support/table/column.js';
import { numberColumn } from '../runtime/support/table/numbers.js';
import { MAX_TABLE_BYTES, Table } from '../runtime/support/table/table.js';
import { TIME_COLUMN } from '../runtime/support/table/times.js';
import { holds } from './support/property.js';

const name = nameColumn(['name', 'label'], 40);
const level = numberColumn(['level'], -999, 999, /dB$/);
const COLUMNS = { name, level };
const TIME = 1581248844015;

const read = (content, columns: any = COLUMNS) => new Table(Buffer.from(content), 'a.csv').read<any>(columns);
const valueOf = (heading, column, cell) => read(`${heading}\n"${cell}"`, { value: column }).rows[0].value;
const refuses = (work, message) => assert.throws(work, { name: 'InputError', message });

describe('tables', () => {
  const plain = 'name,level\nÅ 1,-74.5\nb,3\n';
  for (const [form, content] of Object.entries({
    'a byte-order mark and CRLF': `\uFEFF${plain.replaceAll('\n', '\r\n')}`,
    'bare carriage returns': plain.replaceAll('\n', '\r'),
    'UTF-16 with tabs': Buffer.from(`\uFEFF${plain.replaceAll(',', '\t')}`, 'utf16le'),
    'semicolons and decimal commas': 'name;level\nÅ 1;−74,5\nb;3,0',
    'a declared separator': 'sep=^\nname^level\nÅ 1^-74.5\nb^3',
    'titles, blank rows and padding': 'Level, by "name\n,,\n,name,level,\n,Å\u00a01,-74.5,\n\n,b,3,\n,,,\n\n',
    'other headings, order and columns': ' LEVEL (dB) ,"Long\nnote",Label\n"-74,5 dB","x, ""y""", Å 1\n3,,b',
    'a repeated header': 'name,level\nÅ 1,-74.5\n\uFEFFname,level\nb,3',
  }))
    it(`reads ${form}`, () => {
      const { rows, skipped } = read(content);
      assert.deepEqual(rows, [
        { name: 'Å 1', level: -74.5 },
        { name: 'b', level: 3 },
      ]);
      assert.deepEqual(skipped, []);
    });

  it('skips each bad row by its line, and reads those below it', () => {
    const { rows, lines, skipped } = read(
      [
        'Title',
        'name,level',
        '"two',
        'lines",1',
        '"open,2',
        'é,3',
        '',
        'c,-74,5',
        '"d",4',
        'e',
        '#N/A,1',
        '1.23457E+11,1',
        `${'x'.repeat(20_000)},1`,
        'f,0x10',
        'g,"5',
      ].join('\r\n'),
    );
    assert.deepEqual(
      rows.map((row) => row.name),
      ['é', 'd'],
    );
    assert.deepEqual(lines, [6, 9]);
    const expected = {
      3: /line break/,
      5: /stray quote/,
      8: /3 cells, but the header has 2/,
      10: /level is empty/,
      11: /error value/,
      12: /rounded by a spreadsheet/,
      13: /longer than/,
      14: /"0x10" is not a number/,
      15: /stray quote/,
    };
    assert.deepEqual(
      skipped.map(({ line }) => String(line)),
      Object.keys(expected),
    );
    for (const { line, reason } of skipped) assert.match(reason, expected[line]);
  });

  it('names what is wrong with a whole file', () => {
    refuses(() => read(' \n'), 'a.csv is empty');
    refuses(() => read('a,1\nb,2'), /no header row: start it with name, level/);
    refuses(() => read('x\nname;depth\na;1'), /no column for level: line 2 names "name", "depth"/);
    refuses(() => read('name,level,Level\na,1,2'), /more than one column named level/);
    refuses(() => read('PK\x03\x04…'), /workbook/);
    refuses(() => read(Buffer.from('name,level\né,1', 'latin1')), /^a.csv: Line 2 is not UTF-8/);
    refuses(() => read(Buffer.alloc(MAX_TABLE_BYTES + 1)), /more than 64 MB/);
    refuses(() => read(`name,level${'\na'.repeat(1_000_000)}`), /more than 1000000 lines/);
  });

  it('reads a number when it has one meaning within its range', () => {
    for (const cell of [
      '-74,125',
      '-74.125',
      '(74.125)',
      '74,125-',
      '－７４．１２５',
      "'-74.125",
      '-7,4125E+01',
    ])
      assert.equal(valueOf('level', level, cell), -74.125, cell);
    const wide = numberColumn(['level'], 0, 1e9, /m$/);
    for (const cell of ['1,234,567.5', '1.234.567,5', '1 234 567,5', '1’234’567.5', '12,34,567.5'])
      assert.equal(valueOf('level', wide, cell), 1234567.5, cell);
    refuses(() => valueOf('level', wide, '1,500'), /could be 1500 or 1.5/);
    refuses(() => valueOf('level', level, '4.500.003.948'), /decimal mark for a thousands separator/);
    for (const cell of ['1,2,3', '1.2.3', '7 4', '(-3)', 'NaN', 'Infinity'])
      refuses(() => valueOf('level', wide, cell), /is not a number/);
  });

  it('reads times', () => {
    for (const [heading, cell] of [
      ['time_ms', '1,581,248,844,015'],
      ['Time (ms)', '1,581248844015E+12'],
      ['Time (s)', '1581248844,015'],
      ['timestamp', '1581248844.015'],
      ['timestamp', '1581248844015000'],
      ['time_ms', '2020-02-09T11:47:24.015Z'],
      ['time', '2020-02-09 06:17:24,015 -05:30'],
      ['Time (UTC)', '2020/2/9 11:47:24.015'],
    ])
      assert.equal(valueOf(heading, TIME_COLUMN, cell), TIME, cell);
    assert.equal(valueOf('time_ms', TIME_COLUMN, '250'), 250);
    const { rows } = read('time_ms\n1.58125E+12\n1.581250001E+12', { time: TIME_COLUMN });
    assert.deepEqual(rows, [{ time: 1581250000000 }, { time: 1581250001000 }]);
  });

  it('refuses a time that is damaged or in doubt, and says why', () => {
    for (const [heading, cell, cause] of [
      ['time_ms', '1.58125E+12', /Line 2: time_ms "1.58125E\+12" was rounded by a spreadsheet/],
      ['time_ms', '1581248844', /looks like seconds/],
      ['time_s', '1581248844015', /looks like milliseconds/],
      ['time', '43870.49125', /spreadsheet's days/],
      ['time', '02/09/2020 11:47:24', /day and month/],
      ['time', '2020-02-09 11:47:24', /no time zone/],
      ['time_utc', '2020-02-09 11:47', /no seconds/],
      ['time', '2020-02-30T11:47:24Z', /not a real date/],
      ['time', '47:24.0', /not a date and time/],
    ] as const)
      refuses(() => valueOf(heading, TIME_COLUMN, cell), cause);
  });

  it('reads back any rows in any locale', () => {
    const row = fc.record({
      time: fc.integer({ min: 1e12, max: 4e12 }),
      name: fc.stringMatching(/^[a-zї][a-z0-9 ,;|"'ї]{0,12}[a-z]$/),
      level: fc.integer({ min: -999_000, max: 999_000 }).map((thousandths) => thousandths / 1000),
    });
    const formats = ['en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'en-IN'].map(
      (locale) => new Intl.NumberFormat(locale),
    );
    holds(
      fc.property(
        fc.array(row, { minLength: 1, maxLength: 5 }),
        fc.constantFrom(...formats),
        fc.constantFrom(',', ';', '\t'),
        fc.shuffledSubarray(['time', 'name', 'level', 'extra'], { minLength: 4 }),
        (rows, format, delimiter, order) => {
          const cell = (value = '') => {
            const text = typeof value === 'number' ? format.format(value) : value;
            return text.includes(delimiter) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
          };
          const lines = [order, ...rows.map((values) => order.map((key) => cell(values[key])))];
          const text = lines.map((cells) => cells.join(delimiter)).join('\r\n');
          assert.deepEqual(
            read(text, { ...COLUMNS, time: TIME_COLUMN }).rows,
            rows.map((values) => ({ ...values })),
          );
        },
      ),
    );
  });

  it('loses no good row to a damaged one', () => {
    const junk = fc.string({ unit: fc.constantFrom(...'",;\t -.1aé\0'), maxLength: 12 });
    holds(
      fc.property(junk, (damage) => {
        const { rows, lines } = read(`name,level\na,1\n${damage}\nb,2\n"c",3`);
        assert.deepEqual(
          rows.filter((_, index) => lines[index] !== 3).map((row) => row.level),
          [1, 2, 3],
        );
      }),
    );
  });

  it('throws nothing but InputError', () => {
    holds(
      fc.property(
        fc.constantFrom('', 'time,level\n'),
        fc.oneof(fc.uint8Array(), fc.string()),
        (start, rest) => {
          try {
            read(Buffer.concat([Buffer.from(start), Buffer.from(rest as any)]), { level, time: TIME_COLUMN });
          } catch (error) {
            assert.ok(error instanceof InputError, String(error));
          }
        },
      ),
    );
  });
});
