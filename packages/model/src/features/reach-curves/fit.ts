/** A point on a curve, with GRPs as exposures for each person: 100 GRPs are 1. */
export interface ReachPoint {
  weight: number;
  reach: number;
}

export interface Fit {
  ceiling: number;
  shape: number;
}

/** The logs of the shapes that are searched. Above them, a curve is Poisson's to within rounding. */
const [LEAST_LOG_SHAPE, MOST_LOG_SHAPE] = [-30, 30];
const GRID = 30;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export function fittedReach({ ceiling, shape }: Fit, weight: number): number {
  const mean = weight / ceiling;
  return -ceiling * Math.expm1(shape === Infinity ? -mean : -shape * Math.log1p(mean / shape));
}

/** The least of a function: the best point of a grid, and then a golden-section search between its neighbours. */
function leastOf(error: (at: number) => number, from: number, to: number): number {
  const step = (to - from) / GRID;
  const errors = Array.from({ length: GRID + 1 }, (_, index) => error(from + index * step));
  const best = from + errors.indexOf(Math.min(...errors)) * step;
  let [low, high] = [Math.max(from, best - step), Math.min(to, best + step)];
  while (high - low > 1e-10) {
    const [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
    if (error(left) <= error(right)) high = right;
    else low = left;
  }
  return (low + high) / 2;
}

function squaredError(fit: Fit, points: ReachPoint[]): number {
  return points.reduce((sum, { weight, reach }) => sum + (fittedReach(fit, weight) - reach) ** 2, 0);
}

/** Reach rises with the shape, so bisection finds the one curve that passes through a point. */
function shapeThrough({ weight, reach }: ReachPoint, ceiling: number): number {
  if (fittedReach({ ceiling, shape: Infinity }, weight) <= reach) return Infinity;
  let [low, high] = [LEAST_LOG_SHAPE, MOST_LOG_SHAPE];
  while (high - low > 1e-14) {
    const middle = (low + high) / 2;
    if (fittedReach({ ceiling, shape: Math.exp(middle) }, weight) < reach) low = middle;
    else high = middle;
  }
  return Math.exp(high);
}

function fitShape(points: ReachPoint[], ceiling: number): Fit {
  if (points.length === 1) return { ceiling, shape: shapeThrough(points[0], ceiling) };
  const error = (shape: number) => squaredError({ ceiling, shape }, points);
  const shape = Math.exp(leastOf((log) => error(Math.exp(log)), LEAST_LOG_SHAPE, MOST_LOG_SHAPE));
  return { ceiling, shape: error(Infinity) <= error(shape) ? Infinity : shape };
}

/** The curve closest to the points, by least squares. Given several points and no ceiling, it finds the ceiling too. */
export function fitCurve(points: ReachPoint[], ceiling: number | undefined): Fit {
  if (ceiling !== undefined || points.length === 1) return fitShape(points, ceiling ?? 1);
  const highest = points.reduce((most, { reach }) => Math.max(most, reach), 0);
  return fitShape(
    points,
    leastOf((tried) => squaredError(fitShape(points, tried), points), highest, 1),
  );
}
