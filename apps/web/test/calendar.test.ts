import { NamedGroups } from '@reachplan/model/tables';
import { expect, it } from 'vitest';
import { grainWithin, widenedFor } from '../src/features/calendar/drill';
import { bySpan } from '../src/features/tables/state/period-choices';

const months = [
  { name: 'Jan', periods: ['W1', 'W2'] },
  { name: 'Feb', periods: ['W3', 'W4'] },
];
const periods = months.flatMap((month) => month.periods);
const calendar = { periods, weekly: true, months, quarters: [{ name: 'Q1', periods }] };

it('drills from a quarter to its months and from a month to its weeks, and back up', () => {
  const names = [undefined, 'Q1', 'Feb', 'W3'];
  const grains = (showing) => names.map((name) => grainWithin(calendar, 'quarter', name, showing));
  expect(grains('parts')).toEqual(['quarter', 'month', 'week', 'week']);
  expect(grains('whole')).toEqual(['quarter', 'quarter', 'month', 'week']);
  const widened = (showing) => ['week', 'month', 'quarter'].map((by) => widenedFor(calendar, by, 'W3', showing));
  expect(widened('parts')).toEqual(['W3', 'Q1', undefined]);
  expect(widened('whole')).toEqual(['W3', 'Feb', 'Q1']);
});

it("gives a month's tick box its weeks and its own rows, but no row that reaches beyond it", () => {
  const groups = new NamedGroups(
    [...months, ...calendar.quarters].flatMap(({ name, periods }) =>
      periods.map((member) => ({ dimension: 'period', group: name, member })),
    ),
  );
  const values = ['', 'W1', 'W2', 'Jan', 'Q1'].map((label) => ({ label, keys: [label.toLowerCase()] }));
  expect(bySpan(values, months, groups)).toEqual([values[0], values[4], { label: 'Jan', keys: ['w1', 'w2', 'jan'] }]);
});
