import { validate } from '../../src/index.js';
import { tablesOf } from './scenarios.js';

const WEEKS = ['W1', 'W2', 'W3'];

/** Three dated weeks with one pot. A spot costs 100, from Aurora on One and from Boreal on Star, which more people see. */
export function threeWeeks(tables = {}, closed = 0) {
  return {
    periods: WEEKS.map((period, index) => ({ period, start: `2027-03-${10 + 7 * index}`, closed: index < closed })),
    groups: 'dimension,group,member | period,Year,W1 | period,Year,W2 | period,Year,W3 | period,H1,W1 | period,H1,W2',
    products: 'product | Tea',
    rates: 'vehicle,vendor,audience,unit_rate | One,Aurora,1000,100 | Star,Boreal,2000,100',
    budgets: 'period,budget | Year,1000',
    ...tables,
  };
}

/** Each finding with its place, such as "bookings 2 price: …". */
export function placed(findings) {
  return findings.map(
    ({ table, row, column, message }) => `${[table, row, column].filter(Boolean).join(' ')}: ${message}`,
  );
}

export function findingsOf(tables, settings = {}) {
  const { problems, warnings } = validate(tablesOf(tables), { settings });
  return { problems: placed(problems), warnings: placed(warnings) };
}
