import { describe, expect, it } from 'vitest';
import { readAmount, readBlock } from '../src/features/flowchart/state/amounts';
import { blocksOf, columnsOf, lanesOf } from '../src/features/flowchart/state/bands';
import { burstAt, clear, move, paste, togglePins } from '../src/features/flowchart/state/blocks';
import { chartOf, through } from '../src/features/flowchart/state/chart';
import { Draft } from '../src/features/flowchart/state/draft';
import { figuresOf, isAllBooked } from '../src/features/flowchart/state/figures';
import { record, redo, startHistory, undo } from '../src/features/flowchart/state/history';
import { outlineOf, rowsOf } from '../src/features/flowchart/state/outline';
import { readEdits, writeEdits } from '../src/features/flowchart/state/stored-edits';
import { typeAmount } from '../src/features/flowchart/state/typing';
import { Notation } from '../src/features/tables/state/notation';

const line = (medium, vendor, vehicle, more) => ({
  ...{ product: 'Tea', medium, vendor, vehicle, slot: '', segment: '', unit: 'SPOTS', offered: 1, pinned: -1 },
  ...{ insertions: 0, booked: 0, bookedPrice: 0, actualSpend: 0, impressionsEach: 1000, grpsEach: 1, ...more },
});
const columns = (count) => through(0, count - 1).map((at) => ({ name: `W${at + 1}`, first: at, last: at }));
const chart = chartOf({
  periods: columns(6).map(({ name }) => ({ period: name, closed: name === 'W1' })),
  rows: [
    line('TV', 'Aurora', 'One', { costEach: 100, insertions: [0, 4, 4, 0, 2, 0], pinned: [-1, -1, -1, -1, 2, -1] }),
    line('TV', 'Aurora', 'Two', { costEach: 10, insertions: [0, 10, 0, 0, 0, 0], offered: [1, 1, 1, 1, 1, 0] }),
    line('Video', 'Clips', 'Clips', {
      costEach: 20,
      unit: 'IMPRESSIONS',
      insertions: [5, 5, 0, 0, 0, 0],
      actualSpend: [90, 0, 0, 0, 0, 0],
    }),
  ],
});
const saved = new Draft(chart);
const [one, two, clips] = chart.lines;
const rows = rowsOf(outlineOf(chart.lines, 'product'), 3);
const row = (label) => rows.find((each) => each.label === label);
const weeks = (draft, of) => through(0, 5).map((period) => draft.insertions(of, period));
const pinsOf = (draft) => draft.buys(draft.pinned()).map((buy) => `${buy.vehicle} ${buy.period} ${buy.insertions}`);
const cells = (top, left, bottom = top, right = left) => ({ top, left, bottom, right });

describe('rows and columns', () => {
  it('counts a folded cell as booked only if all its lines are, in all its periods', () => {
    const booked = chartOf({
      periods: columns(2).map(({ name }) => ({ period: name, closed: false })),
      rows: [
        line('TV', 'Aurora', 'One', { costEach: 100, insertions: 4, booked: 4 }),
        line('Video', 'Clips', 'Clips', { costEach: 20, unit: 'IMPRESSIONS', insertions: 5, booked: [5, 3] }),
      ],
    });
    const upTo = (last) => isAllBooked(new Draft(booked), booked.lines, { name: '', first: 0, last });
    expect([upTo(0), upTo(1)]).toEqual([true, false]);
  });

  it('folds by product, medium and vendor, with no row for a vendor of one line', () => {
    expect(rows.map(({ label, depth }) => `${depth} ${label}`)).toEqual([
      '0 Tea',
      '1 TV',
      '2 Aurora',
      '3 One',
      '3 Two',
      '1 Video',
      '2 Clips',
    ]);
  });

  it('adds spend up with what really ran, and never adds spots to impressions', () => {
    const halves = [
      { first: 0, last: 2 },
      { first: 3, last: 5 },
    ];
    expect(figuresOf(saved, chart.lines, halves, 'spend')).toEqual({ amounts: [1090, 200], total: 1290, addsUp: true });
    expect(figuresOf(saved, chart.lines, halves, 'insertions').addsUp).toBe(false);
    expect(figuresOf(saved, [clips], halves, 'insertions').total).toBe(10_000);
  });

  it('sums periods by month and by quarter', () => {
    const months = [['W1', 'W2'], ['W3'], ['W4'], ['W5', 'W6']].map((periods, at) => ({ name: `M${at + 1}`, periods }));
    const periods = months.flatMap((month) => month.periods);
    const quarters = [periods.slice(0, 4), periods.slice(4)].map((own, at) => ({ name: `Q${at + 1}`, periods: own }));
    const calendar = { periods, weekly: true, months, quarters };
    const sums = (grain) => figuresOf(saved, chart.lines, columnsOf(calendar, grain).columns, 'spend').amounts;
    expect([sums('month'), sums('quarter')]).toEqual([
      [690, 400, 0, 200],
      [1090, 200],
    ]);
  });

  it('prints every week once, and breaks between months', () => {
    const ends = [3, 7, 12, 16, 20, 25, 29, 33, 38, 42, 46, 52];
    const blocks = blocksOf(
      columns(53),
      ends.map((last) => ({ last })),
      14,
    );
    expect(blocks.map(({ length }) => length)).toEqual([13, 13, 13, 14]);
    expect(blocks.flat()).toEqual(columns(53));
    expect(blocksOf(columns(30), [], 14).flat()).toEqual(columns(30));
  });

  it('keeps campaigns that overlap in separate lanes, cut to the columns on the page', () => {
    const campaigns = [
      [0, 1],
      [0, 9],
      [2, 5],
      [6, 7],
    ].map(([first, last]) => ({ first, last }));
    expect(lanesOf(campaigns, columns(8).slice(4))).toEqual([
      [{ first: 0, last: 3 }],
      [
        { first: 0, last: 1 },
        { first: 2, last: 3 },
      ],
    ]);
  });
});

describe('typing', () => {
  const typed = (label, period, measure, amount) => saved.with(typeAmount(saved, row(label), period, measure, amount));

  it('rounds to whole insertions, and pins the cell', () => {
    expect(pinsOf(typed('One', 3, 'spend', 260))).toEqual(['One W4 3', 'One W5 2']);
    expect(weeks(typed('Clips', 3, 'insertions', 12_400), clips)[3]).toBe(12);
  });

  it("keeps a folded row's mix, or takes that of the nearest period in which it runs", () => {
    const doubled = typed('TV', 1, 'spend', 1040);
    expect([one, two].map((each) => doubled.insertions(each, 1))).toEqual([8, 24]);
    expect(pinsOf(typed('TV', 3, 'spend', 300))).toEqual(['One W4 3', 'One W5 2']);
  });

  it('is no edit once the saved figure is back', () => {
    const draft = typed('One', 1, 'insertions', 9);
    expect(draft.with(typeAmount(draft, row('One'), 1, 'insertions', 4)).edits.size).toBe(0);
  });

  it.each([
    ['One', 0, 'spend', 100, 'W1 is closed'],
    ['Two', 5, 'spend', 100, 'cannot be bought in W6'],
    ['Tea', 1, 'insertions', 7, 'different units'],
    ['One', 1, 'insertions', 1e12, 'more than a plan can buy'],
  ])('refuses %s in period %i of %s', (label, period, measure, amount, reason) => {
    expect(typeAmount(saved, row(label), period, measure, amount)).toContain(reason);
  });

  it('reads figures as the user writes them, and says what is wrong with others', () => {
    const [english, german] = [new Notation('en-GB', 'GBP'), new Notation('de-DE', 'EUR')];
    expect(['£1,200', '1.1k', '2M', ''].map((text) => readAmount(english, 'spend', text))).toEqual([
      1200, 1100, 2e6, 0,
    ]);
    expect(readAmount(german, 'spend', '1.200,5')).toBe(1200.5);
    for (const text of ['-5', '5%', '$5', 'five']) expect(readAmount(english, 'spend', text)).toBeTypeOf('string');
    expect(readAmount(english, 'grps', '£5')).toContain('is money');
    expect(readBlock(english, 'spend', '1\t2\r\n3\t#N/A\r\n')).toContain('Row 2, column 2');
  });
});

describe('moving a burst', () => {
  it('moves every line beneath a row, and pins the whole burst', () => {
    const burst = burstAt(saved, [one, two], 2);
    expect(burst).toEqual({ left: 1, right: 2 });
    const moved = saved.with(move(saved, [one, two], burst, 1));
    expect([weeks(moved, one), weeks(moved, two)]).toEqual([
      [0, 0, 4, 4, 2, 0],
      [0, 0, 10, 0, 0, 0],
    ]);
    expect(pinsOf(moved)).toContain('One W3 4');
    expect(moved.with(move(moved, [one, two], { left: 2, right: 3 }, -1)).edits.size).toBe(0);
  });

  it.each([
    [one, 1, 2, -1, 'into W1, which is closed'],
    [clips, 0, 1, 1, 'ran in W1'],
    [one, 1, 2, 2, 'already runs in W5'],
    [one, 4, 4, 2, 'past the end'],
    [two, 1, 1, 4, 'cannot be bought in W6'],
  ])('moves nothing if an insertion would be lost (%#)', (of, left, right, by, reason) => {
    expect(move(saved, [of], { left, right }, by)).toContain(reason);
  });
});

describe('blocks of cells', () => {
  it('pastes over lines and not their sums, and counts the cells that it must leave', () => {
    const block = [
      [0, 9999],
      [100, 700],
      [0, 100],
    ];
    const { changes, refusals } = paste(saved, rows, cells(2, 0), 'spend', block);
    expect(saved.buys(changes)).toMatchObject([{ vehicle: 'One', period: 'W2' }]);
    expect(weeks(saved.with(changes), one)[1]).toBe(7);
    expect(refusals).toEqual([expect.stringContaining('W1 is closed')]);
  });

  it('fills the selection with one figure, and refuses a block that does not fit', () => {
    const { changes } = paste(saved, rows, cells(3, 2, 3, 5), 'insertions', [[3]]);
    expect(weeks(saved.with(changes), one)).toEqual([0, 4, 3, 3, 3, 3]);
    expect(paste(saved, rows, cells(3, 5), 'spend', [[1, 2]])).toContain('2 columns');
    expect(paste(saved, rows, cells(6, 1), 'spend', [[1], [2]])).toContain('2 rows');
  });

  it('clears only open periods', () => {
    expect(weeks(saved.with(clear(saved, [clips], cells(0, 0, 0, 5))), clips)).toEqual([5, 0, 0, 0, 0, 0]);
    expect(clear(saved, [clips], cells(0, 0))).toContain('W1 is closed');
  });

  it("pins cells as they are, and releases them and the saved plan's pins", () => {
    const pinned = saved.with(togglePins(saved, [one], cells(0, 2, 0, 4)));
    expect([pinsOf(pinned), pinned.changed()]).toEqual([['One W3 4', 'One W4 0', 'One W5 2'], []]);
    const released = pinned.with(togglePins(pinned, [one], cells(0, 2, 0, 4)));
    expect([pinsOf(released), weeks(released, one)]).toEqual([[], weeks(saved, one)]);
  });
});

describe('keeping edits', () => {
  const draft = saved.with([
    { line: two, period: 2, edit: 6 },
    { line: one, period: 4, edit: null },
  ]);

  it('undoes and redoes, and a new edit ends what could be redone', () => {
    const undone = undo(record(startHistory(saved), draft));
    expect(undone.draft).toBe(saved);
    expect(redo(undone).draft).toBe(draft);
    expect(record(undone, saved.with([{ line: one, period: 1, edit: 1 }])).future).toEqual([]);
  });

  it('reads them back, and counts those that fit no cell', () => {
    expect(readEdits(chart, writeEdits(draft))).toEqual({ draft, lost: 0 });
    expect(readEdits(chart, writeEdits(draft).replace('Two', 'Three')).lost).toBe(1);
    expect(readEdits(chart, '{"a":').draft.edits.size).toBe(0);
  });
});
