// Which file of a workspace's src/ imports which. Files are named by their path from src/, with forward slashes.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';

/** An editor lints for hours in one process, so the folder is looked at again after this long. */
const FRESH_MS = 3000;
const graphs = new Map();

/** The file that ESLint is looking at: its src/ folder, its name there, and its imports of other files there. */
export function lintedFile({ filename, sourceCode }) {
  const [, source, name] = /^(.*\/(?:apps|packages)\/[^/]+\/src)\/(.+)$/.exec(filename.replaceAll(sep, '/'));
  const imports = importsIn(name, sourceCode.text).map(({ path, start, end }) => ({
    path,
    loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
  }));
  return { source, name, imports };
}

/** A map from each file to the files that it imports. */
export function importGraph(source) {
  const known = graphs.get(source);
  if (known && Date.now() - known.readAt < FRESH_MS) return known.graph;

  const files = new Map();
  for (const entry of readdirSync(source, { recursive: true })) {
    const name = entry.replaceAll(sep, '/');
    if (!/\.tsx?$/.test(name) || /^generated\/|\.d\.ts$/.test(name)) continue;
    const { mtimeMs } = statSync(join(source, name));
    const before = known?.files.get(name);
    const isUnchanged = before?.mtimeMs === mtimeMs;
    const imports = isUnchanged ? before.imports : importsIn(name, readFileSync(join(source, name), 'utf8'));
    files.set(name, { mtimeMs, imports });
  }
  const graph = new Map(
    [...files].map(([name, { imports }]) => [name, imports.flatMap(({ path }) => fileAt(path, files) ?? [])]),
  );
  graphs.set(source, { files, graph, readAt: Date.now() });
  return graph;
}

/** The file that an import's path stands for. */
export function fileAt(path, files) {
  return ['.ts', '.tsx', '/index.ts', '/index.tsx']
    .map((end) => posix.normalize(path + end))
    .find((name) => files.has(name));
}

/** Every import that is relative or starts with the dashboard's "@/", as a path from src/ with no extension. */
function importsIn(name, text) {
  const file = ts.createSourceFile(name, text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  const found = [];
  (function visit(node) {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier) && /^(\.|@\/)/.test(specifier.text)) {
      const { text: written, end } = specifier;
      const path = written.startsWith('@/') ? written.slice(2) : posix.join(posix.dirname(name), written);
      found.push({ path: path.replace(/\.[jt]sx?$/, ''), start: specifier.getStart(file), end });
    }
    ts.forEachChild(node, visit);
  })(file);
  return found;
}

function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) return node.arguments[0];
  return undefined;
}
