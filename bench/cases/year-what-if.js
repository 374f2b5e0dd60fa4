import { isPlan, WhatIf } from '@reachplan/model';
import { duration, timeFigure } from '../lib/figures.js';
import { inNewProcess } from '../lib/process.js';
import { proven } from '../lib/scenarios.js';
import { attained, ending, percent, solveYear, year } from '../lib/year.js';

/** A plan uses the new pot if it spends this share of it. The saved plan, which also fits a larger pot, does not. */
const USED = 0.95;

/** The clock includes opening the saved plan and laying out the answer, as for the first move of a slider. */
export async function movePot(saved, change) {
  const tables = year();
  const { pot, budget: before } = saved.pots.find(({ outermost }) => outermost);
  const budget = Math.round(before * (1 + change));
  let first;
  const started = performance.now();
  const onPlan = (soFar) => {
    if (first) return;
    const plan = soFar();
    if (plan.totalSpend > budget) throw new Error(`A plan spends ${plan.totalSpend} of a pot of ${budget}.`);
    if (plan.totalSpend >= USED * budget) first = { ms: performance.now() - started, attained: attained(plan) };
  };
  const result = await new WhatIf(tables, saved).solve({ budgets: [{ period: pot, budget }] }, { onPlan });
  if (!isPlan(result)) throw new Error(`The what-if ended as ${result.status}. ${result.problems[0]?.message ?? ''}`);
  return { first, last: { ms: performance.now() - started, attained: attained(result), gap: result.gap } };
}

export default async function () {
  const { campaigns, pots, lines } = proven(await solveYear({}));
  const figures = [];
  for (const change of [-0.15, 0.2]) {
    const { first, last } = await inNewProcess(import.meta.url, 'movePot', { campaigns, pots, lines }, change);
    const pot = `a pot ${percent(Math.abs(change))} ${change < 0 ? 'smaller' : 'larger'}`;
    const from = first ? `from ${percent(first.attained)} ` : '';
    figures.push(timeFigure(`${pot}: the first checked plan that uses it`, first?.ms ?? Infinity, 1000), {
      work: `${pot}: the share of the saved goals attained, as the plan improves`,
      measured: `${from}to ${percent(last.attained)} in ${duration(last.ms)}, ${ending(last)}`,
    });
  }
  return figures;
}
