import type { Formulation } from '../../formulation/formulation.js';
import { combined } from '../../formulation/sum.js';
import { formatValue } from '../../horizon/naming.js';
import { periodsIn } from '../../horizon/sites.js';

/** value ≥ target, for each goal that has one. */
export function formulateTargets(model: Formulation): void {
  const { goals, meetTargets, past, periods } = model.horizon;
  goals.forEach(({ name, measure, filter, target, targetAt }, goal) => {
    if (!meetTargets || target === null) return;
    const covered = periodsIn(filter, past.length + periods.length);
    if (covered.at(-1)! < past.length) return;
    const describe = () => `the target of ${name}`;
    model.addLimit({
      origin: {
        kind: 'limit',
        period: covered.length > 1 ? null : periods[covered[0] - past.length].name,
        where: () => targetAt,
        format: (amount) => formatValue({ measure }, amount),
        inMoney: false,
        describe,
        describeSide: describe,
      },
      goal,
      sum: combined(model.goals[goal].value),
      lower: target,
    });
  });
}
