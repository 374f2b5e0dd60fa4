import { solve } from '@reachplan/model';
import { timeFigure } from '../lib/figures.js';
import { inNewProcess } from '../lib/process.js';
import { names, proven, seeded, withRows } from '../lib/scenarios.js';

/** The price of an audience. Each is a known hard case for knapsack solvers. */
const PRICES = {
  'one cost per thousand': (audience) => Math.round(audience * 1.237) / 100,
  'strongly correlated': (audience) => (audience - 10_000) / 100,
  'a fee plus one cost per thousand': (audience) => 100 + audience / 100,
};

/** Shares of what the whole card costs. With a small budget, one insertion is large beside the gap. */
const BUDGETS = [0.0005, 0.02, 0.5];

export async function slowest(pricing) {
  const random = seeded(7);
  let worst = 0;
  for (const [products, max] of [
    [1, 1],
    [5, 10],
  ]) {
    const rates = names('Vehicle ', 10_000 / products).map((vehicle) => {
      const audience = 20_000 + Math.floor(980_000 * random());
      return { vehicle, audience, unit_rate: PRICES[pricing](audience) };
    });
    const whole = products * max * rates.reduce((total, rate) => total + rate.unit_rate, 0);
    for (const share of BUDGETS) {
      const tables = withRows(
        {},
        {
          rates,
          budgets: [{ period: 'Year', budget: Math.round(share * whole) }],
          products: names('Brand ', products).map((product) => ({ product })),
          bounds: [{ max }],
        },
      );
      worst = Math.max(worst, proven(await solve(tables)).solveMs);
    }
  }
  return worst;
}

export default async function () {
  const figures = [];
  for (const pricing of Object.keys(PRICES)) {
    const ms = await inNewProcess(import.meta.url, 'slowest', pricing);
    figures.push(timeFigure(`10,000 decisions, ${pricing}: slowest of 6 scenarios`, ms, 5000));
  }
  return figures;
}
