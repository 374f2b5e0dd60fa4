import { expect, it } from 'vitest';
import { totalSpend } from '../src/check/figures.js';
import { reviewBeforeSolving } from '../src/explain/before-solving.js';
import { toMoney } from '../src/money.js';
import { checkedPlan } from '../src/planning/candidate.js';
import { splitAtToday } from '../src/planning/plan-campaigns.js';
import { isShortOfMoney } from '../src/planning/shortages.js';
import { readScenario } from '../src/scenario/read-scenario.js';
import { everyChoice } from './support/enumeration.js';
import { seeded } from './support/random-scenario.js';
import { tablesOf } from './support/scenarios.js';
import { threeWeeks } from './support/three-weeks.js';

const SEEDS = Number(process.env.SHORTAGE_SEEDS ?? 40);

/** Few limits, so that the cheapest plan is often one that a tier, a fee or a booked price decides. */
function randomTrading(seed) {
  const { whole, chance, pick } = seeded(seed);
  const lines = ['W1', 'W2', 'W3'].flatMap((period) => ['One', 'Star'].map((vehicle) => ({ period, vehicle })));
  const limit = () => {
    const measure = pick(['spend', 'insertions']);
    return {
      name: 'Limit',
      vehicle: pick(['', 'One']),
      measure,
      least: measure === 'spend' ? whole(20, 220) : whole(1, 2),
    };
  };
  const closed = whole(0, 1);
  const tables = {
    bounds: 'max | 2',
    actuals: lines.slice(0, 2 * closed).map((line) => ({ ...line, insertions: whole(0, 3) })),
    bookings: lines
      .filter(() => chance(0.5))
      .map((line) => ({
        ...line,
        insertions: whole(1, 2),
        price: pick([0, 33.3333, 80, 100, 170]),
        cancel_fee: pick(['', 0, 0.333, 0.9, 1]),
        fees_paid: pick([0, 0, 7]),
      })),
    deals: ['A', 'B', 'C'].slice(0, whole(0, 3)).flatMap((deal) => {
      const terms = {
        deal,
        vendor: pick(['Aurora', 'Boreal']),
        period: pick(['', '', 'H1', 'W3']),
        applies: pick(['all', 'above']),
      };
      return [
        { ...terms, from_spend: whole(0, 200), discount: pick([0, 0.0777, 0.2]) },
        { ...terms, from_spend: whole(201, 500), discount: pick([0.2, 0.33]) },
      ];
    }),
    rules: (chance(0.3) ? [limit()] : []).map(({ least, ...rule }) => ({ ...rule, min: 2 * least, per: 'none' })),
    flighting: (chance(0.5) ? [limit()] : []).map(({ least, ...row }) => ({
      ...row,
      min_on: least,
      max_gap: whole(0, 1),
    })),
  };
  const floor = chance(0.3) ? whole(50, 500) : '';
  return (pot) => {
    const budgets = `period,budget,min_budget | Year,${pot},${floor && ` | H1,,${floor}`}`;
    return readScenario(tablesOf(threeWeeks({ ...tables, budgets }, closed)), {}).scenario;
  };
}

const horizonOf = (scenario) => splitAtToday(scenario, 0).horizon;

it('never sees a conflict in a pot that can just pay for the cheapest plan, and often sees one just below', () => {
  let [tried, seen] = [0, 0];
  for (let seed = 0; seed < SEEDS; seed++) {
    const withPot = randomTrading(seed);
    const ample = horizonOf(withPot(10_000));
    const spends = everyChoice(ample.periods.flatMap(() => [0, 1].map(() => ({ min: 0, max: 2, lot: 0 })))).flatMap(
      (counts) => {
        const insertions = ample.periods.map((_, at) => Float64Array.from(counts.slice(2 * at, 2 * at + 2)));
        const plan = checkedPlan(ample, insertions);
        return plan ? totalSpend([...ample.past, ...plan.figures]) : [];
      },
    );
    const least = toMoney(Math.min(...spends));
    if (least === Infinity || least < 1) continue;
    tried++;
    const tight = withPot(least);
    expect(isShortOfMoney(horizonOf(tight)), `seed ${seed}`).toBe(false);
    expect(reviewBeforeSolving(tight, 0).problems, `seed ${seed}`).toEqual([]);
    seen += Number(isShortOfMoney(horizonOf(withPot(least - 1))));
  }
  expect(tried).toBeGreaterThan(SEEDS / 2);
  expect(seen).toBeGreaterThan(tried / 3);
});
