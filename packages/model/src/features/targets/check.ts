import { ROUNDING } from '../../check/figures.js';
import type { Horizon } from '../../horizon/horizon.js';
import type { Problem } from '../../tables/index.js';
import { formatNumber } from '../../words.js';
import type { Measured } from '../kinds.js';

export function checkTargets({ goals, meetTargets }: Horizon, { values }: Measured): Problem[] {
  return goals.flatMap(({ name, target, targetAt }, goal) => {
    if (!meetTargets || target === null || values[goal] >= target * (1 - ROUNDING)) return [];
    const [has, off, asked] = [values[goal], target - values[goal], target].map((value) => formatNumber(value));
    return [{ ...targetAt, message: `The reach of ${name} is ${has}, which is ${off} under its target of ${asked}.` }];
  });
}
