import type { Formulation, GoalModel } from '../../formulation/formulation.js';
import { periodsOf } from '../../formulation/line-total.js';
import { Sum } from '../../formulation/sum.js';
import { groupBy } from '../../group-by.js';
import { coversPeriod } from '../../horizon/sites.js';
import type { Goal } from '../../horizon/slice.js';
import { linearAt } from '../../milp/keeps-structure.js';
import type { StockCurve } from '../../milp/structure.js';
import { formatName } from '../../words.js';
import { channelsOf, type Channel } from './channels.js';
import { hill, mostGain } from './hill.js';
import { addStockRows } from './stock-rows.js';

/** One goal's response, as its channels add to it. */
interface Response {
  goal: Goal;
  /** For each period of the scenario: its demand inside the window, and 0 outside. */
  demand: number[];
  value: Sum;
  ceiling: Sum;
}

/** An output's value at a point. */
function outputOf({ inputs, base, decay, maxLag, slope }: StockCurve, weights: Float64Array) {
  const { value } = hill(slope);
  const given = new Float64Array(inputs.length);
  return (point: Float64Array): number => {
    let [output, stock] = [0, 0];
    for (let step = 0; step < given.length; step++) {
      given[step] = linearAt(inputs[step], point);
      if (step > maxLag) stock = 0;
      for (let from = step > maxLag ? step - maxLag : step; from <= step; from++) stock = stock * decay + given[from];
      if (weights[step] > 0) output += weights[step] * value(base[step] + stock);
    }
    return output;
  };
}

/** Adds the most that each insertion can bring in, whatever else is bought. */
function addGains(
  ceiling: Sum,
  { inputs, decay, maxLag, slope }: StockCurve,
  weights: Float64Array,
  scale: number,
): void {
  const gain = mostGain(slope);
  const kept = decay ** Math.min(1, slope);
  inputs.forEach(({ columns, values }, from) => {
    const end = Math.min(weights.length - 1, from + maxLag);
    let later = 0;
    for (let step = end; step >= from; step--) later = later * kept + weights[step];
    columns.forEach((column, term) => ceiling.add(column, scale * later * gain(values[term])));
  });
}

/** Each goal's output is its mean saturation over the open periods, weighted by demand. */
function addChannel(model: Formulation, { curve, inputs: totals, base }: Channel, responses: Response[]): void {
  const { past, periods } = model.horizon;
  const { decay, maxLag, slope, maxEffect } = curve;
  const product = formatName('product', periods[0].dimensions.product.names[responses[0].goal.product]);
  const name = () => `the curve in row ${curve.where.row} of response_curves${product && ` for ${product}`}`;
  const open = totals.slice(past.length);
  const inputs = open.map(({ sum }) => sum);
  const stock: StockCurve = { kind: 'stock', inputs, base: base.slice(past.length), decay, maxLag, slope, outputs: [] };
  const saturation = base.map((left) => hill(slope).value(left));
  for (const { goal, demand, value, ceiling } of responses) {
    const effects = demand.map((index, period) => index * maxEffect * saturation[period]);
    value.constant += sumOf(effects.slice(0, past.length));
    ceiling.constant += sumOf(effects);
    const openDemand = sumOf(demand.slice(past.length));
    if (openDemand * maxEffect === 0) continue;
    const weights = Float64Array.from(demand.slice(past.length), (index) => index / openDemand);
    const describe = () => `the saturation of ${name()}, over ${goal.name}`;
    const column = model.addHelper({ upper: 1, describe }, outputOf(stock, weights));
    stock.outputs.push({ column, weights });
    value.add(column, openDemand * maxEffect);
    addGains(ceiling, stock, weights, openDemand * maxEffect);
  }
  const writeRows = () =>
    addStockRows(
      model,
      stock,
      open.map(({ most }) => most),
      name,
    );
  if (stock.outputs.length > 0) model.declare(stock, writeRows);
}

const sumOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

export function formulateResponse(model: Formulation, goals: Goal[]): GoalModel[] {
  const periods = periodsOf(model);
  const responses = goals.map((goal): Response => ({
    goal,
    demand: periods.map((period) => (coversPeriod(goal.filter, period) && period.response?.demand[goal.product]) || 0),
    value: new Sum(),
    ceiling: new Sum(),
  }));
  for (const [product, own] of groupBy(responses, ({ goal }) => goal.product)) {
    for (const channel of channelsOf(model, product)) addChannel(model, channel, own);
  }
  return responses.map(({ value, ceiling }) => ({
    value: [[value, 1]],
    ceiling: [[ceiling, 1]],
    parts: [[{ sum: ceiling, toValue: Number }, 1]],
  }));
}
