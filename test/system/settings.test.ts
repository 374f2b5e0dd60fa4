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

const COMPANY = {
  REACHPLAN_PUBLIC_URL: 'https://plans.example.com/',
  REACHPLAN_SMTP_URL: 'smtp://me:hunter2@mail.example.com:587',
  REACHPLAN_MAIL_FROM: 'Reachplan <plans@example.com>',
  REACHPLAN_OIDC_HEAD_OFFICE_ISSUER: 'https://id.example.com',
  REACHPLAN_OIDC_HEAD_OFFICE_CLIENT_ID: 'plans',
  REACHPLAN_OIDC_HEAD_OFFICE_CLIENT_SECRET: 'hunter2',
};

test('providers and email are off until they are set', () => {
  expect(readSettings({})).toMatchObject({ providers: [], mail: undefined });
  expect(readSettings({ ...COMPANY, REACHPLAN_OIDC_HEAD_OFFICE_SCOPES: 'groups email' })).toMatchObject({
    providers: [{ id: 'head_office', label: 'Head office', scopes: ['openid', 'email', 'profile', 'groups'] }],
    mail: { publicUrl: 'https://plans.example.com' },
  });
});

test.for([
  ['REACHPLAN_PUBLIC_URL', ''],
  ['REACHPLAN_SMTP_URL', 'https://me:hunter2@mail.example.com'],
  ['REACHPLAN_MAIL_FROM', ''],
  ['REACHPLAN_OIDC_HEAD_OFFICE_ISSUER', 'http://id.example.com'],
  ['REACHPLAN_OIDC_HEAD_OFFICE_CLIENT_ID', ''],
  ['REACHPLAN_OIDC_HEAD_OFFICE_SECRET', 'hunter2'],
])('beside the others, %s=%s is refused by name', ([name, value]) => {
  expect(() => readSettings({ ...COMPANY, [name]: value })).toThrow(new RegExp(`^(?!.*hunter2).*${name}`));
});
