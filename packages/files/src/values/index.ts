export * from './booleans.js';
export * from './dates.js';
export * from './numbers.js';
export * from './text.js';
