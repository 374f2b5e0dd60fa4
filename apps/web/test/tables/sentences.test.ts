import { columnsOf, NamedGroups, type Row } from '@reachplan/model/tables';
import { describe, expect, test } from 'vitest';
import { gapsIn } from '../../src/features/brief/gaps';
import { FORMS, type SentenceTable } from '../../src/features/tables/sentences/forms';
import { blanksIn, sentenceFor } from '../../src/features/tables/sentences/parts';

const periods = ['W1', 'W2', 'W3', 'W4', 'W5'];
const groups = new NamedGroups(['W1', 'W2'].map((member) => ({ dimension: 'period', group: 'Jan', member })));
const around = { unit: 'week', currency: 'GBP', periods, groups, products: ['Tea'], media: ['TV'], vendors: [] };

const partsOf = (table: SentenceTable, row: Row, whole = false) =>
  sentenceFor(table, FORMS[table], row, around, () => whole);

function read(table: SentenceTable, row: Row): string {
  const words = partsOf(table, row).map((part) => {
    if (typeof part === 'string') return part;
    const cell = row[part.column] ?? null;
    const chosen = part.choices?.find(([offered]) => offered === cell)?.[1];
    return `[${chosen ?? (cell === null ? part.empty : part.percent ? `${Number(cell) * 100}%` : cell)}]`;
  });
  return words.join('');
}

describe('sentences', () => {
  test('a campaign says what it aims for, and no more', () => {
    const row = { product: 'Tea', measure: 'reach', target: 0.65, first_period: 'W2', last_period: 'W4' };
    expect(read('campaigns', row)).toBe('[Reach] [65%] of people for [Tea] at least [once], from [W2] to [W4].');
    expect(read('campaigns', { product: 'Tea', target: 900, segment: 'North', frequency: 3 })).toBe(
      '[Deliver exposures:] [900] for [Tea], from [the start] to [the end], in [North]. Frequency: [3].',
    );
  });

  test("a blank `per` reads as its table's default, and a share as a percentage", () => {
    expect(read('rules', { measure: 'spend', medium: 'TV', max: 0.4, share_of: 'plan' })).toBe(
      'Keep [spend] in [TV] for [all products] during [the whole plan], [for each week], between [0] and [40%] of the total for [the plan].',
    );
    expect(read('flighting', { max_gap: 0 })).toContain('[for each product], [always on].');
  });

  const shapes: [SentenceTable, Row][] = [
    ['campaigns', { measure: 'reach' }],
    ['campaigns', { measure: 'grps' }],
    ['flighting', {}],
    ['flighting', { max_gap: 0 }],
    ['rules', {}],
    ['deals', {}],
  ];
  test.each(shapes)('every cell of %s %o has one blank, which shows once it is filled', (table, row) => {
    const columns = columnsOf(table).flatMap(({ name }) => (name === FORMS[table].name ? [] : name));
    const shown = (cells: Row, whole?: boolean) => blanksIn(partsOf(table, cells, whole)).map(({ column }) => column);
    expect(shown(row, true).sort()).toEqual(columns.toSorted());
    for (const column of columns) expect(shown({ [column]: 1, ...row })).toContain(column);
  });

  test("steady delivery follows a campaign's length, unless the share is the planner's own", () => {
    const started = FORMS.campaigns.starters(around)['Add a campaign'];
    const follow = (before: Row, edit: Row) => FORMS.campaigns.follow!(before, { ...before, ...edit }, around);
    expect(started).toEqual({ product: 'Tea', measure: 'reach', min_period_share: 0.178 });
    expect(follow(started, { last_period: 'Jan' })).toEqual({ min_period_share: 0.445 });
    expect(follow({ ...started, min_period_share: 0.1 }, { last_period: 'Jan' })).toEqual({});
    const backToFront = { ...started, first_period: 'W4', last_period: 'W2' };
    expect(follow(backToFront, { last_period: 'W5' })).toEqual({ min_period_share: 0.445 });
  });
});

test('a brief whose people would be miscounted is not complete', () => {
  const entered = {
    products: [{ product: 'Tea' }, { product: 'Jam' }],
    populations: [{ universe: 100 }, { product: 'Tea', population: 120 }, { segment: 'North', universe: 150 }],
    rates: [{ segment: 'North' }, { segment: 'South' }],
    campaigns: [{ campaign: 'Launch' }],
  };
  expect(gapsIn(entered, groups).map(({ message }) => message)).toEqual([
    'Tea is for more people than the market has.',
    'Say how many people Jam is for.',
    'Say how many people South has.',
    expect.stringContaining('would count twice'),
  ]);
});
