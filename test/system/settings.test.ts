import { expect, test } from 'vitest';
import { readSettings } from '../../apps/api/src/operations/settings.ts';

test('blank settings take their defaults', () => {
  const settings = readSettings({ PORT: '', HOST: '', DATABASE_URL: '' });
  expect(settings).toMatchObject({ host: '127.0.0.1', port: 4000, databaseUrl: undefined, proxies: 0 });
});

test('a database may be on a Unix socket', () => {
  const DATABASE_URL = 'postgresql://me@/plans?host=/run/postgresql';
  expect(readSettings({ DATABASE_URL }).databaseUrl).toBe(DATABASE_URL);
});

test.for([
  ['PORT', 'eighty'],
  ['PORT', '70000'],
  ['DATABASE_URL', 'mysql://me:hunter2@host/plans'],
  ['DATABASE_URL', 'hunter2'],
  ['REACHPLAN_PUBLIC_URL', 'plans.example.com'],
  ['REACHPLAN_LOG_LEVEL', 'loud'],
  ['REACHPLAN_WORKER_SLOTS', '2'],
])('%s=%s is refused by name, and no password is repeated', ([name, value]) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} must (?!.*hunter2)`));
});
