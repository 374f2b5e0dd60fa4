import { describe, expect, test } from 'vitest';
import { calendarOf, findSpan, NamedGroups, spansBy } from '../src/index.js';

const day = (start, days) => new Date(Date.parse(start) + days * 86_400_000).toISOString().slice(0, 10);

function calendar(count, { start = '2027-01-04', days = 7, dated = true, spans = {} } = {}) {
  const periods = Array.from({ length: count }, (_, at) => ({
    period: `W${at + 1}`,
    start: dated ? day(start, days * at) : null,
    end: dated ? day(start, days * at + days - 1) : null,
  }));
  const rows = Object.entries(spans).flatMap(([group, [first, last]]) =>
    periods.slice(first - 1, last).map(({ period }) => ({ dimension: 'period', group, member: period })),
  );
  return calendarOf(periods, new NamedGroups(rows));
}

const sizes = (spans) => spans.map(({ name, periods }) => `${name}: ${periods.length}`);

describe('quarters', () => {
  test('are the groups that are named like them or are as long, with a fourteenth week in a year of 53', () => {
    const spans = {
      Year: [1, 53],
      Summer: [20, 32],
      Q1: [1, 13],
      Q2: [14, 26],
      Harvest: [27, 39],
      'FY27 Q4': [40, 53],
    };
    expect(sizes(calendar(53, { spans }).quarters)).toEqual(['Q1: 13', 'Q2: 13', 'Harvest: 13', 'FY27 Q4: 14']);
  });

  test('need no dates if groups give the months', () => {
    const spans = { Jan: [1, 4], Feb: [5, 8], Mar: [9, 13], Apr: [14, 17], 'Q1 2027': [1, 13], 'Q2 2027': [14, 17] };
    expect(sizes(calendar(17, { spans, dated: false }).quarters)).toEqual(['Q1 2027: 13', 'Q2 2027: 4']);
  });

  test('are three months in turn if the groups leave a period out, or the year starts in mid-month', () => {
    const { quarters } = calendar(52, { start: '2027-02-15', spans: { Q1: [1, 13] } });
    expect(sizes(quarters)).toEqual([
      'Feb to Apr 2027: 11',
      'May to Jul 2027: 13',
      'Aug to Oct 2027: 13',
      'Nov 2027 to Jan 2028: 13',
      'Feb 2028: 2',
    ]);
  });
});

test('without months every grain gives the periods', () => {
  const undated = calendar(20, { dated: false });
  expect(undated).toMatchObject({ months: [], quarters: [] });
  expect(spansBy(undated, 'quarter').map(({ name }) => name)).toEqual(undated.periods);
});

test('fortnights are not called weeks', () => {
  expect([calendar(26, { days: 14 }).weekly, calendar(26).weekly]).toEqual([false, true]);
});

test('a name is found at its finest grain, in any case', () => {
  const year = calendar(52, { start: '2027-02-15' });
  expect(findSpan(year, 'feb 2028')).toEqual({ name: 'Feb 2028', grain: 'month', periods: ['W51', 'W52'] });
  expect([findSpan(year, 'w3').grain, findSpan(year, 'Easter')]).toEqual(['week', undefined]);
});
