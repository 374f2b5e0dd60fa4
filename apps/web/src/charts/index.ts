export * from './bar-cell';
export * from './bars';
export * from './chart-card';
export * from './legend';
