import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readScenario } from '@reachplan/files';
import { solve } from '@reachplan/model';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createDb, createPool } from '../dist/platform/database/db.js';
import { createDemo } from '../dist/operations/demo/create-demo.js';
import { moveToYear } from '../dist/operations/demo/move-year.js';
import { createResetLinks } from '../dist/operations/reset-password.js';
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

describe('the demo year', () => {
  const RECONCILIATION = 'reconciliation { difference planTotal parts { kind amount } }';
  const coming = new Date().getUTCFullYear() + 1;
  let planner, firms, year, replan;
  beforeAll(async () => {
    planner = await signIn('planner');
    firms = await planner.call(`{ firms { id name cycles { name orders { vendor } ${RECONCILIATION} }
    scenarios { id description latestPlan { id totalSpend reviewState stale moneyMoved warnings { message } } } } }`);
    [year, replan] = firms[1].scenarios;
  });

  test("is the coming one, and its approved plan is the example's", async () => {
    const { tables } = await readScenario(fileURLToPath(new URL('../../../examples/brand-year', import.meta.url)));
    const { totalSpend } = await solve(tables);
    expect(firms[1].cycles[0].name).toBe(String(coming));
    expect(year.description).toContain('invented');
    expect(year.latestPlan).toMatchObject({ totalSpend, reviewState: 'APPROVED', stale: false, warnings: [] });
    const { rows } = await planner.call(`{ scenario(id: "${year.id}") { rows(table: PERIODS, first: 1) { rows } } }`);
    expect(rows.rows).toMatchObject(moveToYear(tables, coming).periods.rows.slice(0, 1));
    const { periods, settings } = moveToYear(tables, 2062);
    expect(periods.rows[0]).toMatchObject({ period: 'W01', start: '2062-01-02', end: '2062-01-08' });
    expect(settings.rows).toContainEqual({ key: 'as_of', value: '2061-10-31' });
  });

  test('its orders add up to the plan, and still do once the re-plan is approved and booked', async () => {
    const [{ orders, reconciliation }] = firms[1].cycles;
    expect(orders).toHaveLength(5);
    expect(reconciliation.difference).toBe(0);
    expect(reconciliation.planTotal).toBeCloseTo(year.latestPlan.totalSpend, 1);
    const ordered = reconciliation.parts.find(({ kind }) => kind === 'NET').amount;
    expect(ordered / reconciliation.planTotal).toBeCloseTo(0.5, 1);

    const { id, totalSpend, moneyMoved } = replan.latestPlan;
    expect(replan.latestPlan).toMatchObject({ reviewState: 'PENDING', stale: false, warnings: [] });
    expect(totalSpend).toBeLessThanOrEqual(6.6e6);
    expect(moneyMoved).toBeLessThan(1.2 * (year.latestPlan.totalSpend - totalSpend));
    await (await signIn('approver')).call(`mutation { approvePlan(planId: "${id}") { id } }`);
    const { scenario } = await planner.call(
      `mutation { bookPlan(planId: "${id}") { scenario { cycle { ${RECONCILIATION} } } } }`,
    );
    expect(scenario.cycle.reconciliation.difference).toBe(0);
    expect(scenario.cycle.reconciliation.planTotal).toBeCloseTo(totalSpend, 1);
  });

  test("an API token opens one of the two firms, and the insurer's reset link comes first", async () => {
    const { token } = await planner.call(
      `mutation { createApiToken(firmId: "${firms[0].id}", name: "Script") { token } }`,
    );
    expect(await clientFor(server.url, token).call('{ firms { name } }')).toEqual([{ name: 'Demo Insurance' }]);
    const links = await createResetLinks(createDb(pool), 'viewer@example.com');
    expect(links.map(({ firm }) => firm)).toEqual(['Demo Insurance', 'Fernhollow Drinks']);
  });
});
