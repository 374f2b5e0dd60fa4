export * from './answers.js';
export * from './faults.js';
export * from './types.js';
