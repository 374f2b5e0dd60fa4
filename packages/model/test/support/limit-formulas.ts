import { distinct } from './raw-rows.js';
import { sum } from './scenarios.js';

/* Rules and flighting, stated over the outcomes of `Formulas`. */

const TINY = 1e-9;
const FILTERS = ['period', 'segment', 'medium', 'vehicle', 'slot', 'vendor', 'product'];
const WHERE_SEEN = ['impressions', 'reach', 'grps', 'customers'];

const axesOf = (text) => text.split(' ').filter((axis) => FILTERS.includes(axis));
const keep = (row, axes) => Object.fromEntries(axes.map((axis) => [axis, row[axis]]));

/** Each line or contact of an outcome that a slice covers, with its amount. */
function amountsIn(formulas, slice, measure, per, { period, lines, contacts }) {
  const filter = keep(slice, FILTERS);
  if (!WHERE_SEEN.includes(measure)) {
    return lines
      .filter(({ cell }) => formulas.matches(filter, cell))
      .map(({ cell: at, insertions, spend }) => {
        return { at, insertions, amount: { insertions, units: insertions * at.units }[measure] ?? spend };
      });
  }
  const inView = formulas.inView(slice, period);
  const points = (at) => {
    const people = sum(per.includes('segment') ? [at.segment] : inView, (one) => formulas.population(at, one));
    return formulas.population(at, at.segment) > 0 && at.customers > 0 ? (100 * at.customers) / people : 0;
  };
  return contacts
    .filter(({ at }) => formulas.matches(filter, at) && (!per.includes('segment') || inView.includes(at.segment)))
    .map(({ at, insertions, reach }) => {
      const each = measure === 'grps' ? points(at) : measure === 'customers' ? at.customers : at.audience;
      return { at, insertions, amount: measure === 'reach' ? reach : each * insertions };
    });
}

/** A slice's totals in one outcome, by the values of its `per`. */
export function totalsIn(formulas, slice, measure, per, outcome) {
  const known = (outcome.totals ??= new Map()).get(slice) ?? outcome.totals.set(slice, {}).get(slice);
  return (known[measure] ??= addUp(formulas, slice, measure, per, outcome));
}

function addUp(formulas, slice, measure, per, outcome) {
  const { period, aims } = outcome.period;
  if (!formulas.covers(slice.period, period)) return new Map();
  // A total that is not split by place exists even with nothing to buy.
  const blanks = per.every((axis) => axis === 'period' || axis === 'product')
    ? formulas.products.filter((product) => formulas.covers(slice.product, product))
    : [];
  const totals = new Map();
  for (const { at, insertions, amount } of [
    ...blanks.map((product) => ({ at: { period, product }, insertions: 0, amount: 0 })),
    ...amountsIn(formulas, slice, measure, per, outcome),
  ]) {
    const key = per.map((axis) => at[axis]).join();
    const total = totals.get(key) ?? { at, amount: 0, on: false, onSale: false };
    total.amount += amount;
    total.on ||= insertions > 0;
    total.onSale ||= aims[formulas.products.indexOf(at.product)].onSale;
    totals.set(key, total);
  }
  return totals;
}

export function periodsOf(formulas, { period }) {
  return formulas.periods.filter((one) => formulas.covers(period, one.period));
}

export function spans(formulas, rule) {
  return !rule.per.includes('period') && periodsOf(formulas, rule).length > 1;
}

const wholes = new WeakMap();

/** The same rule, with only the filters that `share_of` lists, its period and its `per`. */
function wholeOf(rule) {
  if (!wholes.has(rule)) wholes.set(rule, keep(rule, ['period', ...axesOf(rule.share_of), ...axesOf(rule.per)]));
  return wholes.get(rule);
}

/** Whether a rule holds over these outcomes. `budgetOf` gives the budget that some periods have between them. */
export function ruleHolds(formulas, rule, outcomes, budgetOf) {
  const { min = -Infinity, max = Infinity, share_of } = rule;
  const periods = outcomes.map(({ period }) => period).filter(({ period }) => formulas.covers(rule.period, period));
  if (spans(formulas, rule) && periods.every(({ closed }) => closed)) return true;
  const measure = share_of && rule.measure === 'grps' ? 'customers' : rule.measure;
  const totalsOf = (slice) => outcomes.map((one) => totalsIn(formulas, slice, measure, axesOf(rule.per), one));
  const [parts, whole] = [totalsOf(rule), share_of && totalsOf(wholeOf(rule))];
  const amountOf = (totals, key) => sum(totals, (one) => one.get(key)?.amount ?? 0);
  const budget = measure === 'spend_share' && periods.length > 0 ? budgetOf(periods) : 1;
  const isOpen = (key) => (whole || parts).some((one, index) => one.has(key) && !outcomes[index].period.closed);
  return distinct(parts.flatMap((one) => [...one.keys()])).every((key) => {
    if (spans(formulas, rule) && !isOpen(key)) return true;
    const [amount, unit] = [amountOf(parts, key), whole ? amountOf(whole, key) : budget];
    const onSale = parts.some((one) => one.get(key)?.onSale);
    return !(onSale && amount < min * unit - TINY) && !(amount > max * unit + TINY);
  });
}

/** Walks through the periods, and asks of each open one whether what came before lets it be on, or off. */
function keepsFlighting(row, steps) {
  const { min_on = 0, max_on = Infinity, min_run = 1, max_run = Infinity, min_gap = 1, max_gap = Infinity } = row;
  let [run, gap, hasRun] = [0, 0, false];
  return steps.every(({ closed, on, amount }, index) => {
    const mayStart = steps.length - index >= min_run && (!hasRun || gap >= min_gap);
    const mayBeOn = (run > 0 ? run < max_run : mayStart) && amount >= min_on - TINY && amount <= max_on + TINY;
    const mayBeOff = (run === 0 || run >= min_run) && gap < max_gap;
    [run, gap, hasRun] = on ? [run + 1, 0, true] : [0, gap + 1, hasRun];
    return closed || (on ? mayBeOn : mayBeOff);
  });
}

export function flightingHolds(formulas, row, outcomes) {
  const per = axesOf(row.per ?? 'product');
  const totals = outcomes.map((outcome) => totalsIn(formulas, row, row.measure ?? 'spend', per, outcome));
  return distinct(totals.flatMap((one) => [...one.keys()])).every((key) => {
    const own = totals.flatMap((one) => one.get(key) ?? []);
    const product = per.includes('product') ? own[0].at.product : row.product;
    const steps = periodsOf(formulas, row)
      .filter(({ aims }) => formulas.products.some((one, at) => aims[at].onSale && formulas.covers(product, one)))
      .map(({ index, closed }) => ({ closed, on: false, amount: 0, ...totals[index].get(key) }));
    return !own.some(({ onSale }) => onSale) || keepsFlighting(row, steps);
  });
}
