export { findConflict } from './conflict.js';
export { relaxMilp, solveMilp } from './solve.js';
export { layOut, type Outline } from './decomposition/problem.js';
export { Decomposition, type Judge } from './decomposition/search.js';
export { minimise } from './decomposition/minimise.js';
export { breathe } from './breathe.js';
