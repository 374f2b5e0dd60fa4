import { type Buy, SETTINGS, type SolveOptions } from '@reachplan/model';
import { UserError } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import type { Inputs } from '../scenarios/load-inputs.js';

export function checkPins(pins: Buy[] | null | undefined): Buy[] {
  if (pins && pins.length > LIMITS.pins)
    throw new UserError('LIMIT_EXCEEDED', `At most ${LIMITS.pins.toLocaleString('en')} lines can be pinned.`);
  return pins?.map((pin) => ({ ...pin })) ?? [];
}

/** The time limit that a scenario asks for, in seconds. */
export function wantedSeconds({ tables }: Inputs): number {
  return Number(
    tables.settings?.rows.find(({ key }) => key === 'time_limit')?.value ??
      SETTINGS.find(({ name }) => name === 'time_limit')?.default,
  );
}

/** The model's options for a stored scenario, within the server's limits. */
export function solveOptions(inputs: Inputs, maxDecisions: number, maxSeconds: number): SolveOptions {
  const settings: SolveOptions['settings'] = wantedSeconds(inputs) > maxSeconds ? { time_limit: maxSeconds } : {};
  return { frozen: inputs.frozen, maxDecisions, settings, messageParts: true };
}
