export { findConflict } from './conflict.js';
export { relaxMilp, solveMilp } from './solve.js';
