import { expect, it } from 'vitest';
import { splitAtToday } from '../src/planning/plan-campaigns.js';
import { isShortOfMoney } from '../src/planning/shortages.js';
import { readScenario } from '../src/scenario/read-scenario.js';
import { Formulas } from './support/formulas.js';
import { randomYear } from './support/random-year.js';
import { tablesOf } from './support/scenarios.js';
import { YearEnumeration } from './support/year-enumeration.js';

const SEEDS = Number(process.env.SHORTAGE_SEEDS ?? 32);

function isShort(tables, settings) {
  const { scenario } = readScenario(tablesOf(tables), { settings });
  return scenario !== null && isShortOfMoney(splitAtToday(scenario, 0).horizon);
}

it('never calls a pot too small if some plan fits it', () => {
  let refused = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const extra = ['closed periods', 'grps rule', 'campaigns', 'min_spend_if_bought', 'national buys'];
    const features = ['pots', 'flighting', ...extra.filter((_, bit) => seed & (1 << bit))];
    const { tables, settings } = randomYear(seed, { features, plans: 300 });
    const scaled = (share) => ({
      ...tables,
      budgets: tables.budgets.map((row) => ({ ...row, budget: Math.round(row.budget * share) })),
    });
    // The largest budgets that it refuses are those that it is most likely to be wrong about.
    let share = 0;
    for (let step = 0.5; step > 0.01; step /= 2) if (isShort(scaled(share + step), settings)) share += step;
    if (share === 0) continue;
    const tight = scaled(share);
    refused++;
    expect(new YearEnumeration(new Formulas(tight, settings)).allowed.length, `seed ${seed}`).toBe(0);
  }
  expect(refused).toBeGreaterThan(SEEDS / 4);
});
