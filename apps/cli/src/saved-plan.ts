import { readFile } from 'node:fs/promises';
import type { Buy, GivenGoal } from '@reachplan/model';
import { UsageError } from './arguments.js';

const HOW = 'Write one with "reachplan solve --out plan.json".';

function fieldIn(bytes: Buffer, field: string): unknown {
  // Windows PowerShell saves a command's output as UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  try {
    return (JSON.parse(text) as Record<string, unknown> | null)?.[field];
  } catch {
    return undefined;
  }
}

/** One list of a plan that was saved as JSON. The model checks what its items hold. */
async function listIn<Item>(path: string, field: string): Promise<Item[]> {
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(`${path} cannot be read (${error.code}).`);
  });
  const list = fieldIn(bytes, field);
  if (Array.isArray(list) && list.length > 0 && list.every((one) => one && typeof one === 'object')) {
    return list as Item[];
  }
  throw new UsageError(`${path} is not a plan with ${field}. ${HOW}`);
}

export const readSavedGoals = (path: string): Promise<GivenGoal[]> => listIn(path, 'campaigns');

export async function readSavedLines(path: string): Promise<Buy[]> {
  return (await listIn<Buy>(path, 'lines')).map(({ period, segment, medium, vehicle, slot, product, insertions }) => {
    return { period, segment, medium, vehicle, slot, product, insertions };
  });
}
