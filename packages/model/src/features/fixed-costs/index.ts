import type { Allowance } from '../../horizon/size-limits.js';
import { toTicks } from '../../money.js';
import { OTHER, PRODUCT, pointIn } from '../../tables/lookup.js';
import { Members } from '../../tables/members.js';
import type { InputFeature } from '../kinds.js';

const FIXED_COSTS: Allowance = { times: 0.2, table: 'fixed_costs', what: 'fixed costs (costs × periods)' };

/** A blank product is the firm's own cost and a blank name is no name, so only the period can mean "every". */
export const fixedCosts: InputFeature = {
  apply({ source, sizes, period }, offer) {
    const sheet = source.sheets.fixed_costs;
    if (sheet.size === 0) return;
    const { names, kinds, amounts } = source.once('fixed costs', () => {
      sheet.require('amount');
      const names = new Members(['', ...sheet.names('name')]);
      const kindOfRow = Array.from(
        sheet.ids('product'),
        (product, row) => (product + 1) * names.size + names.idOf(sheet.text(row, 'name'))!,
      );
      const kinds = [...new Set(kindOfRow)].sort((a, b) => a - b);
      const positions = new Map(kinds.map((kind, position) => [kind, position]));
      const keys = { [PRODUCT]: null, [OTHER]: Int32Array.from(kindOfRow, (kind) => positions.get(kind)!) };
      return { names, kinds, amounts: source.lookup('fixed_costs', 'amount', { keys }) };
    });
    sizes.count(FIXED_COSTS, kinds.length);
    const point = pointIn(period);
    offer.fixedCosts = kinds.flatMap((kind, position) => {
      point[OTHER] = position;
      const amount = toTicks(amounts.valueAt(point, 0));
      const product = Math.floor(kind / names.size) - 1;
      return amount > 0 ? [{ product, name: names.names[kind % names.size], amount }] : [];
    });
  },
};
