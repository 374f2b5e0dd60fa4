import { fileURLToPath } from 'node:url';

/** A file that ships with the product, by its path in the repository. An installed copy has the same layout. */
export function productPath(path: string): string {
  return fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
}
