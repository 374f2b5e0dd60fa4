import { describeProduct, whereIs } from '../../horizon/naming.js';
import { formatNumber } from '../../words.js';
import type { Formulation } from '../../formulation/formulation.js';
import { blended } from '../../formulation/sum.js';

export function addTargets(model: Formulation): void {
  if (!model.task.meetTargets) return;
  model.task.periods.forEach((period, offset) => {
    period.products.forEach(({ target, targetRow }, product) => {
      if (target === null) return;
      model.addLimit({
        kind: 'target',
        sum: blended(model.reach.of(offset, product)),
        lower: target,
        period: period.name,
        where: () => whereIs(period, 'goals', targetRow, 'target'),
        format: (amount) => `${formatNumber(amount)} reach`,
        describe: () => `the target of ${describeProduct(period, product)}`,
      });
    });
  });
}
