import { AXES, type Lookup } from '../../tables/lookup.js';
import type { Source } from '../../horizon/source.js';
import { groupBy } from '../../group-by.js';
import type { Step } from '../../horizon/period.js';

/** The rows with the same keys form one schedule. Equal schedules share an id, so that they do not disagree. */
export function readSchedules(source: Source): { schedules: Step[][]; lookup: Lookup } {
  const sheet = source.sheets.response;
  sheet.require('factor');
  const [from, factors] = [sheet.numbers('from_insertion'), sheet.numbers('factor')];
  const keys = AXES.map((axis) => sheet.ids(axis));
  const inOrder = sheet.rows().sort((a, b) => from[a] - from[b]);
  const groups = groupBy(inOrder, (row) => keys.map((ids) => ids[row]).join());

  const schedules: Step[][] = [];
  const ids = new Map<string, number>();
  const values = new Float64Array(sheet.size).fill(NaN);
  for (const rows of groups.values()) {
    let steps: Step[] = [{ after: 0, upTo: Infinity, factor: 1 }];
    rows.forEach((row, index) => {
      const [last, before] = [steps.at(-1)!, rows[index - 1]];
      if (factors[row] === last.factor) return;
      if (index > 0 && from[before] === from[row]) {
        const both = `Rows ${sheet.rowNumber(before)} and ${sheet.rowNumber(row)}`;
        sheet.problem(row, 'factor', `${both} of response disagree about insertion ${from[row]}. Remove one.`);
      } else if (factors[row] > last.factor) {
        const earlier = `${last.factor} in row ${sheet.rowNumber(before)}`;
        sheet.problem(row, 'factor', `Factors must never rise, but ${factors[row]} follows ${earlier}.`);
      } else {
        last.upTo = from[row] - 1;
        steps.push({ after: last.upTo, upTo: Infinity, factor: factors[row] });
      }
    });
    steps = steps.filter(({ after, upTo }) => upTo > after);
    const key = JSON.stringify(steps);
    if (!ids.has(key)) ids.set(key, schedules.push(steps) - 1);
    // The first row speaks for its schedule.
    values[rows[0]] = ids.get(key)!;
    for (const row of rows.slice(1)) sheet.used[row] = 1;
  }
  return { schedules, lookup: source.lookup('response', 'factor', { values }) };
}
