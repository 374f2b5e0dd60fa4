export * from './cells.js';
export * from './definitions.js';
export * from './names.js';
export * from './settings.js';
export * from './types.js';
export { groupBy } from '../group-by.js';
