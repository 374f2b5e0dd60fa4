// eslint-plugin-import-x has a rule against circles, but it passes over type imports and knows nothing of folders.
import { fileAt, importGraph, lintedFile } from './import-graph.js';

/** Refuses an import that is part of a circle of files, or of a circle of sibling folders at any depth. */
export const noCircle = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      files: 'These files import each other in a circle: {{circle}}',
      folders: 'These folders import each other in a circle: {{circle}} (the way back: {{imports}})',
    },
  },
  create: (context) => ({
    Program() {
      const { source, name, imports } = lintedFile(context);
      const graph = importGraph(source);
      for (const { path, loc } of imports) {
        const target = fileAt(path, graph);
        const circle = target && (fileCircle(graph, name, target) ?? folderCircle(graph, name, target));
        if (circle) context.report({ loc, ...circle });
      }
    },
  }),
};

function fileCircle(graph, file, target) {
  const way = shortestWay(target, file, (name) => graph.get(name));
  return way && { messageId: 'files', data: { circle: [file, ...way].join(' → ') } };
}

/**
 * Looks at the folder where the two paths part. A circle there may pass through files that lie beside the folders,
 * but it takes two folders to make one.
 */
function folderCircle(graph, file, target) {
  const parent = commonFolder(file, target);
  const [home, first] = [file, target].map((name) => childOf(parent, name));
  if (!isFolder(home)) return undefined;

  const links = linksWithin(graph, parent);
  const next = (child) => links.get(child)?.keys() ?? [];
  const nextExceptHome = (child) => [...next(child)].filter((other) => other !== home);
  for (const other of [first, ...links.keys()].filter((child) => isFolder(child) && child !== home)) {
    const there = shortestWay(first, other, nextExceptHome);
    const back = there && shortestWay(other, home, next);
    if (!back) continue;
    const way = [...there, ...back.slice(1)];
    const imports = way.slice(1).map((child, index) => links.get(way[index]).get(child));
    return { messageId: 'folders', data: { circle: [home, ...way].join(' → '), imports: imports.join(', ') } };
  }
  return undefined;
}

const linksByGraph = new WeakMap();

/** For each file and folder directly in `parent`, the siblings that it imports, each with an import that shows it. */
function linksWithin(graph, parent) {
  if (!linksByGraph.has(graph)) linksByGraph.set(graph, new Map());
  const known = linksByGraph.get(graph);
  if (known.has(parent)) return known.get(parent);

  const links = new Map();
  for (const [file, targets] of graph) {
    if (!file.startsWith(parent)) continue;
    const from = childOf(parent, file);
    if (!links.has(from)) links.set(from, new Map());
    for (const target of targets.filter((name) => name.startsWith(parent))) {
      links.get(from).set(childOf(parent, target), `${file} imports ${target}`);
    }
  }
  known.set(parent, links);
  return links;
}

/** Breadth-first search. The way includes both of its ends. */
function shortestWay(from, to, next) {
  const ways = new Map([[from, [from]]]);
  for (const [place, way] of ways) {
    if (place === to) return way;
    for (const further of next(place)) if (!ways.has(further)) ways.set(further, [...way, further]);
  }
  return undefined;
}

const isFolder = (path) => path.endsWith('/');
const childOf = (parent, name) => parent + /^[^/]+\/?/.exec(name.slice(parent.length))[0];

function commonFolder(one, other) {
  let folder = '';
  while (isFolder(childOf(folder, one)) && other.startsWith(childOf(folder, one))) folder = childOf(folder, one);
  return folder;
}
