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

test.each(['A national channel', 'Video sold per thousand', 'A yearly commitment'])(
  '%s gives the plan shown',
  async (title) => {
    const section = read('docs/model.md')
      .split(/^#+ /m)
      .find((text) => text.startsWith(title));
    const tables = [...section.matchAll(/```csv title="(\w+)\.csv"\n([^`]+)```/g)].map(([, name, text]) => [
      name,
      text,
    ]);
    const shown = section
      .match(/^\|.*/gm)
      .slice(2)
      .map((row) =>
        row
          .replaceAll(',', '')
          .split(/\s*\|\s*/)
          .slice(1, -1),
      );
    const { lines } = await plan(Object.fromEntries(tables), { gap: 1e-4 });
    expect(
      lines.map((line) => [line.period, line.vehicle, line.insertions, line.spend, line.reach].map(String)),
    ).toEqual(shown);
  },
);
