import { mkdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import type { SheetReport } from '@reachplan/files';
import { InvalidArgumentError } from 'commander';
import { UsageError } from '../arguments.js';

export const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** Parses an option that names a file of one of these kinds. */
export function fileOfKind(...extensions: string[]): (path: string) => string {
  return (path) => {
    if (extensions.includes(extensionOf(path))) return path;
    throw new InvalidArgumentError(
      `The name must end in ${extensions.map((extension) => `.${extension}`).join(' or ')}.`,
    );
  };
}

/** `inputs` are the files and folders that were read, and `sheets` the names of what was read in them. */
export async function refuseToOverwrite(out: string, inputs: string[], sheets: SheetReport[]): Promise<void> {
  const members = sheets.flatMap(({ name, table }) => (table ? inputs.map((folder) => join(folder, name)) : []));
  const [target, ...sources] = await Promise.all(
    [out, ...inputs, ...members].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  if (target && sources.some((source) => source?.ino === target.ino && source.dev === target.dev)) {
    throw new UsageError(`${out} is an input, and would be lost. Choose another name for --out.`);
  }
}

/** An earlier file of that name is replaced only once the new one is whole. */
export async function save(path: string, content: string | Uint8Array): Promise<void> {
  const partial = `${path}.${process.pid}.part`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(partial, content);
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw new UsageError(
      `${path} cannot be written (${(error as NodeJS.ErrnoException).code}). Is it open in another program?`,
    );
  }
}
