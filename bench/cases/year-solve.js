import { memoryFigure, timeFigure } from '../lib/figures.js';
import { ending, solveYear } from '../lib/year.js';

export default async function () {
  const figures = [];
  for (const seed of [1, 2, 3]) {
    const run = await solveYear({ seed });
    const proof = timeFigure(`seed ${seed}: a proven gap of 1%, goals included`, run.ms, 20_000);
    figures.push(
      timeFigure(`seed ${seed}: the first checked plan`, run.firstPlanMs ?? Infinity, 3000),
      { ...proof, measured: `${proof.measured}, ${ending(run)}`, met: proof.met && run.status === 'optimal' },
      memoryFigure(`seed ${seed}: peak memory`, run.bytes, 1e9),
    );
  }
  return figures;
}
