export { evaluate } from './evaluate.js';
export { exportModel } from './export-model.js';
export * from './options.js';
export * from './result/types.js';
export { frontier, solve, validate } from './solve.js';
export * from './tables/index.js';
