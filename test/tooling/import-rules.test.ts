import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import { describe, expect, onTestFinished, test } from 'vitest';
import overrideConfig from '../../scripts/eslint/imports.config.js';

/** Lints a workspace whose src/ holds these files, and returns the messages. */
async function lint(files, workspace = 'apps/any') {
  const cwd = mkdtempSync(join(tmpdir(), 'reachplan-lint-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    const path = join(cwd, workspace, 'src', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles('.');
  return results.flatMap(({ messages }) => messages.map(({ message }) => message));
}

const importing = (...paths) => paths.map((path) => `import '${path}';`).join('\n');

describe('circles', () => {
  test.for([
    `import { a } from './a.js';`,
    `import './a.js';`,
    `import type { A } from './a.js';`,
    `import { type A } from './a';`,
    `export { a } from './a.js';`,
    `export type * from './a.js';`,
    `export const load = () => <p onClick={() => import('./a.js')}>It's late</p>;`,
    `export type A = import('./a.js').A;`,
    `import { a } from '@/a';`,
  ])('a circle of files is named when it is closed by %s', async (text) => {
    expect(await lint({ 'a.ts': importing('./b'), 'b/index.ts': importing('../c.js'), 'c.tsx': text })).toContain(
      'These files import each other in a circle: c.tsx → a.ts → b/index.ts → c.tsx',
    );
  });

  test.for(['', 'features/plans/'])('a circle of folders in src/%s is named, though no files form one', async (at) => {
    const messages = await lint({
      [`${at}a/deep/one.ts`]: `import type { B } from '../../b/two.js';`,
      [`${at}a/two.ts`]: '',
      [`${at}b/one.ts`]: importing('../a/two.js'),
      [`${at}b/two.ts`]: '',
    });
    expect(messages).toHaveLength(2);
    expect(messages).toContain(
      `These folders import each other in a circle: ${at}a/ → ${at}b/ → ${at}a/ ` +
        `(the way back: ${at}b/one.ts imports ${at}a/two.ts)`,
    );
  });

  test('a file beside the folders does not hide their circle', async () => {
    const messages = await lint({
      'a/one.ts': importing('../between.js'),
      'a/two.ts': '',
      'between.ts': importing('./b/two.js'),
      'b/one.ts': importing('../a/two.js'),
      'b/two.ts': '',
    });
    expect(messages).toContainEqual(expect.stringContaining('a/ → between.ts → b/ → a/'));
  });

  test('imports that go one way pass, and so does what only looks like an import', async () => {
    const messages = await lint({
      'index.ts': importing('./a/one.js', './b/one.js'),
      'a/one.ts': importing('../b/one.js', '../shared.js', 'index'),
      'b/one.ts': importing('../shared.js'),
      'shared.ts': `// import './index.js';\nexport const text = "import './index.js'";`,
    });
    expect(messages).toEqual([]);
  });
});

describe('layers', () => {
  test.for([
    ['packages/model', 'features/rules/read.ts', '../../planning/goals.js'],
    ['packages/model', 'features/rules/read.ts', '../../solvers/index.js'],
    ['packages/model', 'features/index.ts', '../explain/conflict.js'],
    ['packages/model', 'features/rules/read.ts', '../../result.js'],
    ['packages/model', 'features/rules/check.ts', './formulate.js'],
    ['packages/model', 'features/rules/check.ts', '../../milp/milp.js'],
    ['packages/model', 'features/rules/check.ts', '../../planning/goals.js'],
    ['packages/model', 'check/breaches.ts', '../formulation/sum.js'],
    ['packages/model', 'check/breaches.ts', '../features/rules/formulate.js'],
    ['packages/model', 'solvers/highs/run.ts', '../../money.js'],
    ['apps/api', 'platform/threads/pool.ts', '../../features/plans/tasks.js'],
  ])('in %s, %s may not import %s', async ([workspace, file, path]) => {
    expect(await lint({ [file]: importing(path) }, workspace)).toEqual([expect.stringContaining('may not import')]);
  });

  test('each layer of the model may import those below it, and none may import Node', async () => {
    const files = {
      'features/rules/formulate.ts': importing('../../milp/milp.js', '../../tables/index.js'),
      'features/rules/check.ts': importing('./read.js'),
      'solvers/highs/run.ts': importing('highs', '../scale.js', '../../milp/milp.js', '../../group-by.js', 'node:fs'),
    };
    expect(await lint(files, 'packages/model')).toEqual([expect.stringContaining("'node:fs' import is restricted")]);
  });
});
