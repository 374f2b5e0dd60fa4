import { NEVER_FROZEN, TABLES } from '../features/tables.js';
import { groupBy } from '../group-by.js';
import type { Dates } from '../horizon/calendar.js';
import { Source } from '../horizon/source.js';
import type { InputOptions } from '../options.js';
import type { Findings } from '../tables/findings.js';
import type { Problem, Table, TableName, Tables } from '../tables/index.js';

const ALWAYS_TODAYS: Tables = Object.fromEntries(NEVER_FROZEN.map((table) => [table, undefined]));

/** The tables that closed periods were frozen with, by period. Periods that were closed together share one reading. */
export function readFrozen(
  today: Source,
  calendar: Dates[],
  options: InputOptions,
  findings: Findings,
): Map<number, Source> {
  const closed = Object.entries(options.frozen ?? {}).flatMap(([name, tables]) => {
    const period = today.defined.period.idOf(name);
    return period !== undefined && calendar[period].closed ? [{ name, tables, period }] : [];
  });
  const frozen = new Map<number, Source>();
  for (const [tables, together] of groupBy(closed, ({ tables }) => tables)) {
    const last = together.reduce((latest, other) => (other.period > latest.period ? other : latest));
    // Later periods may still have been drafts, and their faults do not touch these.
    const isForLater = (table: Table | undefined, row: number) => {
      const cells = table?.rows[table.rowNumbers?.indexOf(row) ?? row - 2];
      const name = String(cells?.period ?? '');
      const covered = today.listing.membersOf('period', name) ?? [name];
      return covered.every((member) => (today.defined.period.idOf(member) ?? -1) > last.period);
    };
    // These rows are not on anyone's screen any more, so their numbers would point at the wrong cells.
    const report = ({ table, row, message }: Problem) => {
      if (row !== undefined && isForLater(tables[table as TableName], row)) return;
      findings.problem({ table, message: `In the tables as they stood when ${last.name} was closed: ${message}` });
    };
    const source = new Source(TABLES, { ...tables, ...ALWAYS_TODAYS }, {}, report);
    for (const { name, period } of together) {
      if (source.defined.period.idOf(name) === undefined) report({ message: source.unknown('period', name) });
      else frozen.set(period, source);
    }
  }
  return frozen;
}
