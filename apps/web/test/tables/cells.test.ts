import { columnsOf, NamedGroups } from '@reachplan/model/tables';
import { describe, expect, it } from 'vitest';
import { previewBulk } from '../../src/features/tables/state/bulk';
import { findDoubts, fromClipboard, toClipboard, underHeaders } from '../../src/features/tables/state/clipboard';
import { paste, planPaste, type Paste } from '../../src/features/tables/state/commands';
import { Notation } from '../../src/features/tables/state/notation';
import { columnOf, connect, rateCard } from './support';

const british = new Notation('en-GB', 'GBP');
const rate = columnOf('rates', 'unit_rate');
const discount = columnOf('terms', 'discount');
const start = columnOf('periods', 'start');

describe('notation', () => {
  it.each([
    ['en-GB', rate, '£1,250.50', 1250.5],
    ['de-DE', rate, '1.250', 1250],
    ['fr-FR', rate, '1 250,5', 1250.5],
    ['en-IN', rate, '20,00,00,000', 200_000_000],
    ['en-GB', discount, '7.3', 0.073],
    ['de-DE', discount, '7,3 %', 0.073],
    ['en-GB', start, '03/04/2027', '2027-04-03'],
    ['en-US', start, '03/04/2027', '2027-03-04'],
    ['en-GB', columnOf('rules', 'max'), '30%', 0.3],
    ['en-GB', columnOf('rules', 'measure'), 'Spend share', 'spend_share'],
  ])('reads and writes back in %s: %#', (locale, column, text, value) => {
    const notation = new Notation(locale, 'GBP');
    expect(notation.read(column, text)).toBe(value);
    expect(notation.read(column, notation.write(column, value))).toBe(value);
  });

  it.each([
    [rate, '1,5', 'decimal point'],
    [rate, '$10', 'Amounts are in GBP'],
    [rate, '8%', 'not a percentage'],
    [rate, '-1', 'cannot be negative'],
    [discount, '150', 'must be from 0% to 100%, not "150"'],
    [start, '04/30/2027', 'must be a date'],
  ])('keeps what it cannot read, with the reason: %#', (column, text, reason) => {
    expect(british.read(column, text)).toEqual({ text, error: expect.stringContaining(reason) });
  });
});

describe('in a dollar firm', () => {
  const american = new Notation('en-US', 'USD');

  it.each(['C$1,000', 'HK$1,000', 'R$ 1,000', '500 kr', 'Rs. 50,000'])('%s is refused', (text) => {
    expect(american.read(rate, text)).toEqual({ text, error: expect.stringContaining('Amounts are in USD') });
  });

  it("its own marks and Excel's accounting zero are read", () => {
    expect(['$5', 'US$5', '5 USD', ' $ -   '].map((text) => american.read(rate, text))).toEqual([5, 5, 5, 0]);
  });

  it('a limit on spend is not a percentage', () => {
    expect(american.read(columnOf('rules', 'max'), '40%', undefined, { measure: 'spend' })).toMatchObject({
      error: expect.stringContaining('spend_share'),
    });
  });
});

describe('the clipboard', () => {
  it('carries awkward text there and back, and marks formulas but not negative numbers', () => {
    const columns = [columnOf('rates', 'note'), columnOf('cross_effects', 'effect')];
    const notes = ['=SUM(A1)', '@home', 'two\nlines\t"quoted"', '"Best" FM', "'=x"];
    const text = toClipboard(
      notes.map((note, id) => ({ id, editable: true, cells: { note, effect: -0.05 } })),
      columns,
      british,
    );
    expect(text).toContain("'=SUM(A1)\t-5%\r\n'@home");
    expect(fromClipboard(text)).toEqual(notes.map((note) => [note, '-5%']));
    expect(fromClipboard('"Best" FM\t\r\n\t2\r\n')).toEqual([
      ['"Best" FM', ''],
      ['', '2'],
    ]);
  });

  it('doubts only what could be read two ways', () => {
    const doubts = (...row: string[]) =>
      findDoubts([row], [rate, discount, start], british.reading).map(({ about }) => about);
    expect(doubts('1,250', '15%', '03/04/2027')).toEqual([]);
    expect(doubts('1,25', '0.15', '04/30/2027')).toEqual(['decimal', 'barePercent', 'dateOrder']);
  });

  it('takes the unit from a row of headers, and never pastes the headers as data', () => {
    const under = (text: string) =>
      underHeaders('terms', fromClipboard(text), [rate, discount, columnOf('terms', 'medium')]);
    expect(under('Discount (%)\n15\n5%')).toEqual({ columns: [discount], rows: [['15%'], ['5%']] });
    expect(under('Unit rate (€)\tMedium\n5\tRadio')).toMatchObject({ rows: [['5 €', 'Radio']] });
    expect(under('Channel\tDiscount (%)\nRadio\t15')).toContain('the header "Channel"');
    expect(under('Medium\nRadio')).toBeUndefined();
  });

  it("takes a vendor's CPM for a price with that basis", () => {
    expect(underHeaders('rates', fromClipboard('Vehicle\tCPM\nTube\t12'), columnsOf('rates'))).toMatchObject({
      columns: [{ name: 'basis' }, { name: 'vehicle' }, rate],
      rows: [['cpm', 'Tube', '12']],
    });
  });

  it('fills a selection with one value, and refuses what is too wide', async () => {
    const { grid, shown } = await connect(rateCard());
    grid.select({ row: 0, column: 6 }, { row: 3, column: 6 });
    expect(planPaste(grid, '1\t'.repeat(6) + '7')).toContain('room for 6');
    paste(grid, planPaste(grid, '9\r\n') as Paste);
    expect(shown('unit_rate')).toEqual([9, 9, 9]);
  });
});

describe('the tables of a year', () => {
  it('have ratings in points, and reach as a share', () => {
    const [rating, target] = [columnOf('rates', 'rating'), columnOf('campaigns', 'target')];
    expect(['3.2', '3.2%'].map((text) => british.read(rating, text))).toEqual([3.2, 3.2]);
    expect(british.read(columnOf('reach_curves', 'reach'), '48%')).toBe(0.48);
    expect(british.read(target, '65%', british.reading, { measure: 'reach' })).toBe(0.65);
  });

  it('take a group for a key, where the column allows one', async () => {
    const { sheet, enter, errors } = await connect(rateCard());
    const groups = [
      { dimension: 'period', group: 'Year', member: 'T1' },
      { dimension: 'medium', group: 'Audio', member: 'Radio' },
    ];
    sheet.setCatalogue({ period: ['T1', 'T2'], medium: ['Radio', 'Press'] }, new NamedGroups(groups));
    enter(0, 'period', 'Year');
    expect(errors()).toEqual([]);
    enter(0, 'medium', 'Audio');
    expect(errors()).toEqual(['"Audio" is a group, and this cell needs a single medium.']);
  });
});

describe('the view', () => {
  it("sorts periods in the firm's order with blanks last, and an edit neither moves nor hides a row", async () => {
    const { grid, shown, enter, saver } = await connect(rateCard());
    grid.setView({ sorts: [{ column: 'period', descending: true }] });
    expect(shown('period')).toEqual(['T2', 'T1', undefined]);
    grid.setView({ sorts: [{ column: 'unit_rate', descending: false }], filters: { medium: new Set(['radio']) } });
    enter(0, 'unit_rate', '99');
    enter(0, 'medium', 'press');
    await saver.run();
    expect([shown('unit_rate'), shown('medium')]).toEqual([
      [99, 55],
      ['Press', 'Radio'],
    ]);
  });
});

describe('a bulk change', () => {
  const line = (id: number, cells: object, editable = true) => ({ id, editable, cells: { medium: 'Radio', ...cells } });
  const change = {
    where: { period: 'T2', medium: 'Radio' },
    column: rate,
    operation: 'percent',
    amount: 0.08,
    decimals: null,
  } as const;

  it('gives a rate for every period a row of its own, unless it has one', () => {
    const lines = [
      line(1, { vehicle: 'A', unit_rate: 10 }),
      line(2, { vehicle: 'A', period: 'T2', unit_rate: 55 }),
      line(3, { vehicle: 'B', unit_rate: 40 }),
      line(4, { vehicle: 'C', period: 'T2', unit_rate: 1 }, false),
      line(5, { vehicle: 'D', period: 'T1', unit_rate: 1 }),
    ];
    const { rows, locked } = previewBulk('rates', lines, lines, change);
    expect(rows.map(({ line, cells }) => [line?.id, cells.period, cells.unit_rate])).toEqual([
      [2, 'T2', 59.4],
      [undefined, 'T2', 43.2],
    ]);
    expect(locked).toBe(1);
  });

  it("of a quarter starts from the year's rate, and moves the quarter's own weeks too", () => {
    const members = { Year: ['W1', 'W2', 'W3'], Q1: ['W1', 'W2'] };
    const groups = new NamedGroups(
      Object.entries(members).flatMap(([group, weeks]) =>
        weeks.map((member) => ({ dimension: 'period', group, member })),
      ),
    );
    const lines = Object.entries({ Year: 100, W2: 200, W3: 300 }).map(([period, unit_rate], id) =>
      line(id, { period, unit_rate }),
    );
    const { rows } = previewBulk('rates', lines, lines, { ...change, where: { period: 'Q1' } }, groups);
    expect(rows.map(({ cells }) => `${cells.period} ${cells.unit_rate}`).sort()).toEqual(['Q1 108', 'W2 216']);
  });

  it('rounds to the currency, but not a price that is finer already', () => {
    const lines = [19.99, 0.004].map((unit_rate, id) => line(id, { period: 'T2', unit_rate }));
    const { rows } = previewBulk('rates', lines, lines, { ...change, amount: 0.25, decimals: 2, keepsPlaces: true });
    expect(rows.map(({ to }) => to)).toEqual([24.99, 0.005]);
  });

  it('rounds halves up, names a value out of range, and counts wider rows', () => {
    const lines = [line(1, { period: 'T2', unit_rate: 1, discount: 0.95 }), line(2, { discount: 0.1 })];
    expect(previewBulk('rates', lines, lines, { ...change, amount: 0.005, decimals: 2 }).rows[0].to).toBe(1.01);
    expect(previewBulk('terms', lines, lines, { ...change, column: discount })).toMatchObject({
      wider: 1,
      fault: { value: 1.026 },
    });
  });
});
