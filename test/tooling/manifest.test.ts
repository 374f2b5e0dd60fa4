import { expect, test } from 'vitest';
import { shippedWorkspaces } from '../../scripts/lib/assemble.js';
import { readJson } from '../../scripts/lib/set-up.js';

test.for(['dependencies', 'optionalDependencies'])(
  'the package lists the %s of the workspaces that it carries',
  (kind) => {
    const needed = shippedWorkspaces.flatMap((workspace) =>
      Object.entries(readJson(`${workspace}/package.json`)[kind] ?? {}),
    );
    const outside = needed.filter(([name]) => !name.startsWith('@reachplan/'));
    expect(readJson('package.json')[kind]).toEqual(Object.fromEntries(outside));
  },
);
