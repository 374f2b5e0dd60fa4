export * from './definitions.js';
export { evaluate } from './evaluate.js';
export { exportModel } from './export-model.js';
export type { LineKey } from './horizon/naming.js';
export * from './options.js';
export { gapOfPlan, objectiveOfPlan } from './result/gap.js';
export * from './result/types.js';
export { frontier, solve, validate } from './solve.js';
