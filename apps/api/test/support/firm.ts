import { randomUUID } from 'node:crypto';
import { afterAll, expect, inject } from 'vitest';
import { startSession } from '../../dist/features/accounts/sessions.js';
import { createDb, createPool } from '../../dist/platform/database/db.js';
import { clientFor } from './client.js';

export const server = inject('server');
const pool = createPool(server.databaseUrl, 2);
/** For arranging what is not under test, and for looking at what was stored. */
export const db = createDb(pool);
afterAll(() => pool.end());

export const anonymous = clientFor(server.url);

/** A signed-in member. They have no password, since hashing one for every test would be slow. */
export async function newMember(firmId, role, team?) {
  const email = `${role.toLowerCase()}-${randomUUID()}@example.com`;
  const user = await db.user.create({ data: { email, salt: randomUUID() } });
  const member = await db.member.create({
    data: { firmId, userId: user.id, name: `Test ${role.toLowerCase()}`, role, passwordHash: 'none' },
  });
  if (team) {
    const items = await db.catalogueItem.findMany({ where: { firmId, name: { in: team.items ?? [] } } });
    await db.team.create({
      data: {
        firmId,
        name: randomUUID(),
        tables: team.tables ?? [],
        items: { create: items.map(({ id }) => ({ itemId: id })) },
        members: { create: { memberId: member.id } },
      },
    });
  }
  return { ...clientFor(server.url, (await startSession(db, member)).token), id: member.id, email };
}

/** An empty firm with one member of each role. Its planner may edit everything. */
export async function newFirm() {
  const { id: firmId } = await db.firm.create({ data: { name: 'Test firm', currency: 'EUR' } });
  const [admin, planner, approver, viewer] = await Promise.all([
    newMember(firmId, 'ADMIN'),
    newMember(firmId, 'PLANNER', {}),
    newMember(firmId, 'APPROVER'),
    newMember(firmId, 'VIEWER'),
  ]);
  return { firmId, admin, planner, approver, viewer };
}

export const EDIT = `mutation ($scenarioId: ID!, $baseRevision: Int!, $edits: [EditInput!]!) {
  editScenario(scenarioId: $scenarioId, baseRevision: $baseRevision, edits: $edits) { revision } }`;

/** Edits at the latest revision, and returns the new one. */
export async function edit(client, scenarioId, ...edits) {
  const { revision } = await client.call('query ($id: ID!) { scenario(id: $id) { revision } }', { id: scenarioId });
  return (await client.call(EDIT, { scenarioId, baseRevision: revision, edits })).revision;
}

export async function rowsOf(client, id, table) {
  const query =
    'query ($id: ID!, $table: TableName!) { scenario(id: $id) { rows(table: $table, first: 10000) { rows } } }';
  return (await client.call(query, { id, table })).rows.rows;
}

export const budget = (period, amount) => ({ table: 'BUDGETS', key: { period }, values: { budget: amount } });

const rate = (segment, medium, vehicle, audience, unit_rate) => ({
  table: 'RATES',
  key: { segment, medium, vehicle },
  values: { audience, unit_rate },
});

/** A firm with Motor and Home, North and South, Q1 and Q2, Radio and Press, and a solvable scenario at revision 2. */
export async function newPlanningFirm() {
  const firm = await newFirm();
  const { firmId, admin } = firm;
  const ids = {};
  const catalogue = {
    Product: ['Motor', 'Home'],
    Segment: ['North', 'South'],
    Period: ['Q1', 'Q2'],
    Medium: ['Radio', 'Press'],
  };
  for (const [kind, names] of Object.entries(catalogue)) {
    for (const name of names)
      ids[name] = (await admin.call(`mutation { create${kind}(firmId: "${firmId}", name: "${name}") { id } }`)).id;
  }
  const { id: cycleId } = await admin.call(
    `mutation { createCycle(firmId: "${firmId}", name: "FY27", periodIds: [${ids.Q1}, ${ids.Q2}]) { id } }`,
  );
  const { id: scenarioId } = await admin.call(
    `mutation { createScenario(cycleId: "${cycleId}", name: "Base") { id } }`,
  );
  await edit(
    admin,
    scenarioId,
    budget('Q1', 1000),
    budget('Q2', 2000),
    rate('North', 'Radio', 'Drive FM', 900, 50),
    rate('South', 'Radio', 'Coast FM', 700, 40),
    rate('North', 'Press', 'The Post', 2000, 150),
    { table: 'BOUNDS', key: {}, values: { max: 6 } },
  );
  return { ...firm, ids, cycleId, scenarioId };
}

/** Solves, waits, and returns the finished job. */
export async function solve(client, scenarioId, pins?) {
  const { id } = await client.call(
    'mutation ($scenarioId: ID!, $pins: [BuyInput!]) { solveScenario(scenarioId: $scenarioId, pins: $pins) { id } }',
    { scenarioId, pins },
  );
  const read = () =>
    client.call(
      `{ job(id: "${id}") { id state message problems { table rowId column message } plan { id totalSpend totalReach } } }`,
    );
  await expect.poll(async () => (await read()).state, { timeout: 90_000, interval: 50 }).not.toMatch(/QUEUED|RUNNING/);
  return read();
}
