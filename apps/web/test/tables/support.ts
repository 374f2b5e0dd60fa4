import { TABLES, type Row, type TableName } from '@reachplan/model/tables';
import type { Batch } from '../../src/features/tables/state/batch';
import { keyText } from '../../src/features/tables/state/entries';
import { Grid } from '../../src/features/tables/state/grid';
import { Notation } from '../../src/features/tables/state/notation';
import { Saver, type Outcome, type Snapshot } from '../../src/features/tables/state/saver';
import { Sheet } from '../../src/features/tables/state/sheet';
import type { Draft, SavedRow } from '../../src/features/tables/state/types';

export const catalogue = { period: ['T1', 'T2', 'T10'], segment: ['North', 'South'], medium: ['Radio', 'Press'] };

const filled = (row: Row) => Object.fromEntries(Object.entries(row).filter(([, cell]) => cell !== null));

/** One table in memory. It is stricter than the API: any stale request conflicts, unless it is the last one again. */
export class Server {
  revision = 1;
  rows: SavedRow[] = [];
  batches: Batch[] = [];
  /** What becomes of the next requests to save. */
  faults: ('unsent' | 'unanswered' | Outcome)[] = [];
  private position = 0;

  constructor(
    readonly table: TableName,
    rows: Row[],
  ) {
    for (const row of rows) this.put(row);
  }

  private put(cells: Row, old?: SavedRow) {
    const row = {
      rowId: keyText(this.table, cells),
      position: old?.position ?? this.position++,
      cells: filled(cells),
    };
    this.rows = [...this.rows.filter((other) => other !== old), row].sort((a, b) => a.position - b.position);
  }

  apply(edits: Batch['edits']) {
    const find = (key: Row) => this.rows.find(({ rowId }) => rowId === keyText(this.table, key));
    for (const { key, newKey, values, remove } of edits) {
      const old = find(key);
      if (newKey && (!old || (find(newKey) ?? old) !== old)) throw new Error('The API would refuse this new key.');
      if (remove) this.rows = this.rows.filter((row) => row !== old);
      else this.put({ ...old?.cells, ...(newKey ?? key), ...values }, old);
    }
    this.revision++;
  }

  read = async (): Promise<Snapshot> => ({ revision: this.revision, rows: this.rows });

  save = async (batch: Batch): Promise<Outcome> => {
    const fault = this.faults.shift();
    if (fault === 'unsent') throw new Error('Offline');
    if (fault && fault !== 'unanswered') return fault;
    if (this.batches.at(-1) !== batch) {
      if (batch.baseRevision !== this.revision) return 'conflict';
      this.apply(batch.edits);
      this.batches.push(batch);
    }
    if (fault) throw new Error('Offline');
    return 'saved';
  };

  column(name: string) {
    return this.rows.map(({ cells }) => cells[name]);
  }
}

export async function connect(server: Server, { kept = [] as Draft[][], fixed = {} } = {}) {
  const sheet = new Sheet(server.table, kept);
  const saver = new Saver(sheet, server);
  const grid = new Grid(sheet, { notation: new Notation('en-GB', 'GBP'), catalogue, canAdd: true }, fixed);
  sheet.setCatalogue(catalogue);
  grid.attach();
  await saver.run();

  const goTo = (row: number, name: string) =>
    grid.select({ row, column: grid.columns.findIndex((column) => column.name === name) });
  const begin = (row: number, name: string, text: string) => {
    goTo(row, name);
    grid.startTyping(false);
    grid.type(text);
  };
  return {
    sheet,
    saver,
    grid,
    goTo,
    begin,
    enter(row: number, name: string, text: string) {
      begin(row, name, text);
      grid.commit();
    },
    shown: (name: string) => grid.state.get().rows.flatMap(({ spare, cells }) => (spare ? [] : [cells[name]])),
    conflicts: () => [...sheet.state.get().verdicts.values()].flatMap(({ conflicts }) => conflicts),
    errors: () => [...sheet.state.get().verdicts.values()].flatMap(({ errors }) => Object.values(errors)),
  };
}

export function columnOf(table: TableName, name: string) {
  return [...TABLES[table].keys, ...TABLES[table].values].find((column) => column.name === name)!;
}

export function rateCard() {
  return new Server('rates', [
    { period: 'T1', medium: 'Radio', vehicle: 'A', audience: 900, unit_rate: 50 },
    { period: 'T2', medium: 'Radio', vehicle: 'A', audience: 950, unit_rate: 55 },
    { medium: 'Press', vehicle: 'B', audience: 700, unit_rate: 40 },
  ]);
}
