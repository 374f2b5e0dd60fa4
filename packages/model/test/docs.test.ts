import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import { expect, test, vi } from 'vitest';
import { plan } from './support/scenarios.js';
import { tablesPage } from './support/tables-page.js';

const pathOf = (file) => fileURLToPath(new URL(`../../../${file}`, import.meta.url));
const read = (file) => readFileSync(pathOf(file), 'utf8');

vi.mock('reachplan/model', () => import('../src/index.js'));

test('the tables page follows the definitions', async () => {
  await expect(await format(tablesPage(), { parser: 'markdown' })).toMatchFileSnapshot(pathOf('docs/tables.md'));
});

test('the library example is the one on its page, and prints what the page says', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('../../../examples/library/plan.js');
  const printed = log.mock.calls.join('\n');
  log.mockRestore();
  expect(read('docs/library.md')).toContain(`\`\`\`ts\n${read('examples/library/plan.ts')}\`\`\``);
  expect(read('docs/library.md')).toContain(`\`\`\`text\n${printed}\n\`\`\``);
});

/** A worked example is a section with a whole scenario, and then a table of the plan's lines. */
const examples = ['docs/model.md', 'docs/annual-plan.md', 'docs/deals-and-bookings.md']
  .flatMap((page) => read(page).split(/^#+ /m))
  .filter((section) => section.includes('```csv title="rates.csv"'))
  .map((section) => [section.split('\n')[0], section]);

test.each(examples)('%s gives the plan shown', async (_, section) => {
  const tables = [...section.matchAll(/```csv title="(\w+)\.csv"\n([^`]+)```/g)].map(([, name, text]) => [name, text]);
  const [heading, , ...shown] = section
    .slice(section.lastIndexOf('```csv'))
    .match(/(^\|.*\n)+/m)[0]
    .trim()
    .split('\n')
    .map((row) =>
      row
        .replaceAll(',', '')
        .split(/\s*\|\s*/)
        .slice(1, -1),
    );
  const { lines } = await plan(Object.fromEntries(tables), { gap: 1e-4 });
  const cell = (value) => String(typeof value === 'number' ? Number(value.toFixed(2)) : value);
  expect(lines.map((line) => heading.map((field) => cell(line[field.toLowerCase()])))).toEqual(shown);
});
