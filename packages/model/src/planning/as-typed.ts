import type { Scenario } from '../horizon/horizon.js';
import type { Listed } from '../scenario/typed-lines.js';
import { measurePlan } from './candidate.js';
import { Ledger } from './ledger.js';
import { recordActuals, type PlannedHorizon } from './planned.js';

/** Every period with the listed insertions, or with its actuals if it is closed. Lines that are not listed buy nothing. */
export function horizonsAsTyped(scenario: Scenario, listed: Listed): PlannedHorizon[] {
  const ledger = new Ledger(scenario, 0);
  const horizons: PlannedHorizon[] = [];
  while (ledger.past.length < scenario.periods.length) {
    if (scenario.periods[ledger.past.length].actuals) {
      horizons.push(recordActuals(ledger));
      continue;
    }
    const horizon = scenario.settings.planning === 'joint' ? ledger.remainingPeriods() : ledger.nextPeriod();
    const insertions = horizon.periods.map(({ index, cost }) => cost.map((_, line) => listed[index].get(line) ?? 0));
    const plan = measurePlan(horizon, insertions);
    for (const figures of plan.figures) ledger.record(figures);
    horizons.push({ horizon, plan, gap: 0 });
  }
  return horizons;
}
