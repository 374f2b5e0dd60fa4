export * from './bars';
export * from './chart-card';
export * from './legend';
