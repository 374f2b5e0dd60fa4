export { findConflict } from './conflict.js';
export { relaxMilp, solveMilp } from './solve.js';
export { layOut, type Outline } from './decomposition/problem.js';
export { Decomposition, type Judge, type Steps } from './decomposition/search.js';
export { minimise } from './decomposition/minimise.js';
export { TradeOff } from './decomposition/trade-off.js';
export { breathe } from './breathe.js';
