import { isPlan, WhatIf } from '@reachplan/model';
import { duration, timeFigure } from '../lib/figures.js';
import { inNewProcess } from '../lib/process.js';
import { proven } from '../lib/scenarios.js';
import { attained, baselineOf, ending, percent, solveYear, year } from '../lib/year.js';

/** A plan uses the new pot if it spends this share of it. The saved plan, which also fits a larger pot, does not. */
const USED = 0.95;

/** The clock of a first move includes opening the saved plan in a new process. Every move includes laying out its answer. */
export async function movePot(saved, changes, tables) {
  const { pot, budget: before } = saved.pots.find(({ outermost }) => outermost);
  const moves = [];
  let whatIf;
  for (const change of changes) {
    const budget = Math.round(before * (1 + change));
    let first;
    const started = performance.now();
    const onPlan = (soFar) => {
      if (first) return;
      const plan = soFar();
      if (plan.totalSpend > budget) throw new Error(`A plan spends ${plan.totalSpend} of a pot of ${budget}.`);
      if (plan.totalSpend >= USED * budget) first = { ms: performance.now() - started, attained: attained(plan) };
    };
    whatIf ??= new WhatIf(tables, saved);
    const result = await whatIf.solve({ budgets: [{ period: pot, budget }] }, { onPlan });
    if (!isPlan(result)) throw new Error(`The what-if ended as ${result.status}. ${result.problems[0]?.message ?? ''}`);
    moves.push({ first, last: { ms: performance.now() - started, attained: attained(result), gap: result.gap } });
  }
  return moves;
}

export default async function () {
  const approved = proven(await solveYear({}));
  const baseline = baselineOf(approved);
  const replanned = await solveYear({ replan: true }, {}, { baseline });
  return [
    ...(await figuresOf('', approved, year())),
    ...(await figuresOf('with a baseline, ', replanned, { ...year({ replan: true }), baseline })),
  ];
}

async function figuresOf(kind, { campaigns, pots, lines }, tables) {
  const changes = [-0.1, -0.15, 0.2];
  const moves = await inNewProcess(import.meta.url, 'movePot', { campaigns, pots, lines }, changes, tables);
  return moves.flatMap(({ first, last }, move) => {
    const change = changes[move];
    const size = `${percent(Math.abs(change))} ${change < 0 ? 'smaller' : 'larger'}`;
    const pot = `${kind}${move === 0 ? 'the first move' : 'a later move'}, to a pot ${size}`;
    const from = first ? `from ${percent(first.attained)} ` : '';
    return [
      timeFigure(`${pot}: the first checked plan that uses it`, first?.ms ?? Infinity, 1000),
      {
        work: `${pot}: the share of the saved goals attained, as the plan improves`,
        measured: `${from}to ${percent(last.attained)} in ${duration(last.ms)}, ${ending(last)}`,
      },
    ];
  });
}
