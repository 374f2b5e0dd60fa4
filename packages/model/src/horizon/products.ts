import { OTHER, PRODUCT, pointIn } from '../tables/lookup.js';
import { EVERY, Members } from '../tables/members.js';
import { isListed, positionOf, type Context } from './reading.js';
import { describePeriods, describeProduct } from './naming.js';
import type { ProductAims } from './period.js';

function isOnSale(context: Context, product: number): boolean {
  const { source, period } = context;
  if (!isListed(context, product)) return false;
  const sheet = source.sheets.products;
  const point = pointIn(period);
  point[PRODUCT] = product;
  const [firsts, lasts] = ['first_period', 'last_period'].map((column) =>
    source.once(column, () => {
      const values = Float64Array.from(sheet.ids(column), (id) => (id === EVERY ? NaN : positionOf(context, id)));
      return source.lookup('products', column, { values });
    }),
  );
  const [first, last] = [firsts.valueAt(point, 0), lasts.valueAt(point, Infinity)];
  if (first > last) sheet.problem(lasts.rowAt(point), 'last_period', 'The last period comes before the first.');
  const position = positionOf(context, period);
  return position >= first && position <= last;
}

/** A row with a blank competitor fills in for those that other rows name, and otherwise stands for an unnamed one. */
function readCompetitors(context: Context, product: number): ProductAims['competitors'] {
  const { source, dimensions, limits, period } = context;
  const sheet = source.sheets.competitors;
  if (sheet.size === 0) return [];
  const { names, named, exposures, effects } = source.once('competitors', () => {
    const names = new Members(['', ...sheet.names('competitor')]);
    sheet.bind('competitor', (name) => names.idOf(name)!);
    const keys = { [OTHER]: sheet.ids('competitor') };
    const values = Float64Array.from(keys[OTHER], (id) => (id === EVERY ? NaN : 1));
    return {
      names: names.names,
      named: source.lookup('competitors', 'competitor', { keys, values }),
      exposures: source.lookup('competitors', 'exposures', { keys }),
      effects: source.lookup('competitors', 'effect', { keys }),
    };
  });
  limits.count('competitors', names.length);
  const point = pointIn(period);
  point[PRODUCT] = product;
  const rivals = [...names.keys()].filter((rival) => {
    point[OTHER] = rival;
    return named.rowAt(point) >= 0;
  });
  return (rivals.length > 0 ? rivals : [0]).flatMap((rival) => {
    point[OTHER] = rival;
    const [exposed, effect] = [exposures.rowAt(point), effects.rowAt(point)];
    if (exposed >= 0 && effect < 0) {
      const whom = describeProduct({ name: dimensions.period.names[period], dimensions }, product);
      const message = `No row gives the effect of these exposures on ${whom}, so they have none.`;
      context.findings.warn({ ...sheet.place(exposed, 'effect'), message });
    }
    const reach = exposed < 0 || effect < 0 ? 0 : exposures.values[exposed] * effects.values[effect];
    return reach === 0 ? [] : [{ name: names[rival], reach }];
  });
}

export function readProducts(context: Context): ProductAims[] {
  const { source, dimensions, period } = context;
  const [weights, priorities, targets] = ['weight', 'priority', 'target'].map((name) => source.lookup('goals', name));
  const point = pointIn(period);
  const products = dimensions.product.names.map((_, product): ProductAims => {
    point[PRODUCT] = product;
    const onSale = isOnSale(context, product);
    const weight = weights.valueAt(point, 1);
    const targetRow = onSale ? targets.rowAt(point) : -1;
    return {
      onSale,
      weight: onSale ? weight : 0,
      priority: priorities.valueAt(point, 1),
      target: targetRow < 0 ? null : targets.values[targetRow],
      targetRow,
      competitors: isListed(context, product) ? readCompetitors(context, product) : [],
    };
  });
  const total = products.reduce((sum, { weight }) => sum + weight, 0);
  point[PRODUCT] = products.findIndex(({ onSale }) => onSale);
  if (total === 0 && point[PRODUCT] >= 0 && source.settings.objective !== 'min_cost') {
    const name = describePeriods([{ name: dimensions.period.names[period] }]);
    weights.sheet.problem(weights.rowAt(point), 'weight', `Every product's weight in ${name} is 0. Raise one.`);
  }
  return products.map((aims) => ({ ...aims, weight: aims.weight / (total || 1) }));
}

export function readEffects(context: Context): Float64Array[] {
  const { source, dimensions, period } = context;
  const keys = { [OTHER]: source.sheets.cross_effects.ids('from_product') };
  const lookup = source.lookup('cross_effects', 'effect', { keys });
  const point = pointIn(period);
  return dimensions.product.names.map((_, product) => {
    const effects = new Float64Array(dimensions.product.size);
    point[PRODUCT] = product;
    if (!lookup.isEmpty && isListed(context, product)) {
      for (let from = 0; from < effects.length; from++) {
        point[OTHER] = from;
        if (from !== product) effects[from] = lookup.valueAt(point, 0);
      }
    }
    effects[product] = 1;
    return effects;
  });
}
