import { expect, test } from 'vitest';
import { forReuse, readBuys, readScenario, withSheets } from '../src/index.js';
import { answered, cellsOf, file, input, readClean, suggested, workbook } from './support.js';

const vendorCard = (sheet, blankRows) =>
  workbook({
    [sheet]: [
      ['Hörfunk Nord: Preisliste'],
      ['Medium', 'Radio'],
      ...Array(blankRows).fill([]),
      ['Sender', 'Zeitschiene', 'Hörer (Tsd.)', 'Januar', 'Februar', 'Code'],
      ['Welle 1', 'Morgen', 1.1, '1.250,50 €', 1300, 'a'],
      ['Welle 2', 'Abend', 80, '-', 700, 'b'],
      ['Summe', null, 81.1, 1250.5, 2000],
      [],
      ['Alle Preise zzgl. MwSt.'],
    ],
  });

const mapping = {
  sheets: [
    {
      sheet: 'Preise 2027',
      table: 'rates',
      headerRow: 12,
      fixed: { medium: 'Radio' },
      columns: [
        { header: 'Sender', column: 'vehicle' },
        { header: 'Zeitschiene', column: 'slot' },
        { header: 'Hörer (Tsd.)', column: 'audience', scale: 1000 },
        { header: 'Januar', column: 'unit_rate', period: '2027-01' },
        { header: 'Februar', column: 'unit_rate', period: '2027-02' },
        { header: 'Code', column: null },
      ],
    },
  ],
};

const rates = [
  { period: '2027-01', medium: 'Radio', vehicle: 'Welle 1', slot: 'Morgen', audience: 1100, unit_rate: 1250.5 },
  { period: '2027-02', medium: 'Radio', vehicle: 'Welle 1', slot: 'Morgen', audience: 1100, unit_rate: 1300 },
  { period: '2027-02', medium: 'Radio', vehicle: 'Welle 2', slot: 'Abend', audience: 80000, unit_rate: 700 },
];

test("a vendor's card is asked about: first its table, then its columns, with suggestions", async () => {
  const card = vendorCard('Preise 2027', 9);
  expect((await readScenario(card)).problems).toMatchObject([{ sheet: 'Preise 2027', question: { kind: 'table' } }]);

  const options = { mapping: { sheets: [{ table: 'rates' }] }, knownNames: { period: ['2027-01', '2027-02'] } };
  const { sheets, problems } = await readScenario(card, options);
  expect(sheets[0].headerRow).toBe(12);
  expect(problems.map(({ question }) => question.kind)).toEqual(Array(6).fill('column'));
  expect(sheets[0].columns.slice(0, 5).map(({ suggestion }) => suggestion)).toEqual(
    mapping.sheets[0].columns.slice(0, 5).map(({ column, period, scale }) => ({ column, period, scale })),
  );
});

test('its months are unpivoted, and each row keeps its number', async () => {
  const { tables, problems } = await readScenario(vendorCard('Preise 2027', 9), { mapping });
  expect(problems).toEqual([]);
  expect(tables.rates).toEqual({ rows: rates, rowNumbers: [13, 13, 14] });
});

test('the mapping still fits once the vendor has renamed the sheet and moved the header', async () => {
  expect(await readClean(vendorCard('Neu', 8), { mapping: JSON.parse(JSON.stringify(mapping)) })).toEqual({ rates });
});

test('an audience and a rate under each month make one row', async () => {
  const rows = [
    [null, 'Jan', null, 'Feb'],
    ['vehicle', 'Audience', 'Rate', 'Audience', 'Rate'],
    ['One', 10, 1, 20, 2],
  ];
  const card = workbook({ rates: { rows, merged: ['B1:C1', 'D1:E1'] } });
  const [{ columns }] = (await readScenario(card)).sheets;
  const accepted = columns.slice(1).map(({ header, suggestion }) => ({ header, ...suggestion }));
  expect(await readClean(card, { mapping: { sheets: [{ columns: accepted }] } })).toEqual({
    rates: [
      { period: 'Jan', vehicle: 'One', audience: 10, unit_rate: 1 },
      { period: 'Feb', vehicle: 'One', audience: 20, unit_rate: 2 },
    ],
  });
});

test('an unknown column can be ignored on purpose', async () => {
  const bounds = file('bounds.csv', 'max,Checked by\n3,Buying');
  expect(await readClean(bounds, { mapping: { ignoreColumns: ['checked by'] } })).toEqual({ bounds: [{ max: 3 }] });
});

test('a file whose columns fit just one table is read as that table, with a warning', async () => {
  const { tables, warnings } = await readScenario(file('export 3.csv', 'vehicle,audience,unit_rate\nOne,1,2'));
  expect(Object.keys(tables)).toEqual(['rates']);
  expect(warnings).toHaveLength(1);
});

test.each([
  [{ decimal: ',' }, 'mapping.decimal must be one of point, comma.'],
  [{ sheet: [] }, 'mapping.sheet is unknown. Did you mean "sheets"?'],
  [
    { sheets: [{ columns: [{ header: 'A' }] }] },
    "mapping.sheets[0].columns[0].column must be a table's column, or null.",
  ],
  [{ sheets: [{ fixed: { budget: '1' } }] }, 'The bounds table has no column budget.'],
  [{ sheets: [{ columns: [{ header: 'min', column: 'max' }] }] }, '"min" and "max" both give max. Ignore one of them.'],
])('the mapping %j is refused', async (mapping, message) => {
  expect((await readScenario(file('bounds.csv', 'min,max\n1,2'), { mapping })).problems).toMatchObject([{ message }]);
});

test("typed-in lines may keep a plan's other columns, but need their insertions", async () => {
  const { buys, problems } = await readBuys(file('mine.csv', 'vehicle,insertions,spend,reach\nOne,3,10,20\nTwo,,1,1'));
  expect(buys[0]).toEqual({
    period: '',
    segment: '',
    medium: '',
    vehicle: 'One',
    slot: '',
    product: '',
    insertions: 3,
  });
  expect(problems).toMatchObject([{ sheet: 'mine.csv', row: 3, column: 'insertions' }]);
});

test('a saved layout keeps "in thousands" for new months', async () => {
  const { sheets } = await readScenario(input('metro-q1'), { mapping: await suggested(input('metro-q1')) });
  const saved = JSON.parse(JSON.stringify({ sheets: sheets.map((sheet) => sheet.mapping) }));
  const { rates } = await readClean(input('metro-q2'), { mapping: forReuse(saved) });
  expect(rates.slice(0, 2)).toMatchObject([
    { period: 'Apr 2027', audience: 500_000, unit_rate: 9500 },
    { period: 'May 2027', audience: 510_000, unit_rate: 9501 },
  ]);
});

test.each([
  ['Preise 2028', mapping],
  ['Neu', forReuse(mapping)],
])('bare months on the card %s are asked about', async (name, saved) => {
  const card = vendorCard(name, 9);
  const reading = await readScenario(card, { mapping: saved });
  expect(reading.problems).toMatchObject([{ question: { kind: 'year' } }]);
  for (const [answer, period] of [
    ['2028', '2028-01'],
    ['keep', '2027-01'],
  ]) {
    expect((await readClean(card, { mapping: answered(reading, 'year', answer, saved) })).rates[0].period).toBe(period);
  }
});

test('a mapped header that the sheet lacks is named, with the nearest that it has', async () => {
  const columns = [
    { header: 'Price', column: 'unit_rate' },
    { header: 'Region', column: 'segment' },
  ];
  const { problems, warnings } = await readScenario(file('rates.csv', 'audience,Price (net)\n1,2'), {
    mapping: { sheets: [{ columns }] },
  });
  expect(problems[0].message).toBe(
    'There is no header "Price", which is mapped to unit_rate. Did you mean "Price (net)"?',
  );
  expect(warnings).toMatchObject([{ message: 'There is no header "Region", which is mapped to segment.' }]);
});

const sheetOf = (vehicle) => [
  ['vehicle', 'audience', 'unit_rate'],
  [vehicle, 1, 2],
];

test('several sheets feed one table, and a finding names the sheet of each row', async () => {
  const reading = await readScenario(workbook({ Radio: sheetOf('A'), Press: sheetOf('B'), Terms: [['Net of tax']] }), {
    mapping: { sheets: [{ table: 'rates', sheetNameAs: 'medium' }] },
  });
  expect(cellsOf(reading, 'rates', 'medium')).toEqual(['Radio', 'Press']);
  const [first, row] = reading.tables.rates.rowNumbers;
  expect(withSheets(reading, [{ table: 'rates', row, message: `Rows ${first} and ${row} disagree.` }])).toEqual([
    { table: 'rates', sheet: 'Press', row: 2, message: 'Rows 2 of "Radio" and 2 of "Press" disagree.' },
  ]);
});

test("a layout for one month's sheet gives another month's sheet its own period", async () => {
  const columns = [{ header: 'vehicle', column: 'vehicle' }];
  const reading = await readScenario(workbook({ 'Apr 2027': sheetOf('A'), 'May 2027': sheetOf('A') }), {
    mapping: { sheets: [{ sheet: 'Jan 2027', table: 'rates', columns, fixed: { period: '2027-01' } }] },
    knownNames: { period: ['2027-01', '2027-04', '2027-05'] },
  });
  expect(cellsOf(reading, 'rates', 'period')).toEqual(['2027-04', '2027-05']);
});

test('a month takes the year that stands over it', async () => {
  const card = workbook({
    Card: [
      [null, null, 2027, 2028],
      ['vehicle', 'audience', 'Dec', 'Jan'],
      ['A', 1, 2, 3],
    ],
  });
  const mapping = await suggested(card, { knownNames: { period: ['2027-01', '2027-12'] } });
  expect(cellsOf(await readScenario(card, { mapping }), 'rates', 'period')).toEqual(['2027-12', 'Jan 2028']);
});

test.each([
  [['2027-01', '2027-02'], '2028-01'],
  [['Jan', 'Feb'], 'Jan 2028'],
])('beside the periods %j, a sheet called "Jan" is asked about', async (period, next) => {
  const card = workbook({ Jan: [['Rates 2028'], ...sheetOf('A')] });
  const saved = forReuse({ sheets: [{ sheet: 'Jan', table: 'rates', sheetNameAs: 'period' }] });
  const reading = await readScenario(card, { mapping: saved, knownNames: { period } });
  const { rates } = await readClean(card, {
    mapping: answered(reading, 'year', '2028', saved),
    knownNames: { period },
  });
  expect(rates[0].period).toBe(next);
});
