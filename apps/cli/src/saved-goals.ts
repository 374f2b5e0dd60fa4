import { readFile } from 'node:fs/promises';
import type { GivenGoal } from '@reachplan/model';
import { UsageError } from './arguments.js';

function campaignsIn(text: string): unknown {
  try {
    return (JSON.parse(text.replace(/^\uFEFF/, '')) as { campaigns?: unknown } | null)?.campaigns;
  } catch {
    return undefined;
  }
}

/** The campaigns of a plan that was saved as JSON. The model checks their names and goals. */
export async function readSavedGoals(path: string): Promise<GivenGoal[]> {
  const text = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(`${path} cannot be read (${error.code}).`);
  });
  const campaigns = campaignsIn(text);
  if (Array.isArray(campaigns) && campaigns.length > 0 && campaigns.every((one) => one && typeof one === 'object')) {
    return campaigns as GivenGoal[];
  }
  throw new UsageError(`${path} is not a plan with campaigns. Write one with "reachplan solve --out plan.json".`);
}
