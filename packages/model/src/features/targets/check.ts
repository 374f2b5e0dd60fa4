import { ROUNDING } from '../../check/figures.js';
import type { Horizon } from '../../horizon/horizon.js';
import { formatValue } from '../../horizon/naming.js';
import type { Problem } from '../../tables/index.js';
import { formatNumber, sentence } from '../../words.js';
import type { Measured } from '../kinds.js';

export function checkTargets({ goals, meetTargets, campaigns, past }: Horizon, { values }: Measured): Problem[] {
  return goals.flatMap(({ name, measure, target, targetAt }, goal) => {
    if (!meetTargets || target === null || values[goal] >= target * (1 - ROUNDING)) return [];
    if (campaigns.length > 0) {
      // No plan can change what a campaign that is over achieved.
      if (campaigns[goal].window.at(-1)! < past.length) return [];
      const [has, asked] = [values[goal], target].map((value) => formatValue({ measure }, value));
      return [{ ...targetAt, message: sentence(`${name} comes to ${has}, which is under its target of ${asked}`) }];
    }
    const [has, off, asked] = [values[goal], target - values[goal], target].map((value) => formatNumber(value));
    return [{ ...targetAt, message: `The reach of ${name} is ${has}, which is ${off} under its target of ${asked}.` }];
  });
}
