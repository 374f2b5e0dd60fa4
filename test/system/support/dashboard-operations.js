import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { concatAST, Kind, parse, print, separateOperations } from 'graphql';

const source = fileURLToPath(new URL('../../../apps/web/src', import.meta.url));

/** Every GraphQL operation in the dashboard's source, with the fragments that it uses. */
export function dashboardOperations() {
  const documents = readdirSync(source, { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) => [...readFileSync(join(source, file), 'utf8').matchAll(/\bgraphql\(\s*`([^`]+)`/g)])
    .map(([, text]) => parse(text));
  return Object.entries(separateOperations(concatAST(documents))).map(([name, document]) => ({
    name,
    text: print(document),
    operation: document.definitions.find(({ kind }) => kind === Kind.OPERATION_DEFINITION),
  }));
}
