import type { Formulation } from './formulation.js';
import { Sum } from './sum.js';

/** A smooth function that starts at 0 and never falls. */
export interface RisingCurve {
  /** It is convex up to here, and concave from here on. */
  bend: number;
  /** It must also answer for `Infinity`. */
  value(at: number): number;
  slope(at: number): number;
}

export interface CurveUse {
  /** Names it, in the model's descriptions. */
  what: () => string;
  /** It is never below 0. */
  input: Sum;
  /** No plan gives the input more. It may be `Infinity`. */
  most: number;
  /** Where the curve starts vertically: a sum that is never below its value, to stand in for the steepest tangents. */
  cap?: () => Sum;
}

/** The share by which the first rows may overstate a curve: in a whole model, and in one that will be refined. */
const [FINE, COARSE] = [0.001, 0.03];
/** The first rows follow a curve that closely only from this share of its height, and up to this input. */
const [FOOT, FAR] = [0.1, 1000];
/** The relative overstatement that is never worth a row. */
const NEGLIGIBLE = 1e-10;
/** A solver cannot work with a tangent that is steeper or flatter than these. */
const [STEEP, FLAT] = [1e5, 1e-8];

/** A stretch of a curve. `on` is 1 if the input lies in it, and otherwise all three sums are 0. */
interface Piece {
  from: number;
  to: number;
  /** The least concave function above the piece is straight from its start to here, and then follows the curve. */
  joins: number;
  on: Sum;
  input: Sum;
  value: Sum;
  touched: Set<number>;
}

/**
 * Holds a column under a curve, by rows that never understate it, so that a solver's bound is a true one. Tangents follow
 * the concave part. The convex part is cut into pieces, and a switch says in which of them the input lies.
 */
class Envelope {
  private readonly pieces = new Set<Piece>();
  private capped = false;

  constructor(
    private readonly model: Formulation,
    private readonly curve: RisingCurve,
    private readonly use: CurveUse,
    private readonly columns: { input: number; value: number },
  ) {
    const { whole } = model;
    const [input, value] = [columns.input, columns.value].map((column) => new Sum().add(column, 1));
    const end = Math.min(use.most, FAR);
    const allowed = (at: number) => (whole ? FINE : COARSE) * Math.max(curve.value(at), FOOT * curve.value(end));
    let last = this.addPiece({ from: 0, to: use.most, on: new Sum(1), input, value });
    while (whole && last.from < curve.bend && !this.isClose(last.from, last.joins, allowed)) {
      const { from, joins } = last;
      last = this.split(
        last,
        lastWhere((to) => this.isClose(from, to, allowed), from, Math.min(joins, curve.bend)),
      );
    }
    this.coverWithTangents(last, end, allowed);
  }

  /** Adds rows where a solution overstates the curve, and says whether it did. */
  refine(point: Float64Array): boolean {
    const { curve, model } = this;
    let added = false;
    for (const piece of [...this.pieces]) {
      const on = piece.on.at(point);
      if (on < 1e-6) continue;
      const at = Math.max(piece.from, piece.input.at(point) / on);
      const excess = piece.value.at(point) / on - curve.value(at);
      if (excess <= NEGLIGIBLE * curve.value(at) + 1e-14 || at >= piece.to) continue;
      if (at >= piece.joins) added = this.touch(piece, at) || added;
      else if (excess > 1e-9 + (model.horizon.settings.gap / 8) * curve.value(at) && at > piece.from * (1 + 1e-9)) {
        this.split(piece, at);
        added = true;
      }
    }
    return added;
  }

  private chordSlope(from: number, to: number): number {
    return (this.curve.value(to) - this.curve.value(from)) / (to - from);
  }

  /** Whether a straight line between two points stays close enough above the curve. */
  private isClose(from: number, to: number, allowed: (at: number) => number): boolean {
    return [0.25, 0.5, 0.75].every((share) => {
      const at = from + share * (to - from);
      return !(this.curve.value(from) + this.chordSlope(from, to) * (at - from) - this.curve.value(at) > allowed(at));
    });
  }

  /** Places each tangent as far on as it can be without the corner between it and the last one standing too high. */
  private coverWithTangents(piece: Piece, end: number, allowed: (at: number) => number): void {
    const { curve } = this;
    let at = piece.joins;
    if (curve.slope(at) > STEEP) at = lastWhere((to) => curve.value(to) <= allowed(0), 0, end);
    this.touch(piece, at);
    while (at < end && curve.value(end) - curve.value(at) > allowed(at)) {
      const [from, height, slope] = [at, curve.value(at), curve.slope(at)];
      const isClose = (to: number) => {
        const run = (curve.value(to) - height - curve.slope(to) * (to - from)) / (slope - curve.slope(to));
        return !(height + slope * run - curve.value(from + run) > allowed(from + run));
      };
      at = lastWhere(isClose, from, end, 12);
      this.touch(piece, at);
    }
  }

  private addPiece(stretch: Omit<Piece, 'joins' | 'touched'>): Piece {
    const { curve } = this;
    const { from, to, on, input } = stretch;
    const isBelow = (at: number) => at <= curve.bend || curve.slope(at) > this.chordSlope(from, at);
    const joins = from >= curve.bend ? from : lastWhere(isBelow, from, Math.min(to, FAR));
    const piece = { ...stretch, joins, touched: new Set<number>() };
    this.pieces.add(piece);
    if (on.columns.length > 0) {
      this.addRow(new Sum().addSum(on, from).addSum(input, -1));
      this.addLine(piece, 0, curve.value(to), 0);
    }
    if (joins > from) this.addLine(piece, from, curve.value(from), this.chordSlope(from, joins));
    else if (from > 0) this.touch(piece, from);
    return piece;
  }

  /** Returns the upper of the two new pieces. */
  private split(piece: Piece, at: number): Piece {
    const { model, columns, use } = this;
    const describe = (part: string) => () => `${part} a piece of ${use.what()}`;
    const on = model.addHelper({ upper: 1, integer: true, describe: describe('whether the input is in') }, (point) =>
      point[columns.input] < at ? piece.on.at(point) : 0,
    );
    const [input, value] = (['input', 'value'] as const).map((part) => {
      const upper = part === 'input' ? at : this.curve.value(at);
      const valueAt = (point: Float64Array) => point[on] * point[columns[part]];
      return new Sum().add(model.addHelper({ upper, describe: describe(`the ${part} in`) }, valueAt), 1);
    });
    const rest = (all: Sum, part: Sum) => new Sum().addSum(all).addSum(part, -1);
    const lower = this.addPiece({ from: piece.from, to: at, on: new Sum().add(on, 1), input, value });
    if (piece.on.columns.length > 0) this.addRow(rest(lower.on, piece.on));
    this.pieces.delete(piece);
    const upper = { on: rest(piece.on, lower.on), input: rest(piece.input, input), value: rest(piece.value, value) };
    return this.addPiece({ from: at, to: piece.to, ...upper });
  }

  private touch(piece: Piece, at: number): boolean {
    const { curve, use } = this;
    const slope = curve.slope(at);
    if (slope > STEEP && use.cap && !this.capped) {
      this.capped = true;
      this.addRow(new Sum().add(this.columns.value, 1).addSum(use.cap(), -1));
      return true;
    }
    if (
      piece.touched.has(at) ||
      !(slope <= STEEP && slope >= FLAT) ||
      (at === piece.to && at > piece.from && at === piece.joins)
    )
      return false;
    piece.touched.add(at);
    this.addLine(piece, at, curve.value(at), slope);
    return true;
  }

  /** Holds a piece under the line with this slope that passes through a point. */
  private addLine({ from, on, input, value }: Piece, at: number, height: number, slope: number): void {
    // Rounding must not take it under the piece's start, which at 0 would rule out buying nothing.
    const intercept = Math.max(height - slope * at, this.curve.value(from) - slope * from);
    this.addRow(new Sum().addSum(value).addSum(input, -slope).addSum(on, -intercept));
  }

  /** sum ≤ 0 */
  private addRow(sum: Sum): void {
    this.model.addRow({
      origin: { kind: 'definition', describe: () => `the shape of ${this.use.what()}` },
      sum,
      upper: 0,
    });
  }
}

/** The last point of a range at which a test holds, given that it holds up to some point and not after. */
function lastWhere(holds: (at: number) => boolean, from: number, to: number, digits = 44): number {
  if (holds(to)) return to;
  let [low, high] = [from, to];
  while (high - low > (low - from) * 2 ** -digits) {
    const middle = (low + high) / 2;
    if (middle <= low || middle >= high) return high;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * Adds columns for a curve's input and its value, and returns both. They are in units of the most that each can be, where
 * that is small, so that a slight curve loses no precision.
 */
export function addRisingCurve(model: Formulation, curve: RisingCurve, use: CurveUse): { input: Sum; value: Sum } {
  const { what, most, cap } = use;
  // An input that is always 0 may still have columns, and a constant that only cancels them.
  if (most === 0) return { input: new Sum(), value: new Sum() };
  if (use.input.columns.length === 0) return { input: use.input, value: new Sum(curve.value(use.input.constant)) };
  const across = Math.min(1, most);
  const up = Math.min(1, curve.value(most)) || 1;
  const scaled: RisingCurve = {
    bend: curve.bend / across,
    value: (at) => curve.value(at * across) / up,
    slope: (at) => (curve.slope(at * across) * across) / up,
  };
  const given = new Sum().addSum(use.input, 1 / across);
  // Rounding can leave a sum just under 0, where a curve has no value.
  const input = model.addHelper({ describe: () => `the input of ${what()}` }, (point) => Math.max(0, given.at(point)));
  const value = model.addHelper(
    { upper: scaled.value(most / across), describe: () => `the value of ${what()}` },
    (point) => scaled.value(point[input]),
  );
  model.addRow({
    origin: { kind: 'definition', describe: () => `the input of ${what()} comes from its insertions` },
    sum: new Sum().addSum(given).add(input, -1),
    lower: 0,
  });
  const inUnits = { what, input: given, most: most / across, cap: cap && (() => new Sum().addSum(cap(), 1 / up)) };
  const envelope = new Envelope(model, scaled, inUnits, { input, value });
  model.hasTangents = true;
  model.refiners.push((point) => envelope.refine(point));
  return { input: new Sum().add(input, across), value: new Sum().add(value, up) };
}
