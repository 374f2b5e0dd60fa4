import { expect, test } from 'vitest';
import { withConnection } from '../../apps/api/src/platform/database/connect.ts';
import {
  applyMigrations,
  beginMigrating,
  migrate,
  readMigrations,
} from '../../apps/api/src/platform/database/migrate.ts';
import { sql, usePostgres } from './support/scratch.ts';

const postgres = usePostgres();

const day = (number) => (number ? `'2026-01-0${number}'` : 'NULL');

/** A locked scenario, and its submissions as [state, day submitted, day decided]. */
function scenario(id, lockedOn, ...submissions) {
  const steps = submissions.map(
    ([state, submitted, decided], index) => `
      INSERT INTO plans (id, firm_id, scenario_id, revision, name, status, total_budget, total_spend, total_reach,
        solve_ms, pins, figures, names, created_by_id)
      VALUES ('${id} ${index}', 'f', '${id}', 0, 'Plan ${index}', 'OPTIMAL', 0, 0, 0, 0, '[]', '{}', '{}', 'm');
      INSERT INTO submissions (id, firm_id, cycle_id, plan_id, state, submitted_by_id, submitted_at, decided_at)
      VALUES ('${id} ${index}', 'f', 'c', '${id} ${index}', '${state}', 'm', ${day(submitted)}, ${day(decided)});`,
  );
  return `
    INSERT INTO scenarios (id, firm_id, cycle_id, name, locked_by_id, locked_at)
    VALUES ('${id}', 'f', 'c', '${id}', 'm', ${day(lockedOn)});
    INSERT INTO revisions VALUES ('${id}', 0, 'CREATE', '', '{}', 0, 0, 0, 'm');
    ${steps.join('')}`;
}

test('an upgrade ends the submissions that an earlier approval left waiting, and the locks that they kept', async () => {
  const url = await postgres.newDatabase();
  const released = (await readMigrations()).slice(0, 2);
  await withConnection(url, async (client) => {
    await client.query('BEGIN');
    await beginMigrating(client);
    await applyMigrations(client, released);
    await client.query(`
      INSERT INTO firms (id, name, currency) VALUES ('f', 'Firm', 'EUR');
      INSERT INTO users (id, email, salt) VALUES ('u', 'planner@example.com', '');
      INSERT INTO members (id, firm_id, user_id, name, role, password_hash) VALUES ('m', 'f', 'u', 'Planner', 'ADMIN', '');
      INSERT INTO cycles VALUES ('c', 'f', 'FY27', 0);
      ${scenario('kept', 1, ['PENDING', 1], ['APPROVED', 2, 3])}
      ${scenario('newer', 1, ['PENDING', 1], ['APPROVED', 2, 4], ['PENDING', 3])}
      ${scenario('relocked', 4, ['PENDING', 1], ['APPROVED', 2, 3])}
      ${scenario('undecided', 1, ['PENDING', 1])}
      COMMIT`);
  });
  await migrate(url);

  const column = async (query) => (await sql(url, query)).map((row) => Object.values(row).join(' by '));
  expect(await column(`SELECT id, superseded_by_id FROM submissions WHERE state = 'WITHDRAWN' ORDER BY 1`)).toEqual([
    'kept 0 by kept 1',
    'newer 0 by newer 1',
    'relocked 0 by relocked 1',
  ]);
  expect(await column(`SELECT id FROM submissions WHERE state = 'PENDING' ORDER BY 1`)).toEqual([
    'newer 2',
    'undecided 0',
  ]);
  expect(await column('SELECT id FROM scenarios WHERE locked_at IS NULL')).toEqual(['kept']);
  expect(await column(`SELECT message FROM audit_events WHERE detail->>'scenarioId' = 'kept' ORDER BY id`)).toEqual([
    '"Plan 0" of "kept" was superseded by the approval of "Plan 1".',
    'Unlocked "kept", since none of its plans waits for review.',
  ]);
});
