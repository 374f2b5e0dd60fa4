export * from './booleans.js';
export * from './currencies.js';
export * from './dates.js';
export * from './numbers.js';
export * from './synonyms.js';
export * from './text.js';
export * from './units.js';
