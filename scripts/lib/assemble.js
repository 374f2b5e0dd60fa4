// The workspaces are private, so the published package carries them itself: dist/ is the product in the repository's
// own layout, with each import of a workspace turned into a relative path.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { readJson, root } from './set-up.js';

export const shippedWorkspaces = ['packages/model', 'packages/files', 'apps/api', 'apps/cli'];
const shippedAsTheyAre = ['apps/cli/bin', 'apps/api/schema.graphql', 'apps/web/out', 'prisma/migrations', 'examples'];

export function assemble() {
  const entries = entryPoints();
  const contents = new Map(shippedAsTheyAre.flatMap(filesAt).map((path) => [path, readFileSync(join(root, path))]));
  for (const workspace of shippedWorkspaces) {
    const { version, type } = readJson(`${workspace}/package.json`);
    contents.set(join(workspace, 'package.json'), Buffer.from(JSON.stringify({ version, type })));
    for (const path of filesAt(`${workspace}/dist`).filter((name) => !/\.(map|tsbuildinfo)$/.test(name))) {
      contents.set(path, Buffer.from(relink(path, entries)));
    }
  }
  writeChanges(contents);
}

/** The file behind each name that a workspace exports. */
function entryPoints() {
  return new Map(
    shippedWorkspaces.flatMap((workspace) => {
      const { name, exports } = readJson(`${workspace}/package.json`);
      return Object.entries(exports).map(([subpath, file]) => [name + subpath.slice(1), join(workspace, file)]);
    }),
  );
}

function relink(path, entries) {
  return readFileSync(join(root, path), 'utf8')
    .replace(/(?<=['"])@reachplan\/[\w/-]+(?=['"])/g, (name) =>
      entries.has(name) ? `./${relative(dirname(path), entries.get(name)).replaceAll(sep, '/')}` : name,
    )
    .replace(/^\/\/# sourceMappingURL=.*$/m, '');
}

/** Files that are already right stay untouched, since a running server may be reading them. */
function writeChanges(contents) {
  for (const path of filesAt('dist')) if (!contents.has(relative('dist', path))) rmSync(join(root, path));
  for (const [path, content] of contents) {
    const target = join(root, 'dist', path);
    if (existsSync(target) && readFileSync(target).equals(content)) continue;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, content, { mode: statSync(join(root, path)).mode });
  }
}

function filesAt(path) {
  const found = statSync(join(root, path), { throwIfNoEntry: false });
  if (!found) return [];
  return found.isDirectory()
    ? readdirSync(join(root, path)).flatMap((name) => filesAt(join(path, name)))
    : [join(path)];
}
