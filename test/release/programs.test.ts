// What programs written against a release rely on. Each folder here is named after a released commit, and never changes.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, findBreakingChanges } from 'graphql';
import { describe, expect, test } from 'vitest';
import { reachplan } from '../../apps/cli/test/support.ts';

const root = join(import.meta.dirname, '../..');
const releases = readdirSync(import.meta.dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);

describe.for(releases)('release %s', (release) => {
  const text = (file) => readFileSync(join(import.meta.dirname, release, file), 'utf8');
  const record = (file) => JSON.parse(text(file));

  // `npm run schema -- --check` holds this file to the running API.
  test('no GraphQL operation breaks', () => {
    const today = buildSchema(readFileSync(join(root, 'apps/api/schema.graphql'), 'utf8'));
    expect(findBreakingChanges(buildSchema(text('schema.graphql')), today)).toEqual([]);
  });

  test('the library still exports every name', async () => {
    const library = await import('@reachplan/model');
    expect(record('exports.json').filter((name) => library[name] === undefined)).toEqual([]);
  });

  test.for(Object.entries(record('flags.json')))(
    '"reachplan %s" still takes every option',
    async ([command, flags]) => {
      const { code, stdout } = await reachplan(command, '--help');
      const offered = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => flag);
      expect(code).toBe(0);
      expect(offered).toEqual(expect.arrayContaining(flags));
    },
  );

  test.for(record('results.json').map((run) => [run.args.join(' '), run]))(
    '"reachplan %s" still gives every field, with its value',
    async ([, { args, exitCode, json }]) => {
      const paths = args.map((word) => (word.startsWith('examples/') ? join(root, word) : word));
      const { code, stdout } = await reachplan(...paths, '--json');
      expect(code).toBe(exitCode);
      expect(JSON.parse(stdout)).toMatchObject(json);
    },
  );
});
