const WEEKS = ['W1', 'W2', 'W3', 'W4'];
const GROUPS = { Year: WEEKS, H1: ['W1', 'W2'], H2: ['W3', 'W4'], Sale: ['W2', 'W3'] };

/** Two products and one vehicle, whose spot costs 10 and is seen 100 times in W1, 200 in W2, and so on. */
export function fourWeeks(tables, closed = 0) {
  return {
    periods: WEEKS.map((period, index) => ({ period, closed: index < closed })),
    groups: Object.entries(GROUPS).flatMap(([group, weeks]) =>
      weeks.map((member) => ({ dimension: 'period', group, member })),
    ),
    products: 'product | Tea | Jam',
    rates: WEEKS.map((period, index) => ({ period, medium: 'TV', audience: 100 * (index + 1), unit_rate: 10 })),
    budgets: 'period,budget | Year,100',
    ...tables,
  };
}

export const spendByWeek = ({ periods }) => periods.map(({ spend }) => spend);
