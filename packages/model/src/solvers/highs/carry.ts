import { MilpBuilder } from '../../milp/builder.js';
import type { Milp } from '../../milp/milp.js';

const BASE = 4096;

/**
 * The same model with each exact row written as a long addition: a row for each digit, and whole columns that carry.
 * No coefficient is then large enough for a solver's tolerances to hide one unit. The first columns are the original ones.
 */
export function withCarries(milp: Milp): Milp {
  const { columns, rows } = milp;
  const builder = new MilpBuilder();
  builder.offset = milp.offset;
  for (const [c, cost] of columns.cost.entries()) {
    builder.addColumn({ cost, lower: columns.lower[c], upper: columns.upper[c], integer: columns.integer[c] === 1 });
  }
  for (const [r, exact] of rows.exact.entries()) {
    const members = rows.column.subarray(rows.start[r], rows.start[r + 1]);
    const values = rows.value.subarray(rows.start[r], rows.start[r + 1]);
    const origin = milp.originOf(r);
    if (!exact) {
      builder.addRow({ columns: members, values, lower: rows.lower[r], upper: rows.upper[r], origin });
      continue;
    }
    for (const sign of [1, -1]) {
      let limit = Math.floor(sign > 0 ? rows.upper[r] : -rows.lower[r]);
      if (limit === Infinity) continue;
      let rest = Array.from(values, (value) => sign * value);
      let restColumns = Array.from(members);
      while (rest.some((value) => Math.abs(value) > BASE)) {
        const carry = builder.addColumn({ lower: -Infinity, integer: true });
        const digits = rest.map((value) => value % BASE);
        restColumns = [...restColumns, carry];
        builder.addRow({
          columns: restColumns,
          values: [...digits, -BASE],
          upper: limit % BASE,
          exact: true,
          origin,
        });
        rest = [...rest.map((value) => Math.trunc(value / BASE)), 1];
        limit = Math.trunc(limit / BASE);
      }
      builder.addRow({ columns: restColumns, values: rest, upper: limit, exact: true, origin });
    }
  }
  return builder.build();
}
