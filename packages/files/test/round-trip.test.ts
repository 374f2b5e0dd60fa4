import { checkCell, columnInRow, columnsOf, TABLE_NAMES } from '@reachplan/model/tables';
import fc from 'fast-check';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readScenario, scenarioWorkbook, scenarioZip, tableCsv, templateWorkbook } from '../src/index.js';
import { CASE_STUDY, file, readClean, workbook } from './support.js';

const AWKWARD = [
  '=SUM(A1)',
  '@home',
  '+1',
  '-5',
  "'=quoted",
  "'plain",
  '="007"',
  '007',
  '1e5',
  '2027-01',
  '03/04/2027',
  'TRUE',
  '1,250',
  'a;b',
  'say "hi"',
  'a, "b"',
  'two\nlines',
  'two\r\nWindows lines',
  '<b>&amp;',
  '_x0041_',
  '__proto__',
  'constructor',
  'Вода 水 👍',
  '#N/A',
];

const FORMS = {
  workbook: async (tables) => file('scenario.xlsx', await scenarioWorkbook(tables, { title: 'Plan' })),
  zip: async (tables) => file('scenario.zip', await scenarioZip(tables)),
};
const asTables = (rows) => Object.fromEntries(Object.entries(rows).map(([name, rows]) => [name, { rows }]));

function cellOf(column) {
  const { min = -1e6, max = 1e12 } = column;
  switch (column.type) {
    case 'name':
    case 'text':
      return fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'grapheme', minLength: 1, maxLength: 8 }));
    case 'choice':
      return fc.constantFrom(...column.choices);
    case 'boolean':
      return fc.boolean();
    case 'date':
      return fc
        .integer({ min: -30_000, max: 40_000 })
        .map((day) => new Date(day * 86_400_000).toISOString().slice(0, 10));
    default:
      return fc
        .oneof(
          fc.integer({ min, max }),
          fc.double({ min, max, noNaN: true }),
          fc.nat(99_999).map((n) => n / 1000),
        )
        .map((n) => n || 0);
  }
}

/** Rows in canonical form, each with at least its note. */
const rowOf = (table) =>
  fc
    .record(Object.fromEntries(columnsOf(table).map((column) => [column.name, cellOf(column)])), { requiredKeys: [] })
    .map((raw) => {
      const cells = columnsOf(table).map((column) => [
        column.name,
        checkCell(columnInRow(table, column, raw), raw[column.name]).value,
      ]);
      return {
        note: 'kept',
        ...Object.fromEntries(cells.filter(([, value]) => value !== null && value !== undefined)),
      };
    });
const scenarios = fc
  .subarray([...TABLE_NAMES], { minLength: 1, maxLength: 4 })
  .chain((names) =>
    fc.record(Object.fromEntries(names.map((name) => [name, fc.array(rowOf(name), { minLength: 1, maxLength: 5 })]))),
  );

describe.each(Object.entries(FORMS))('a %s', (_, write) => {
  test('gives the case study back, with nothing to warn of', async () => {
    const rows = await readClean(CASE_STUDY);
    const written = await write(asTables(rows));
    expect(await readClean(written)).toEqual(rows);
    expect((await readScenario(written)).warnings).toEqual([]);
  });

  test('gives awkward names back', async () => {
    const rows = { products: AWKWARD.map((product) => ({ product })) };
    expect(await readClean(await write(asTables(rows)))).toEqual(rows);
  });

  test('gives any tables back', async () => {
    const property = fc.asyncProperty(scenarios, async (rows) => {
      expect(await readClean(await write(asTables(rows)))).toEqual(rows);
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });
});

test('no name becomes a formula', async () => {
  const products = { rows: [{ product: '=SUM(A1)' }, { product: '@home' }] };
  expect(tableCsv('products', products)).toBe(
    "\ufeffproduct,first_period,last_period,note\r\n'=SUM(A1),,,\r\n'@home,,,\r\n",
  );
  const parts = Object.values(unzipSync(await scenarioWorkbook({ products }, { title: '=1+1' }))).map((part) =>
    strFromU8(part),
  );
  expect(parts.join('')).toContain('>=SUM(A1)</t>');
  expect(parts.join('')).not.toContain('<f>');
});

test("the template has help and the firm's names, and reads as a scenario that is not filled in", async () => {
  const names = { period: ['Q1', 'Q2'], product: ['Motor'], segment: ['North'], medium: ['Radio'] };
  const bytes = await templateWorkbook({ title: 'Template', names });
  const { sheets, warnings } = await readScenario(file('template.xlsx', bytes));
  expect(warnings).toEqual([]);
  expect(sheets.flatMap(({ table }) => table ?? []).sort()).toEqual(
    TABLE_NAMES.filter((name) => name !== 'baseline').sort(),
  );
  expect(sheets[0].preview.flat().join(' ')).toContain('Everything that can be bought');
  expect(sheets.at(-1).preview[1]).toEqual(['Q1', 'Motor', 'North', 'Radio']);
  const periods = [{ period: 'Q1' }, { period: 'Q2' }];
  expect(await readClean(file('template.xlsx', bytes))).toEqual({
    periods,
    budgets: periods,
    products: [{ product: 'Motor' }],
  });
});

describe('damaged input is read or refused, and never throws', () => {
  const edits = fc.array(
    fc.tuple(
      fc.nat(),
      fc.nat(3),
      fc.oneof(fc.constantFrom(...'",;\t\r\n<>/&=#0\0'), fc.string({ unit: 'binary', maxLength: 2 })),
    ),
    { minLength: 1, maxLength: 5 },
  );
  const damage = (original, changes) =>
    changes.reduce((bytes, [place, length, text]) => {
      const at = place % bytes.length;
      return Buffer.concat([bytes.subarray(0, at), Buffer.from(text), bytes.subarray(at + length)]);
    }, original);
  const sheet = {
    rows: [
      ['period', 'start', 'closed'],
      ['T1', { value: 46388, format: 'date' }, true],
      [null, '3 May 2027', 'no'],
    ],
    merged: ['A2:A3'],
  };
  const book = workbook({ periods: sheet }).bytes;
  const parts = Object.entries(unzipSync(book));

  test.each([
    [
      'text',
      (changes) =>
        file(
          'rates.csv',
          damage(
            Buffer.from('Title\nvehicle,audience,unit_rate\n"A, B",1.5,"1,250"\nC,2,3\nTotal,3.5,1253\n'),
            changes,
          ),
        ),
    ],
    ['zip', (changes) => file('a.xlsx', damage(book, changes))],
    [
      'XML',
      (changes) => {
        const [name, part] = parts[changes[0][0] % parts.length];
        return file('a.xlsx', zipSync({ ...Object.fromEntries(parts), [name]: damage(part, changes) }));
      },
    ],
  ])('%s', async (_, damaged) => {
    const property = fc.asyncProperty(edits, async (changes) => {
      const { tables, problems } = await readScenario(damaged(changes));
      if (problems.length > 0) return;
      expect(Object.keys(tables)).toHaveLength(1);
      for (const [name, { rows, rowNumbers }] of Object.entries(tables)) {
        expect(rowNumbers).toHaveLength(rows.length);
        for (const column of columnsOf(name)) {
          for (const row of rows)
            expect(checkCell(column, row[column.name])).toEqual({ value: row[column.name] ?? null });
        }
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 500 });
  });
});
