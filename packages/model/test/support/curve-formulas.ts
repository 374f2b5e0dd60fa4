import { sum } from './scenarios.js';

/* Reach curves and response curves, stated over the outcomes of `Formulas`. */

/** Where a rising function meets a value. */
function bisect(low, high, rising, value) {
  for (let step = 0; step < 70; step++) {
    const middle = (low + high) / 2;
    [low, high] = rising(middle) < value ? [middle, high] : [low, middle];
  }
  return high;
}

/** The shares that a channel exposes 0, 1, … times, with `g` exposures for each person. */
export function negativeBinomial({ m, r }, g, length) {
  const mean = g / m;
  const chances = [r === Infinity ? Math.exp(-mean) : Math.exp(-r * Math.log1p(mean / r))];
  for (let n = 1; n < length; n++) {
    chances.push(chances[n - 1] * (r === Infinity ? mean / n : (((r + n - 1) / n) * mean) / (r + mean)));
  }
  return chances.map((chance, n) => m * chance + (n === 0 ? 1 - m : 0));
}

const reachAt = (curve, { grps }) => 1 - negativeBinomial(curve, grps / 100, 1)[0];
const fits = new WeakMap();

/** The curve through the first point and, where no ceiling is given, the last. Any others must lie on it. */
function curveThrough(points) {
  const [first, last] = [points[0], points.at(-1)];
  const withCeiling = (m) => {
    if (first.reach >= reachAt({ m, r: Infinity }, first)) return { m, r: Infinity };
    return { m, r: Math.exp(bisect(-20, 30, (log) => reachAt({ m, r: Math.exp(log) }, first), first.reach)) };
  };
  const fitted = () => (first === last ? 1 : bisect(last.reach, 1, (m) => reachAt(withCeiling(m), last), last.reach));
  if (!fits.has(first)) fits.set(first, withCeiling(first.ceiling ?? fitted()));
  return fits.get(first);
}

/** The shares of a population that these contacts expose exactly 0, 1, … times. */
export function exposuresByFrequency(contacts, population, length) {
  const channels = new Map();
  const draws = [];
  for (const { at, insertions } of contacts) {
    const chance = at.customers / population;
    const curve = at.reachCurve && curveThrough(at.reachCurve);
    if (curve) channels.set(curve, (channels.get(curve) ?? 0) + chance * insertions);
    else for (let n = 0; n < insertions; n++) draws.push([1 - Math.min(1, chance), Math.min(1, chance)]);
  }
  for (const [curve, g] of channels) draws.push(negativeBinomial(curve, g, length));
  const nobody = Array.from({ length }, (_, n) => (n === 0 ? 1 : 0));
  return draws.reduce(
    (so, draw) => so.map((_, total) => draw.reduce((share, chance, n) => share + chance * (so[total - n] ?? 0), 0)),
    nobody,
  );
}

/** What an outcome feeds into each of a product's response curves. Spend counts where it is bought, if a curve is there. */
function inputsOf(formulas, { period, lines }, product) {
  const inputs = new Map();
  const add = (curve, amount) => inputs.set(curve, (inputs.get(curve) ?? 0) + amount);
  for (const { cell, insertions, spend } of lines.filter(({ cell }) => cell.product === product)) {
    if (cell.responseCurve?.[0].input === 'spend') {
      add(cell.responseCurve[0], spend);
      continue;
    }
    for (const at of cell.contacts.filter(({ responseCurve, listed }) => responseCurve && listed > 0)) {
      const [curve] = at.responseCurve;
      const people = sum(formulas.inView(curve, period), (segment) => formulas.population(at, segment));
      const amounts = {
        spend: (spend * at.listed) / sum(cell.contacts, ({ listed }) => listed),
        impressions: at.audience * insertions * (at.impact ?? 1),
        grps: (100 * at.customers * insertions) / people,
      };
      add(curve, amounts[curve.input]);
    }
  }
  return inputs;
}

function effectIn(t, curve, inputs) {
  const { max_effect, half_saturation, slope = 1, decay = 0, max_lag = Infinity, opening_stock = 0 } = curve;
  const lags = (most) => Array.from({ length: most + 1 }, (_, lag) => lag);
  const weights = max_lag === Infinity ? 1 / (1 - decay) : sum(lags(max_lag), (lag) => decay ** lag);
  const built = sum(lags(Math.min(t, max_lag)), (lag) => decay ** lag * (inputs[t - lag].get(curve) ?? 0));
  const stock = built / (curve.normalise ? weights : 1) + (t + 1 <= max_lag ? opening_stock * decay ** (t + 1) : 0);
  return (max_effect * stock ** slope) / (stock ** slope + half_saturation ** slope);
}

/** A product's response in a window. `outcomes` start at the first period. */
export function responseOf(formulas, product, window, outcomes) {
  const inputs = outcomes.map((outcome) => ((outcome.inputs ??= {})[product] ??= inputsOf(formulas, outcome, product)));
  const curves = formulas.tables.response_curves.filter((curve) => inputs.some((one) => one.has(curve)));
  return sum(window, (t) => {
    const demand = formulas.lookUp(formulas.tables.demand, 'index', { period: outcomes[t].period.period, product });
    return (demand ?? 1) * sum(curves, (curve) => effectIn(t, curve, inputs));
  });
}
