import { describe, expect, test } from 'vitest';
import { readScenario } from '../src/index.js';
import { CASE_STUDY, file, filesIn, readClean, zip } from './support.js';

const CLEAN = 'period,vehicle,audience,unit_rate\nT1,El País €,1250000,12.5\nT2,007,3000,1250.75\n';
const RATES = [
  { period: 'T1', vehicle: 'El País €', audience: 1250000, unit_rate: 12.5 },
  { period: 'T2', vehicle: '007', audience: 3000, unit_rate: 1250.75 },
];
const utf16 = (text) => Buffer.from(text, 'utf16le');
const read = (name, text, options = {}) => readScenario(file(name, text), options);

test.each(
  Object.entries({
    clean: CLEAN,
    semicolons: CLEAN.replaceAll(',', ';'),
    tabs: CLEAN.replaceAll(',', '\t'),
    'a sep= line': `sep=;\n${CLEAN.replaceAll(',', ';')}`,
    'UTF-8 with a BOM': `\ufeff${CLEAN}`,
    'UTF-16 with a BOM': utf16(`\ufeff${CLEAN}`),
    'UTF-16 without one': utf16(CLEAN),
    'big-endian UTF-16': utf16(`\ufeff${CLEAN}`).swap16(),
    'big-endian UTF-16 without a BOM': utf16(CLEAN).swap16(),
    'Windows-1252': Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'),
    'Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
    'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    'mixed line ends': CLEAN.replace('\n', '\r\n').trimEnd(),
    'title rows': `Rates, by vehicle\nPeriod:,FY27\n\n${CLEAN}`,
    'empty rows and columns': CLEAN.replaceAll('\n', ',,\n \n,,,\n'),
    'a totals row': `${CLEAN}Total,,1253000,1263.25\n`,
    'a totals row with a mean': `${CLEAN},Grand total,1253000,631.63\n`,
    'a totals row that is out of date': `${CLEAN}TOTAL,,5,\n`,
    subtotals: CLEAN.replace('\nT2', '\nT1 total,,1250000,12.5\nT2'),
    'a footnote': `${CLEAN}\nPrices exclude VAT\n`,
    'a repeated header': CLEAN.replace('\nT2', '\nperiod,vehicle,audience,unit_rate\nT2'),
    'headers in any case and spacing': CLEAN.replace(/.*/, ' PERIOD ,Vehicle,Audience ,Unit  Rate (€)'),
    'quotes after spaces': CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(',', ', '),
    'decimal commas': 'period;vehicle;audience;unit_rate\nT1;El País €;1.250.000;12,50 €\nT2;007;3.000;1.250,75 €\n',
    'Indian grouping':
      'period,vehicle,audience,unit_rate\nT1,El País €,"12,50,000",₹12.50\nT2,="007","3,000","₹1,250.75"\n',
  }),
)('reads %s', async (_, content) => {
  expect(await readClean(file('Rates.CSV', content))).toEqual({ rates: RATES });
});

test('the case study is the same from a folder, and from a zip as a German Excel on a Mac saves it', async () => {
  const german = Object.entries(filesIn(CASE_STUDY)).flatMap(([name, text]) => [
    [`Plan 2027/${name}`, `Titel;;\r\n\r\n${text.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2')}`],
    [`__MACOSX/Plan 2027/._${name}`, '\0\x05\x16\x07'],
  ]);
  const clean = await readClean(CASE_STUDY);
  expect(clean.profiles).toHaveLength(1920);
  expect(await readClean(zip(Object.fromEntries(german)))).toEqual(clean);
});

test('percentages, dates, and yes and no', async () => {
  const files = {
    'terms.csv': 'medium,Discount %,commission\nRadio,15,7.3%\nPress,5%,0.1',
    'periods.csv': 'period,start,end,closed\n2027-04,03/04/2027,30/04/2027,Y',
    'settings.csv': 'Setting;Value\nRoll unspent;Ja\ngap;0,5%\nObjective;Max reach',
  };
  expect(await readClean(zip(files))).toEqual({
    terms: [
      { medium: 'Radio', discount: 0.15, commission: 0.073 },
      { medium: 'Press', discount: 0.05, commission: 0.1 },
    ],
    periods: [{ period: '2027-04', start: '2027-04-03', end: '2027-04-30', closed: true }],
    settings: [
      { key: 'roll_unspent', value: true },
      { key: 'gap', value: 0.005 },
      { key: 'objective', value: 'max_reach' },
    ],
  });
});

test('another encoding is doubted, and can be named', async () => {
  const bytes = Buffer.concat([Buffer.from('product\n'), Buffer.from([0xc2, 0xee, 0xe4, 0xe0])]);
  expect((await read('products.csv', bytes)).warnings[0].message).toMatch(/Windows-1252/);
  expect(await readClean(file('products.csv', bytes), { mapping: { encoding: 'windows-1251' } })).toEqual({
    products: [{ product: 'Вода' }],
  });
});

describe('what is ambiguous', () => {
  test.each([
    ['period,budget\nT1,"1,250"', 1250, 1.25],
    ['period;budget\nT1;1,250', 1250, 1.25],
    ['period;budget\nT1;1.125', 1.125, 1125],
    ['period,budget\nT1,20.000', 20, 20000],
  ])('%j is asked about, and the answer settles it', async (text, point, comma) => {
    const { problems } = await read('budgets.csv', text);
    expect(problems).toMatchObject([{ sheet: 'budgets.csv', row: 2, column: 'budget', question: { kind: 'decimal' } }]);
    for (const [decimal, budget] of Object.entries({ point, comma })) {
      expect(await readClean(file('budgets.csv', text), { mapping: { decimal } })).toEqual({
        budgets: [{ period: 'T1', budget }],
      });
    }
  });

  test('a plain decimal in a comma-separated file is not', async () => {
    expect(await readClean(file('budgets.csv', 'budget\n1\n'))).toEqual({ budgets: [{ budget: 1 }] });
    expect(await readClean(file('budgets.csv', 'period,budget\nT1,1.125'))).toMatchObject({
      budgets: [{ budget: 1.125 }],
    });
  });

  test('only one reading may suit the column', async () => {
    expect(await readClean(file('bounds.csv', 'max;min\n1,250;1'))).toEqual({ bounds: [{ max: 1250, min: 1 }] });
  });

  test('another file settles it only if it is of the same kind, and says so', async () => {
    const budgets = 'period;budget\nT1;1.250';
    const alike = await readScenario(zip({ 'budgets.csv': budgets, 'terms.csv': 'medium;discount\nRadio;0,5' }));
    expect(alike.tables.budgets.rows[0].budget).toBe(1250);
    expect(alike.warnings[0].message).toBe('"1.250" was read as 1250 (decimal comma), as in terms.csv.');
    const unlike = await readScenario(zip({ 'budgets.csv': budgets, 'terms.csv': 'medium,discount\nRadio,0.5' }));
    expect(unlike.problems[0].question.kind).toBe('decimal');
  });

  test('a column that mixes marks settles nothing', async () => {
    const { problems } = await read('budgets.csv', 'period;budget\nA;1,5\nB;2.5\nC;1,250');
    expect(problems).toMatchObject([{ row: 4, question: { kind: 'decimal' } }]);
  });

  test('03/04/2027', async () => {
    const text = 'period,start\nT1,03/04/2027';
    expect((await read('periods.csv', text)).problems[0].message).toMatch(/3 April 2027 \(day first\) or 4 March 2027/);
    expect(await readClean(file('periods.csv', text), { mapping: { dateOrder: 'mdy' } })).toMatchObject({
      periods: [{ start: '2027-03-04' }],
    });
  });
});

describe('a name that is "Total"', () => {
  test('is not made of a label with no figures', async () => {
    expect(await readClean(file('bounds.csv', 'vehicle,max\nOne,4\nTotal,'))).toEqual({
      bounds: [{ vehicle: 'One', max: 4 }],
    });
  });

  test('survives among other names', async () => {
    const tables = await readClean(
      zip({
        'rates.csv': 'medium,vehicle,audience,unit_rate\nTV,One,10,5\nTV,Total,10,5',
        'bounds.csv': 'medium,vehicle,max\nTV,One,4\n,Total,4',
        'products.csv': 'product\nShell\nTotal',
        'rules.csv': 'name,measure,max\nA,spend,1\nB,spend,2\nTotal,spend,3',
      }),
    );
    expect(Object.values(tables).map((rows) => rows.length)).toEqual([2, 2, 2, 3]);
  });

  test('survives when the firm uses it, even where the figures add up', async () => {
    const goals = file('goals.csv', 'product,weight\nShell,1\nTotal,1');
    expect((await readScenario(goals)).warnings).toMatchObject([
      { row: 3, message: 'Left out as a total: row 3 ("Total").' },
    ]);
    expect((await readClean(goals, { knownNames: { product: ['total'] } })).goals).toHaveLength(2);
  });
});

describe('problems', () => {
  test('all come at once, by file, row and column', async () => {
    const { problems, warnings } = await readScenario(
      zip({
        'rates.csv': 'Rates\n\nvehicel,audience,unit_rate\nA,many,-1\n\nB,#REF!,5%',
        'budgets.csv': 'period\nT1',
        'bound.csv': 'max\n1',
      }),
    );
    expect(problems.map(({ sheet, row, column }) => [sheet, row, column].join(' ')).sort()).toEqual([
      'budgets.csv 1 budget',
      'rates.csv 3 vehicel',
      'rates.csv 4 audience',
      'rates.csv 4 unit_rate',
      'rates.csv 6 audience',
      'rates.csv 6 unit_rate',
    ]);
    expect(problems.find(({ column }) => column === 'vehicel').message).toMatch(/Did you mean "vehicle"/);
    expect(warnings).toMatchObject([{ sheet: 'bound.csv', message: expect.stringContaining('Did you mean "bounds"') }]);
  });

  test.each([
    ['period,budget\nT1,1,250', /"250" is in a column that has no header/],
    ['period,budget\nT1,5\n"T2,6\nT3,7', /quotation mark is not closed/],
    ['period,budget,Budget\nT1,5,6', /is not a column|both give budget/],
    ['period,Budget (000)\nT1,5', /not a column of budgets. Did you mean "budget"/],
    ['period,budget,__proto__\nT1,5,6', /"__proto__" is not a column/],
    ['', /empty/],
  ])('%j is refused', async (text, message) => {
    expect((await read('budgets.csv', text)).problems[0].message).toMatch(message);
  });

  test('two files for one table are refused', async () => {
    const { problems } = await readScenario(zip({ 'a/rates.csv': CLEAN, 'b/Rates (1).csv': CLEAN }));
    expect(problems).toMatchObject([{ table: 'rates', message: expect.stringContaining('are both the rates table') }]);
  });

  test('a path that leads nowhere is named', async () => {
    expect((await readScenario('no/such/place')).problems).toEqual([
      { message: 'There is no file or folder at no/such/place.' },
    ]);
  });
});
