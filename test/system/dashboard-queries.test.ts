import { readFileSync } from 'node:fs';
import { buildSchema, getOperationAST, parse, print } from 'graphql';
import { formatDocument } from 'urql';
import { expect, test } from 'vitest';
import { checkCost, parseWithinLimits } from '../../apps/api/dist/server/query-limits.js';
import { countStatements } from '../../bench/cases/server-statements.js';
import { dashboardOperations } from './support/dashboard-operations.js';

test("each of the dashboard's operations is within the query limits", () => {
  const schema = buildSchema(readFileSync(new URL('../../apps/api/schema.graphql', import.meta.url), 'utf8'));
  const source = readFileSync(new URL('../../apps/web/src/features/compare/moved-lines.tsx', import.meta.url), 'utf8');
  const mostLines = Number(/MOST_MOVED_LINES = (\d+);/.exec(source)[1]);
  const operations = dashboardOperations();
  expect(operations.length).toBeGreaterThan(50);
  for (const { name, text } of operations) {
    // The client asks for `__typename` in every object, and that counts too.
    const sent = parseWithinLimits(print(formatDocument(parse(text))));
    const first = text.includes('movedLines') ? mostLines : 200;
    expect(
      () => checkCost(schema, sent, getOperationAST(sent), { first, mostLines, most: 10_000 }),
      name,
    ).not.toThrow();
  }
});

test("a page's SQL statements do not grow with its rows", { timeout: 300_000 }, async () => {
  const [small, large] = await countStatements(2, 4);
  expect(Object.keys(small).length).toBeGreaterThan(20);
  expect(Math.min(...Object.values(small))).toBeGreaterThan(0);
  expect(large).toEqual(small);
});
