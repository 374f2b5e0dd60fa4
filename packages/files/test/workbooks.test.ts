import { expect, test } from 'vitest';
import { readScenario } from '../src/index.js';
import { answered, cellsOf, file, input, readClean, workbook, zip } from './support.js';

const JANUARY = 46388;

test("merged cells, formulas' saved values, titles and a totals row", async () => {
  const rows = [
    ['Rate card 2027'],
    [],
    ['Medium', 'Vehicle', 'Audience', 'Unit rate'],
    ['R&B radio', 'One', 1000, { formula: '0.1*3', value: 0.30000000000000004 }],
    [null, { formula: 'UPPER("two")', type: 'str', value: 'TWO' }, '2 000', { value: 5, format: 'money' }],
    [null, null, { formula: 'SUM(C4:C5)', value: 3000 }],
  ];
  expect(await readClean(workbook({ 'Rate card': { rows, merged: ['A1:D1', 'A4:A5'] } }))).toEqual({
    rates: [
      { medium: 'R&B radio', vehicle: 'One', audience: 1000, unit_rate: 0.3 },
      { medium: 'R&B radio', vehicle: 'TWO', audience: 2000, unit_rate: 5 },
    ],
  });
});

test('names that Excel has turned into numbers, dates and times read as they show', async () => {
  const rich = { type: 'inlineStr', xml: '<is><r><t>Ra</t></r><r><t>dio</t></r><rPh><t>guide</t></rPh></is>' };
  const tables = await readClean(
    workbook({
      budgets: [
        ['period', 'budget'],
        ['Jan 2027', 5],
        [{ value: JANUARY + 31, format: 'month' }, 6],
        [2028, 7],
      ],
      rates: [
        ['period', 'medium', 'vehicle', 'slot', 'audience', 'unit_rate'],
        [
          { value: JANUARY, format: 'month' },
          rich,
          { value: 7, format: 'padded' },
          { value: 0.84375, format: 'time' },
          1,
          1,
        ],
        [{ value: JANUARY + 31, format: 'date' }, 'Radio', 98.5, null, 1, 1],
      ],
    }),
  );
  expect(tables.budgets.map(({ period }) => period)).toEqual(['Jan 2027', '2027-02', '2028']);
  expect(tables.rates).toMatchObject([
    { period: 'Jan 2027', medium: 'Radio', vehicle: '007', slot: '20:15' },
    { period: '2027-02', vehicle: '98.5' },
  ]);
});

test.each([
  [false, JANUARY],
  [true, JANUARY - 1462],
])('dates, counted from 1904: %s', async (from1904, value) => {
  const periods = [
    ['period', 'start', 'closed'],
    ['T1', { value, format: 'date' }, true],
  ];
  expect(await readClean(workbook({ periods }, { from1904 }))).toEqual({
    periods: [{ period: 'T1', start: '2027-01-01', closed: true }],
  });
});

test('a percentage is not divided twice', async () => {
  const terms = [['discount (%)'], [{ value: 0.15, format: 'percent' }], [20]];
  expect(await readClean(workbook({ terms }))).toEqual({ terms: [{ discount: 0.15 }, { discount: 0.2 }] });
});

test('an error, an unsaved formula or an accidental date is never a blank or a number', async () => {
  const bounds = [
    ['vehicle', 'max'],
    [{ type: 'e', value: '#N/A' }, { formula: 'B1*2' }],
    ['One', { value: JANUARY, format: 'date' }],
  ];
  const { problems, warnings } = await readScenario(workbook({ bounds, Workings: [['anything']] }));
  expect(problems).toMatchObject([
    { sheet: 'bounds', row: 2, column: 'vehicle', message: expect.stringContaining('#N/A') },
    { row: 2, column: 'max', message: expect.stringContaining('no saved value') },
    { row: 3, column: 'max', message: expect.stringContaining('made it a date') },
  ]);
  expect(warnings).toMatchObject([{ sheet: 'Workings' }]);
});

test("a workbook of one sheet takes its table from the file's name, also in a zip", async () => {
  const { bytes } = workbook({ Sheet1: [['max'], [3]], Sheet2: [] });
  expect(await readClean(zip({ 'bounds.xlsx': bytes, 'products.csv': 'product\nA' }))).toEqual({
    bounds: [{ max: 3 }],
    products: [{ product: 'A' }],
  });
});

test.each([
  [
    'an old or encrypted workbook',
    file('a.xls', [0xd0, 0xcf, 0x11, 0xe0, 0, 0]),
    /old \.xls format, or has a password/,
  ],
  ['a web page that is called .xls', file('rates.xls', '<html><table>'), /Save it as an Excel workbook/],
  ['an OpenDocument sheet', zip({ 'content.xml': '<a/>' }, 'a.ods'), /Save it as an Excel workbook/],
  [
    'a download that was cut short',
    file('a.xlsx', workbook({ bounds: [['max']] }).bytes.subarray(0, 300)),
    /damaged or incomplete/,
  ],
  [
    'a picture',
    file('rates.csv', [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13, 0, 0, 1, 1]),
    /neither text nor/,
  ],
  ['a zip without tables', zip({ 'notes.md': 'Hello' }), /no tables here/],
])('%s is refused by name', async (_, source, message) => {
  expect((await readScenario(source)).problems).toEqual([{ message: expect.stringMatching(message) }]);
});

test.each([
  ['late-night', ['20:15', '25:30']],
  ['spot-lengths', ['00:15', '00:30']],
  ['iso-dates', ['2027-05-03 07:30', '2027-05-03 20:15']],
])('the slots of %s are as they show', async (name, slots) => {
  expect((await readClean(input(name))).rates.map(({ slot }) => slot)).toEqual(slots);
});

test.each(['workbook-without-xl-folder', 'header-merged-across-columns'])('%s reads as a clean one', async (name) => {
  expect((await readClean(input(name))).rates).toEqual([
    { vehicle: 'Harbour FM', audience: 6000, unit_rate: 200 },
    { vehicle: 'Valley Post', audience: 11000, unit_rate: 250 },
  ]);
});

test('a merged header under an upper row keeps its name, and a mapping that had to rename it still fits', async () => {
  const rows = [
    ['Where', null, 'Figures'],
    ['Station', null, 'audience', 'unit_rate'],
    ['One', null, 1, 2],
  ];
  const card = workbook({ rates: { rows, merged: ['A1:B1', 'C1:D1', 'A2:B2', 'A3:B3'] } });
  for (const header of ['Station', 'Where / Station']) {
    const columns = [
      { header, column: 'vehicle' },
      { header: 'Where / Station (column B)', column: null },
    ];
    expect((await readClean(card, { mapping: { sheets: [{ columns }] } })).rates[0].vehicle).toBe('One');
  }
});

test('a 0 that stands in for a formula never worked out is refused', async () => {
  expect((await readScenario(input('formula-saved-as-zero'))).problems).toMatchObject([
    { row: 3, column: 'unit_rate', message: expect.stringContaining('no saved value') },
  ]);
  expect(await readClean(workbook({ bounds: [['max'], [{ formula: '2-2', value: 0 }]] }))).toEqual({
    bounds: [{ max: 0 }],
  });
});

test('hidden rows and sheets are named and left out, until the user asks for them', async () => {
  const source = input('hidden-rows-and-sheets');
  const reading = await readScenario(source);
  expect(cellsOf(reading, 'rates', 'vehicle')).toEqual(['Harbour FM']);
  expect(reading.tables.terms).toBeUndefined();
  expect(reading.warnings).toMatchObject([
    { sheet: 'terms', message: 'The sheet is hidden, so it was not read.' },
    { sheet: 'rates', message: 'Left out as hidden: row 3 ("Valley Post").' },
  ]);
  expect((await readClean(source, { mapping: answered(reading, 'hidden', 'read') })).terms).toEqual([
    { discount: 0.5 },
  ]);
});

test.each([
  [
    { attributes: { 3: 'hidden="1"' }, xml: '<autoFilter><filterColumn/></autoFilter>' },
    /though hidden by a filter: row 3/,
  ],
  [{ attributes: { 3: 'hidden="1" outlineLevel="1"' } }, /though in a folded group: row 3/],
  [{ xml: '<cols><col min="1" max="1" hidden="1"/></cols>' }, /Column A \("max"\) is hidden, and was read/],
])('what is only out of view is read, with a warning: %j', async (view, message) => {
  const reading = await readScenario(workbook({ bounds: { rows: [['max'], [1], [2]], ...view } }));
  expect(cellsOf(reading, 'bounds', 'max')).toEqual([1, 2]);
  expect(reading.warnings).toMatchObject([{ message: expect.stringMatching(message) }]);
});
