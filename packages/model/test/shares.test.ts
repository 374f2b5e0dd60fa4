import { expect, test } from 'vitest';
import { isPlan, solve } from '../src/index.js';
import { seeded } from './support/random-scenario.js';
import { messages, sum, tablesOf } from './support/scenarios.js';

const SEEDS = Number(process.env.SEEDS ?? 40);

/** Two weeks of four placements, of which the first week may be closed, under one rule with a share. */
function randomCase(seed) {
  const { whole, chance, pick } = seeded(seed);
  const places = ['North TV Prime', 'North TV Day', 'South TV Prime', 'South Radio Day'].map((text) => text.split(' '));
  const lines = ['W1', 'W2'].flatMap((period) =>
    places.map(([segment, medium, slot]) => {
      const [audience, unit_rate] = [whole(1, 9) * 100, whole(2, 9)];
      return { period, segment, medium, slot, audience, unit_rate };
    }),
  );
  const [low, high] = pick([[0.4], [undefined, 0.12], [undefined, 0.5], [0.25, 0.7], [0.5, 0.5], [1 / 3], [1]]);
  const rule = {
    name: 'Share',
    ...pick([
      { medium: 'TV', slot: 'Prime', share_of: 'medium' },
      { medium: 'TV', slot: 'Prime', share_of: 'plan' },
      { segment: 'South', slot: 'Prime', share_of: 'slot' },
      { medium: 'Radio', share_of: 'plan' },
    ]),
    measure: pick(['spend', 'insertions', 'impressions', 'grps', 'reach']),
    per: pick(['none', 'period', 'segment']),
    min: low,
    max: high,
  };
  const actuals = chance(0.4) ? places.map(() => whole(0, 2)) : null;
  return { lines, rule, actuals, budget: whole(8, 25) };
}

const CUSTOMERS = { North: 0.5, South: 0.8 };

function tablesFor({ lines, rule, actuals, budget }) {
  const keys = ({ period, segment, medium, slot }) => ({ period, segment, medium, slot });
  return tablesOf({
    periods: [{ period: 'W1', closed: actuals ? 'yes' : 'no' }, { period: 'W2' }],
    rates: lines,
    profiles: Object.entries(CUSTOMERS).map(([segment, share]) => ({ segment, criterion: 'Age', share })),
    populations: 'segment,population|North,1000|South,7000',
    actuals: (actuals ?? []).map((insertions, at) => ({ ...keys(lines[at]), insertions })),
    bounds: 'max|2',
    budgets: [{ budget }],
    rules: [rule],
    settings: 'key,value|planning,joint|objective,max_reach|gap,0',
  });
}

function keepsShare({ lines, rule, actuals }, buys) {
  const each = (line) =>
    ({ spend: line.unit_rate, insertions: 1, impressions: line.audience })[rule.measure] ??
    line.audience * CUSTOMERS[line.segment];
  const within = (line, axes) => axes.every((axis) => !rule[axis] || rule[axis] === line[axis]);
  const inPart = (line) => within(line, ['segment', 'medium', 'slot']);
  const open = lines.filter((line) => inPart(line) && !(actuals && line.period === 'W1'));
  return [...new Set(open.map((line) => line[rule.per]))].every((value) => {
    const total = (counts) =>
      sum([...lines.keys()], (at) =>
        lines[at][rule.per] === value && counts(lines[at]) ? each(lines[at]) * buys[at] : 0,
      );
    const [part, whole] = [total(inPart), total((line) => within(line, [rule.share_of]))];
    return part >= (rule.min ?? 0) * whole - 1e-9 && part <= (rule.max ?? 1) * whole + 1e-9;
  });
}

function bestOfAll(given) {
  const { lines, actuals, budget } = given;
  const open = [...lines.keys()].slice(actuals ? 4 : 0);
  let best = -Infinity;
  for (let code = 0; code < 3 ** open.length; code++) {
    const buys = (actuals ?? []).concat(open.map((_, digit) => Math.floor(code / 3 ** digit) % 3));
    if (sum(open, (at) => lines[at].unit_rate * buys[at]) > (budget * open.length) / 4) continue;
    const reach = sum(open, (at) => lines[at].audience * CUSTOMERS[lines[at].segment] * buys[at]);
    if (reach > best && keepsShare(given, buys)) best = reach;
  }
  return best;
}

test('a plan under a share is the best of all plans, and where there is none the rule is named', async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const given = randomCase(seed);
    const [best, result] = [bestOfAll(given), await solve(tablesFor(given))];
    const text = `seed ${seed}: ${messages(result.problems)}`;
    expect(result.status, text).toBe(best === -Infinity ? 'infeasible' : 'optimal');
    if (!isPlan(result)) expect(text).toContain('rule "Share"');
    else {
      const open = result.lines.filter(({ period }) => !given.actuals || period === 'W2');
      expect(
        sum(open, ({ reach }) => reach),
        text,
      ).toBeCloseTo(best, 6);
    }
  }
});
