export * from './options.js';
export * from './result.js';
export * from './tables/index.js';
