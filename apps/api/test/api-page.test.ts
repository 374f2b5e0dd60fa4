import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createDb, createPool } from '../dist/platform/database/db.js';
import { createDemo } from '../dist/operations/demo/create-demo.js';
import { clientFor } from './support/client.js';
import { startTestServer } from './support/global-setup.js';

const password = 'a password for this test';
const page = readFileSync(new URL('../../../docs/api.md', import.meta.url), 'utf8');
const examples = new Map([...page.matchAll(/```graphql\n(\w+ (\w+)[^`]+)```/g)].map(([, text, name]) => [name, text]));
const unused = new Set(examples.keys());
function example(name) {
  unused.delete(name);
  return examples.get(name);
}

let server, pool;
beforeAll(async () => {
  server = await startTestServer();
  pool = createPool(server.databaseUrl, 1);
  await createDemo({ db: createDb(pool) }, password);
});
afterAll(async () => {
  await pool.end();
  await server.stop();
});

async function signIn(account) {
  const { token } = await clientFor(server.url).call(example('SignIn'), { email: `${account}@example.com`, password });
  return clientFor(server.url, token);
}

test('the demo is made once, with the case study first, a plan of record and a plan to review', async () => {
  expect(await createDemo({ db: createDb(pool) }, password)).toBe(false);
  const [firm, ...others] = await (
    await signIn('viewer')
  ).call(`{ firms { name cycles { planOfRecord { id } }
    scenarios { revision description latestPlan { id reviewState periods { products { goal } } } } } }`);
  expect([firm, ...others].map(({ name }) => name)).toEqual(['Demo Insurance', 'Fernhollow Drinks']);
  const [caseStudy] = firm.scenarios;
  expect(caseStudy).toMatchObject({ revision: 1, description: expect.stringContaining('reconstruction') });
  expect(caseStudy.latestPlan.periods[0].products[0].goal / 55388813.96).toBeCloseTo(1, 3);
  expect(firm.cycles[0].planOfRecord.id).toBe(caseStudy.latestPlan.id);
  expect(firm.scenarios.map(({ latestPlan }) => latestPlan.reviewState)).toContain('PENDING');
});

test('every example on the API page works', async () => {
  const planner = await signIn('planner');
  const [{ scenarios }] = await planner.call(example('Firms'));
  const variables = { scenarioId: scenarios[0].id, baseRevision: scenarios[0].revision };
  const run = (name, client = planner) => client.call(example(name), variables);
  variables.otherPlanId = (
    await planner.call(`{ scenario(id: "${scenarios[0].id}") { latestPlan { id } } }`)
  ).latestPlan.id;

  expect(await run('Rows')).toMatchObject({
    rows: { rows: [{ period: 'T1', budget: 200e6 }, {}, {}] },
    check: { problems: [] },
  });
  expect(await run('Edit')).toEqual({ revision: 2 });
  expect((await run('Changes')).changes).toHaveLength(2);
  variables.jobId = (await run('Solve')).id;
  for await (const { data } of planner.subscribe(example('Progress'), variables)) {
    if (!/QUEUED|RUNNING/.test(data.jobChanged.state)) break;
  }
  const { plan } = await run('Job');
  expect(plan.totalSpend / 570e6).toBeCloseTo(1, 3);
  variables.planId = plan.id;
  expect((await run('Plan')).lines.items).toHaveLength(10);
  expect(await run('Campaigns')).toMatchObject({ totalBudget: 570e6, campaigns: [], pots: [] });
  expect((await run('Compare')).plans[1]).toEqual(plan);
  expect((await run('WhatIf')).totalReach).toBeLessThan(plan.totalReach);
  let last;
  for await (const { data } of planner.subscribe(example('LiveWhatIf'), variables)) last = data.liveWhatIf;
  expect(last).toMatchObject({ improving: false, totalReach: (await run('WhatIf')).totalReach });
  await run('Submit');
  await run('Approve', await signIn('approver'));
  expect((await planner.call('{ firms { cycles { planOfRecord { id } } } }'))[0].cycles[0].planOfRecord.id).toBe(
    plan.id,
  );
  const booked = await run('Book');
  expect(booked.issued[0]).toMatchObject({ number: 'PO-0001', revision: 1 });
  expect(booked.scenario.cycle.reconciliation.difference).toBe(0);
  await run('Close');
  const [{ toDate }] = (await run('Delivery')).figures.byVendor;
  expect(toDate.booked.spend).toBeGreaterThan(0);
  expect(toDate).toMatchObject({ actual: toDate.booked, undelivered: 0 });
  expect([...unused]).toEqual([]);
});
