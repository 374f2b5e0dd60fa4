/** Some amounts may add up to `most` and no more. */
export interface Packing {
  members: number[];
  most: number;
}

const ZERO = 1e-9;

/**
 * The largest sum of `count` amounts, none negative, within these limits. It is the simplex method on a dense table
 * with Bland's rule, which suits the few dozen rows that pots make and needs no solver to be started.
 */
export function largestSum(count: number, limits: Packing[]): number {
  const last = count + limits.length;
  const rows = limits.map(({ members, most }, index) => {
    const row = new Float64Array(last + 1);
    for (const member of [...members, count + index]) row[member] = 1;
    row[last] = most;
    return row;
  });
  const basis = limits.map((_, index) => count + index);
  const losses = new Float64Array(last + 1).fill(-1, 0, count);
  for (;;) {
    const entering = losses.findIndex((loss, column) => column < last && loss < -ZERO);
    if (entering < 0) return losses[last];
    let [leaving, step] = [-1, Infinity];
    rows.forEach((row, index) => {
      if (row[entering] <= ZERO) return;
      const room = row[last] / row[entering];
      if (room < step || (room === step && basis[index] < basis[leaving])) [leaving, step] = [index, room];
    });
    if (leaving < 0) return Infinity;
    const size = rows[leaving][entering];
    const pivot = (rows[leaving] = rows[leaving].map((value) => value / size));
    for (const row of [...rows, losses]) {
      const times = row[entering];
      if (row !== pivot && times !== 0) for (let at = 0; at <= last; at++) row[at] -= times * pivot[at];
    }
    basis[leaving] = entering;
  }
}
