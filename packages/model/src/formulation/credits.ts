import type { Deal } from '../horizon/deals.js';
import { beforeCredits } from '../horizon/pots.js';
import type { RowOrigin } from '../milp/origin.js';
import { pieceAt, type Tiers } from '../milp/structure.js';
import { formatMoney } from '../words.js';
import type { Formulation } from './formulation.js';
import { Sum } from './sum.js';
import { sumOf } from './totals.js';

/** Where the budget may be eased, a deal is followed up to this many times what it allows now. */
const ELASTIC = 100;

/** The credit as a straight line in each tier, after one for no tier at all. */
function piecesOf({ tiers, applies }: Deal): Tiers['pieces'] {
  const pieces = [{ from: 0, slope: 0, intercept: 0 }];
  for (const { from, discount: slope } of tiers) {
    const before = pieces.at(-1)!;
    const intercept = applies === 'all' ? 0 : before.intercept - (slope - before.slope) * from;
    if (from === 0) pieces.pop();
    if (from === 0 || slope > before.slope) pieces.push({ from, slope, intercept });
  }
  return pieces;
}

/**
 * Each tier has a switch, and a column for the spend S if that is the highest tier reached, or else 0:
 *
 *     Σ switch = 1      Σ part = S      from × switch ≤ part ≤ (next from − 1) × switch
 *     credit = Σ slope × part + intercept × switch, less under one tick
 *
 * Rows in whole ticks also tie S to the switches, so that no tolerance can reach a tier.
 */
function addTierRows(model: Formulation, { name }: Deal, tiers: Tiers & { total: Sum }): void {
  const { column, total, pieces, most } = tiers;
  const origin: RowOrigin = { kind: 'definition', describe: () => `the tiers of the deal "${name}"` };
  const [switches, parts, credit] = [new Sum(), new Sum().addSum(total, -1), new Sum().add(column, -1)];
  const [fromStart, fromEnd] = [new Sum().addSum(total), new Sum().addSum(total)];
  pieces.forEach((piece, index) => {
    const { from, slope, intercept } = piece;
    const to = index + 1 < pieces.length ? pieces[index + 1].from - 1 : most;
    const tier = () => `the deal "${name}" is in its tier from ${formatMoney(from)}`;
    const on = model.addHelper(
      { upper: 1, integer: true, isSwitch: true, describe: () => `whether ${tier()}` },
      (point) => Number(pieceAt(pieces, total.at(point)) === piece),
    );
    const part = model.addHelper(
      { upper: to, describe: () => `the spend if ${tier()}` },
      (point) => point[on] * total.at(point),
    );
    if (from > 0) model.addRow({ origin, sum: new Sum().add(part, 1).add(on, -from), lower: 0 });
    model.addRow({ origin, sum: new Sum().add(part, 1).add(on, -to), upper: 0 });
    switches.add(on, 1);
    parts.add(part, 1);
    credit.add(part, slope).add(on, intercept);
    fromStart.add(on, -from);
    fromEnd.add(on, -to);
  });
  model.addRow({ origin, sum: switches, lower: 1, upper: 1, exact: true });
  model.addRow({ origin, sum: parts, lower: 0, upper: 0 });
  model.addRow({ origin, sum: credit, lower: 0, upper: 1 });
  model.addRow({ origin, sum: fromStart, lower: 0, exact: true });
  model.addRow({ origin, sum: fromEnd, upper: 0, exact: true });
}

/** Gives each deal that ends in the horizon a column for its credit. */
export function addCredits(model: Formulation): void {
  const { horizon } = model;
  for (const deal of horizon.periods.flatMap(({ deals }) => deals)) {
    const total = sumOf(model, deal.lines);
    const all = piecesOf(deal);
    const affordable = horizon.elastic
      ? ELASTIC * Math.max(beforeCredits(horizon), all.at(-1)!.from)
      : beforeCredits(horizon);
    const most = total.constant + Math.min(Math.max(0, affordable), Number.MAX_SAFE_INTEGER);
    const pieces = all.filter(({ from }) => from <= most && from >= pieceAt(all, total.constant).from);
    const creditAt = (spend: number) => pieceAt(pieces, spend).slope * spend + pieceAt(pieces, spend).intercept;
    const column = model.addHelper(
      { upper: creditAt(most), describe: () => `the credit of the deal "${deal.name}"` },
      (point) => creditAt(total.at(point)),
    );
    model.credits.push({ deal, column });
    const tiers = { kind: 'tiers' as const, column, total, pieces, most };
    model.declare(tiers, () => addTierRows(model, deal, tiers));
  }
}
