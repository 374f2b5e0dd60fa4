import { baselineOf, percent, solveYear, speedFigures } from '../lib/year.js';

const amount = (money) => Math.round(money).toLocaleString('en');

/** The whole year's plan is the baseline for the rest of the year, after a cut of 15%. */
export default async function () {
  const figures = [];
  for (const shape of [{ seed: 1 }, { seed: 2 }, { seed: 3 }, { seed: 1, deals: true }]) {
    const name = `seed ${shape.seed}${shape.deals ? ' with deals' : ''}`;
    const run = await solveYear({ ...shape, replan: true }, {}, { baseline: baselineOf(await solveYear(shape)) });
    const { moneyMoved, freePlan: free } = run;
    figures.push(...speedFigures(name, run));
    if (!free) continue;
    const measured = `${amount(moneyMoved)}, against ${amount(free.moneyMoved)} to attain ${percent(free.gain)} more`;
    figures.push({ work: `${name}: money moved`, measured });
  }
  return figures;
}
