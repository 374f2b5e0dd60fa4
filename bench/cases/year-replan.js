import { solveYear, speedFigures } from '../lib/year.js';

export default async function () {
  const figures = [];
  for (const seed of [1, 2, 3]) figures.push(...speedFigures(`seed ${seed}`, await solveYear({ seed, replan: true })));
  return figures;
}
