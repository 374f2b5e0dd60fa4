import { randomUUID } from 'node:crypto';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { expect } from 'vitest';
import { apiAs, credentials, expectText, open, type Account, type Api } from './index';

export const PATIENT = { timeout: 30_000 };

/** Invites someone to a firm. With a team they are a planner in it, and an empty team covers everything. */
export async function newMember(admin: Api, firmId: string, name: string, team?: object) {
  const account = credentials({ email: `${randomUUID()}@example.com` });
  const teamIds = [];
  if (team) {
    const created = await admin(
      `mutation ($firmId: ID!, $name: String!, $mediumIds: [ID!]) {
        createTeam(firmId: $firmId, name: $name, mediumIds: $mediumIds) { id } }`,
      { firmId, name, ...team },
    );
    teamIds.push(created.createTeam.id);
  }
  const { inviteMember } = await admin(
    `mutation ($firmId: ID!, $email: String!, $role: Role!, $teamIds: [ID!]!) {
      inviteMember(firmId: $firmId, email: $email, role: $role, teamIds: $teamIds) { token } }`,
    { firmId, email: account.email, role: team ? 'PLANNER' : 'APPROVER', teamIds },
  );
  await admin(
    `mutation ($token: String!, $name: String!, $password: String!) {
      redeemAccessLink(token: $token, name: $name, password: $password) { token } }`,
    { token: inviteMember.token, name, password: account.password },
  );
  return account;
}

/** A firm of its own, with a planner who may edit everything. */
export async function newPlanningFirm() {
  const admin = await apiAs('admin');
  const firmId = (await admin('mutation { createFirm(name: "Editing", currency: "GBP") { id } }')).createFirm.id;
  const catalogue = {
    Product: ['Motor', 'Home'],
    Segment: ['North', 'South'],
    Period: ['T1', 'T2'],
    Medium: ['Radio', 'Press'],
  };
  const ids: Record<string, string> = {};
  for (const [kind, names] of Object.entries(catalogue)) {
    for (const name of names) {
      ids[name] = (
        await admin(`mutation { item: create${kind}(firmId: "${firmId}", name: "${name}") { id } }`)
      ).item.id;
    }
  }
  const { cycle } = await admin(
    `mutation { cycle: createCycle(firmId: "${firmId}", name: "FY27", periodIds: [${ids.T1}, ${ids.T2}]) { id } }`,
  );
  const planner = await newMember(admin, firmId, 'Central planner', {});
  return { admin, firmId, ids, cycleId: cycle.id as string, planner };
}

export type PlanningFirm = Awaited<ReturnType<typeof newPlanningFirm>>;

export const RATES = [
  { period: 'T1', segment: 'North', medium: 'Radio', vehicle: 'Drive FM', audience: 900, unit_rate: 50 },
  { period: 'T2', segment: 'North', medium: 'Radio', vehicle: 'Drive FM', audience: 950, unit_rate: 55 },
  { segment: 'South', medium: 'Radio', vehicle: 'Coast FM', audience: 700, unit_rate: 40 },
  { segment: 'North', medium: 'Press', vehicle: 'The Post', audience: 2000, unit_rate: 150 },
];

export function rate({ audience, unit_rate, ...key }: Record<string, unknown>) {
  return { table: 'RATES', key, values: { audience, unit_rate } };
}

export function budget(period: string, amount: number) {
  return { table: 'BUDGETS', key: { period }, values: { budget: amount } };
}

export async function revisionOf(api: Api, id: string): Promise<number> {
  return (await api(`{ scenario(id: "${id}") { revision } }`)).scenario.revision;
}

export async function edit(api: Api, id: string, edits: object[]) {
  await api(
    `mutation ($id: ID!, $base: Int!, $edits: [EditInput!]!) {
      editScenario(scenarioId: $id, baseRevision: $base, edits: $edits) { id } }`,
    { id, base: await revisionOf(api, id), edits },
  );
}

/** A solvable scenario at revision 2. */
export async function newScenario({ admin, cycleId }: PlanningFirm): Promise<string> {
  const { id } = (await admin(`mutation { made: createScenario(cycleId: "${cycleId}", name: "Base") { id } }`)).made;
  const limit = { table: 'BOUNDS', key: {}, values: { max: 6 } };
  await edit(admin, id, [...RATES.map(rate), budget('T1', 1000), budget('T2', 2000), limit]);
  return id;
}

export async function rowsOf(api: Api, id: string, table: string) {
  return (await api(`{ scenario(id: "${id}") { rows(table: ${table}) { rows } } }`)).scenario.rows.rows;
}

export async function openTable(account: Account, id: string, table: string, options?: BrowserContextOptions) {
  const page = await open(account, `/scenario/tables?id=${id}&table=${table}`, {
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  await page.getByRole('grid').waitFor();
  return page;
}

/** Both count from 0. */
export function cell(page: Page, row: number, column: number) {
  return page.locator(`[data-row="${row}"][data-column="${column}"]`);
}

/** Types text, in which a tab is the Tab key and a new line is Enter. */
export async function type(page: Page, text: string) {
  for (const part of text.split(/(\t)/)) await (part === '\t' ? page.keyboard.press('Tab') : page.keyboard.type(part));
}

export async function paste(page: Page, text: string) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('Control+v');
}

export function expectStatus(page: Page, status: string | RegExp = /^Saved$/) {
  return expectText(page.getByRole('status', { name: 'Saving' })).toMatch(status);
}

export function expectColumn(api: Api, id: string, table: string, column: string) {
  return expect.poll(
    async () => (await rowsOf(api, id, table)).map((row: Record<string, unknown>) => row[column]),
    PATIENT,
  );
}

export function click(page: Page, name: string | RegExp) {
  return page.getByRole('button', { name, exact: true }).click();
}
