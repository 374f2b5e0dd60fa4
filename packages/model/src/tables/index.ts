export * from './cells.js';
export * from './message-parts.js';
export * from './grains.js';
export { type DatedPeriod, monthsOf, type Span } from './months.js';
export * from './named-groups.js';
export * from './names.js';
export * from './settings.js';
export * from './types.js';
