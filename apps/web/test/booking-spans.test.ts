import { expect, it } from 'vitest';
import { moveEnd, periodsIn, spanChoices } from '../src/features/orders/spans';

const weeks = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => `W${from + at}`);
const periods = weeks(1, 52).map((period, at) => ({ period, closed: at < 15 }));
const groups = Object.entries({
  Jan: weeks(1, 4),
  Apr: weeks(14, 17),
  May: weeks(18, 22),
  Q1: weeks(1, 13),
  Q2: weeks(14, 25),
  Q3: weeks(26, 39),
  Sales: ['W20', 'W48'],
  H1: weeks(1, 26),
  H2: weeks(27, 52),
  Year: weeks(1, 52),
}).map(([name, members]) => ({ name, periods: members }));
const choices = spanChoices(periods, groups);

it('offers the groups that are a run of open periods, the widest first', () => {
  expect(choices.groups.map(({ name }) => name)).toEqual(['Year', 'H1', 'H2', 'Q2', 'Q3', 'Apr', 'May']);
  expect(choices.shortcuts.map(({ name }) => name)).toEqual(['Year', 'H1', 'H2', 'Q2', 'Q3']);
});

it('books from the first open period of one end to the last of the other', () => {
  expect(periodsIn(choices, { from: 'H1', to: 'May' })).toEqual(weeks(16, 22));
  expect(periodsIn(choices, { from: 'W25', to: 'Q3' })).toEqual(weeks(25, 39));
  expect(periodsIn(choices, { from: 'W15', to: 'Q3' })).toEqual([]);
});

it('never lets the ends cross', () => {
  expect(moveEnd(choices, { from: 'Apr', to: 'May' }, 'to', 'Q3')).toEqual({ from: 'Apr', to: 'Q3' });
  expect(moveEnd(choices, { from: 'Apr', to: 'May' }, 'from', 'Q3')).toEqual({ from: 'Q3', to: 'Q3' });
});
