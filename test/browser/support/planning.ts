import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { renderMessage } from '@reachplan/model/tables';
import Papa from 'papaparse';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import type { Api } from './index';

const PLAN = `id name totalBudget totalSpend totalReach adjustments { spend reach }
  periods { period closed budget spend reach media { medium spend reach } segments { segment spend reach }
    products { product goal weight reach ownReach retainedReach crossReach netReach frequency spend } }`;

export const total = (items, figure) => items.reduce((sum, item) => sum + item[figure], 0);

/** A problem as the demo firm's pages write it. */
export const inRupees = ({ parts }) => renderMessage(parts, { money: (money) => `₹${renderMessage([{ money }])}` });

/** One product's, medium's or segment's results in every period. */
export function resultsOf(plan, dimension, name) {
  const list = { product: 'products', medium: 'media', segment: 'segments' }[dimension];
  return plan.periods.flatMap((period) => period[list]).filter((result) => result[dimension] === name);
}

export async function readPlan(api: Api, id) {
  return (await api(`query ($id: ID!) { plan(id: $id) { ${PLAN} } }`, { id })).plan;
}

/** The demo's scenarios, each with its plan. Tests must not change them. */
export async function readDemo(api: Api) {
  const [{ scenarios }] = (await api('{ firms { scenarios { id name plans { id } } } }')).firms;
  const [caseStudy, largerBudget, brandPush, replan] = await Promise.all(
    scenarios
      .slice(0, 4)
      .map(async ({ plans, ...scenario }) => ({ ...scenario, plan: await readPlan(api, plans.at(-1).id) })),
  );
  return { caseStudy, largerBudget, brandPush, replan };
}

export async function editScenario(api: Api, id, edits) {
  const { revision } = (await api('query ($id: ID!) { scenario(id: $id) { revision } }', { id })).scenario;
  await api(
    'mutation ($id: ID!, $revision: Int!, $edits: [EditInput!]!) { editScenario(scenarioId: $id, baseRevision: $revision, edits: $edits) { id } }',
    { id, revision, edits },
  );
}

/** A draft with these edits, under a name of its own. */
export async function copyScenario(api: Api, scenarioId, edits = []) {
  const { copyScenario: copy } = await api(
    'mutation ($scenarioId: ID!, $name: String!) { copyScenario(scenarioId: $scenarioId, name: $name) { id name } }',
    { scenarioId, name: `Trial ${randomUUID().slice(0, 8)}` },
  );
  if (edits.length > 0) await editScenario(api, copy.id, edits);
  return copy;
}

export async function solveScenario(api: Api, id) {
  const { solveScenario: started } = await api('mutation ($id: ID!) { solveScenario(scenarioId: $id) { id } }', { id });
  const read = async () => (await api('query ($id: ID!) { job(id: $id) { state message plan { id } } }', started)).job;
  await expect.poll(async () => (await read()).state, { timeout: 90_000, interval: 200 }).not.toMatch(/QUEUED|RUNNING/);
  const job = await read();
  expect(job.state, job.message).toBe('SUCCEEDED');
  return readPlan(api, job.plan.id);
}

/** Once a cycle has a plan of record, Solve asks how to re-plan. This answers it. */
export async function confirmReplan(page: Page, choice: 'Least change' | 'Plan freely' = 'Least change') {
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('radio', { name: choice }).check();
  await dialog.getByRole('button', { name: 'Re-plan', exact: true }).click();
}

/** Presses a chart's download button, and gives the file's rows by header. */
export async function chartData(page: Page, title: string) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: `Download data: ${title}`, exact: true }).click(),
  ]);
  const text = await readFile(await download.path(), 'utf8');
  return Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

/** Fails if a table is wider than the screen, so that some of its figures are out of sight. */
export async function expectNothingCutOff(page: Page) {
  const tooWide = await page
    .locator('main :has(> table)')
    .evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.ariaLabel));
  expect(tooWide).toEqual([]);
}

/** A firm in euros with 50 products, and a scenario over two of its three periods. Gives the scenario's id. */
export async function newLargeFirm(api: Api) {
  const { id: firmId } = (await api('mutation { createFirm(name: "Fifty products", currency: "EUR") { id } }'))
    .createFirm;
  const create = async (kind, name) =>
    (
      await api(
        `mutation ($firmId: ID!, $name: String!) { item: create${kind}(firmId: $firmId, name: $name) { id } }`,
        { firmId, name },
      )
    ).item.id;
  const products = [
    '=SUM(A1)',
    '__proto__',
    ...Array.from({ length: 48 }, (_, index) => `Household cover, plan ${index + 1}`),
  ];
  for (const name of products) await create('Product', name);
  const periodIds = [await create('Period', 'Q1'), await create('Period', 'Q2'), await create('Period', 'Q3')];
  const { createCycle: cycle } = await api(
    'mutation ($firmId: ID!, $periodIds: [ID!]!) { createCycle(firmId: $firmId, name: "FY28", periodIds: $periodIds) { id } }',
    { firmId, periodIds },
  );
  const { createScenario: scenario } = await api(
    'mutation ($id: ID!) { createScenario(cycleId: $id, name: "Base") { id } }',
    cycle,
  );
  await editScenario(api, scenario.id, [
    { table: 'PERIODS', key: { period: 'Q3' }, remove: true },
    { table: 'BUDGETS', key: {}, values: { budget: 20_000 } },
    { table: 'RATES', key: { vehicle: 'Drive FM' }, values: { audience: 900, unit_rate: 50 } },
    { table: 'RATES', key: { vehicle: 'The Post' }, values: { audience: 2000, unit_rate: 150 } },
    { table: 'BOUNDS', key: {}, values: { max: 3 } },
  ]);
  return scenario.id;
}
