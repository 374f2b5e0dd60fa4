import { OTHER, PRODUCT, pointIn, type Lookup } from '../../tables/lookup.js';
import { EVERY, Members } from '../../tables/members.js';
import { didYouMean } from '../../tables/index.js';
import type { Reading } from '../../horizon/reading.js';
import type { Allowance } from '../../horizon/size-limits.js';

export const SHARES: Allowance = {
  times: 20,
  table: 'profiles',
  what: 'profile shares (audiences × products × criteria)',
};

export interface Criteria {
  shares: Lookup;
  /** For each product, the criteria that count and their weights, which sum to 1. */
  byProduct: { criterion: number; weight: number }[][];
}

export function readCriteria(reading: Reading): Criteria {
  const { source, dimensions, sizes } = reading;
  const { profiles, criteria_weights: weighting } = source.sheets;
  const names = new Members([...profiles.names('criterion'), ...weighting.names('criterion')]);
  sizes.count(SHARES, names.size * dimensions.product.size);
  for (const sheet of [profiles, weighting]) sheet.bind('criterion', (name) => names.idOf(name)!);
  const shares = source.lookup('profiles', 'share', { keys: { [OTHER]: profiles.ids('criterion') } });
  const weights = source.lookup('criteria_weights', 'weight', { keys: { [OTHER]: weighting.ids('criterion') } });
  warnOfUnprofiled(reading);

  const named = criteriaNamed(reading);
  const point = pointIn(0);
  const byProduct = dimensions.product.names.map((name, product) => {
    point[PRODUCT] = product;
    const listed = names.names.map((_, criterion) => criterion);
    const weighted = (listed.length > 0 ? listed : [0]).map((criterion) => {
      point[OTHER] = criterion;
      return { criterion, row: weights.rowAt(point) };
    });
    const given = weighted.filter(({ row }) => row >= 0);
    if (given.length === 0) {
      const own = listed.filter((criterion) => named.get(product)?.has(criterion) || named.get(EVERY)?.has(criterion));
      // An id past the last matches only the rows that name no criterion.
      return (own.length > 0 ? own : [names.size]).map((criterion) => ({ criterion, weight: 1 / (own.length || 1) }));
    }
    const total = given.reduce((sum, { row }) => sum + weights.values[row], 0);
    if (total === 0) {
      weighting.problem(given[0].row, 'weight', `The criteria weights of ${name || 'the product'} are all 0.`);
    }
    return given.map(({ criterion, row }) => ({ criterion, weight: weights.values[row] / total }));
  });
  return { shares, byProduct };
}

/** The criteria that rows name for each product, or for `EVERY` product. */
function criteriaNamed({ source }: Reading): Map<number, Set<number>> {
  const named = new Map<number, Set<number>>();
  for (const sheet of [source.sheets.profiles, source.sheets.criteria_weights]) {
    const [products, criteria] = [sheet.ids('product'), sheet.ids('criterion')];
    for (let row = 0; row < sheet.size; row++) {
      for (const product of sheet.groups.get(products[row])?.members ?? [products[row]]) {
        const known = named.get(product);
        if (known) known.add(criteria[row]);
        else named.set(product, new Set([criteria[row]]));
      }
    }
  }
  return named;
}

function warnOfUnprofiled({ source, findings }: Reading): void {
  const { profiles, criteria_weights: weighting } = source.sheets;
  if (profiles.ids('criterion').includes(EVERY)) return;
  const profiled = new Members(profiles.names('criterion'));
  const name = weighting.names('criterion').find((name) => profiled.idOf(name) === undefined);
  if (name === undefined) return;
  const row = weighting.rows().find((row) => weighting.text(row, 'criterion') === name) ?? 0;
  const message = `No profile gives a share for "${name}", so every audience meets it in full.`;
  findings.warn({ ...weighting.where(row, 'criterion'), message: message + didYouMean(name, profiled.names) });
}
