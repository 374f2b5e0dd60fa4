import type { Formulation } from '../../formulation/formulation.js';
import { addRisingCurve, type RisingCurve } from '../../formulation/rising-curve.js';
import { Sum } from '../../formulation/sum.js';
import type { ReachCurve } from '../../horizon/curves.js';
import { linearAt } from '../../milp/keeps-structure.js';
import type { InternalOrigin } from '../../milp/origin.js';
import type { PooledCurve } from '../../milp/structure.js';
import type { Market } from './markets.js';

/** Beyond this exponent, a tangent is too flat for a solver, and the column's own limit is as good. */
const FLAT = 18;
const FIRST_CUTS = 12;
/** Tangents this far apart overstate the share reached by less than 0.05%. */
const FINE_CUTS = 40;
/** The relative overstatement that is not worth a cut. */
const NEGLIGIBLE = 1e-10;

export const reachedAt = (exponent: number): number => -Math.expm1(-exponent);

/** A channel's part of the exponent: minus the log of the share that it misses. It is concave in the channel's weight. */
function exponentOf({ ceiling, shape }: ReachCurve): RisingCurve {
  const spread = 1 / shape / ceiling;
  const decline = (weight: number) => (spread === 0 ? weight / ceiling : shape * Math.log1p(weight * spread));
  return {
    bend: 0,
    value: (weight) => (ceiling === 1 ? decline(weight) : -Math.log1p(-ceiling * reachedAt(decline(weight)))),
    slope: (weight) =>
      1 / (1 + weight * spread) / (ceiling === 1 ? 1 : ceiling + (1 - ceiling) * Math.exp(decline(weight))),
  };
}

/** 1 − e^−exponent, in units of `unit`. Its totals are the channels' weights, and then the other lines' exponent. */
function onceCurve({ channels, exponent }: Market, unit: number): Omit<PooledCurve, 'column'> {
  const parts = [...channels.keys()].map(exponentOf);
  const totals = [...channels.values()].map(({ sum }) => sum);
  if (exponent.columns.length > 0 || exponent.constant > 0) totals.push(exponent);
  return {
    kind: 'pooled',
    totals,
    concave: true,
    at(at, gradient) {
      let sum = totals.length > parts.length ? at[parts.length] : 0;
      for (let part = 0; part < parts.length; part++) sum += parts[part].value(at[part]);
      if (gradient) {
        const missed = Math.exp(-sum) / unit;
        for (let part = 0; part < totals.length; part++) {
          gradient[part] = part < parts.length ? missed * parts[part].slope(at[part]) : missed;
        }
      }
      return reachedAt(sum) / unit;
    },
  };
}

interface Columns {
  pressure: number;
  reached: number;
  unit: number;
}

/** Holds the share reached under its concave curve by tangents. More are added around any solution that they overstate. */
function addTangents(model: Formulation, market: Market, exponent: Sum, { pressure, reached, unit }: Columns): void {
  const { name, most, channels } = market;
  const definition = (describe: () => string): InternalOrigin => ({ kind: 'definition', describe });
  model.hasTangents = true;
  model.addRow({
    origin: definition(() => `pressure on ${name()} comes from its insertions`),
    sum: new Sum().addSum(exponent, 1 / unit).add(pressure, -1),
    lower: 0,
    inBlock: true,
  });

  const touched = new Set<number>();
  const touch = (at: number): boolean => {
    if (touched.has(at) || at > FLAT) return false;
    touched.add(at);
    const slope = Math.exp(-at);
    model.addRow({
      origin: definition(() => `tangent to the net reach curve of ${name()}`),
      sum: new Sum().add(reached, 1).add(pressure, -slope),
      upper: (reachedAt(at) - slope * at) / unit,
      inBlock: true,
    });
    return true;
  };
  const top = reachedAt(Math.min(most, 6));
  for (let cut = 0; cut <= FIRST_CUTS; cut++) touch(-Math.log1p((-top * cut) / FIRST_CUTS));
  if (model.whole && (channels.size > 0 || model.horizon.campaigns.length > 0)) {
    for (let cut = 1; cut <= FINE_CUTS; cut++) touch(Math.min(most, 7) * (cut / FINE_CUTS) ** 2.5);
  }

  model.refiners.push((point) => {
    // A relaxation's rounding can leave it just under 0.
    const at = Math.max(0, exponent.at(point));
    const excess = point[reached] * unit - reachedAt(at);
    if (excess <= NEGLIGIBLE * reachedAt(at) || !touch(at)) return false;
    // The next solution will be close by, within about the distance to the tangent that overstated this one.
    const distance = Math.min(at, 1, Math.sqrt(2 * excess * Math.exp(at)));
    for (const side of [-2 / 3, -1 / 3, 1 / 3, 2 / 3]) touch(at + side * distance);
    return true;
  });
}

/**
 * The share of a market that is reached at least once. Columns are in units of the most that can be reached, so that a
 * vast population loses no precision.
 */
export function addReachedOnce(model: Formulation, market: Market): Sum {
  const { name, channels, exponent, most } = market;
  const unit = Math.min(1, most) || 1;
  const curve = onceCurve(market, unit);
  const given = new Float64Array(curve.totals.length);
  const totalsAt = (point: Float64Array) => {
    for (let index = 0; index < given.length; index++) given[index] = linearAt(curve.totals[index], point);
    return given;
  };
  const addPressure = (sum: Sum) =>
    model.addHelper({ describe: () => `advertising pressure on ${name()}` }, (point) => sum.at(point) / unit);
  // The order of the columns settles ties between plans, and plans of net reach have always had the pressure first.
  const early = model.outline || channels.size > 0 ? null : addPressure(exponent);
  const reached = model.addHelper({ upper: 1 / unit, describe: () => `share reached of ${name()}` }, (point) =>
    curve.at(totalsAt(point)),
  );
  model.declare({ ...curve, column: reached }, () => {
    const whole = channels.size > 0 ? new Sum().addSum(exponent) : exponent;
    for (const [channel, total] of channels) {
      const what = () => `the curve in row ${channel.where.row} of reach_curves, for ${name()}`;
      whole.addSum(addRisingCurve(model, exponentOf(channel), { what, input: total.sum, most: total.most }).value);
    }
    addTangents(model, market, whole, { pressure: early ?? addPressure(whole), reached, unit });
  });
  return new Sum().add(reached, unit);
}
