import {
  didYouMean,
  TABLE_NAMES,
  type Cell,
  type Dimension,
  type Settings,
  type TableDefinition,
  type TableName,
  type Tables,
  type Warning,
} from '../tables/index.js';
import { AXES, Lookup } from '../tables/lookup.js';
import { Members, type Dimensions } from '../tables/members.js';
import { readSettings, type ReadSettings } from '../tables/read-settings.js';
import { Sheet, type ReportProblem } from '../tables/sheet.js';
import { orderPeriods } from './period-order.js';

/** Suggestions are slow on long lists of names, and a file with this many misspellings has some other fault. */
const SUGGESTION_EFFORT = 300_000;

/** The filters of a slice are read with its row, since they may name groups. */
function holdsSlices({ definition }: Sheet): boolean {
  return definition.values.some(({ allowsGroup }) => allowsGroup);
}

/** One set of tables, read and checked: today's, or those that a closed period was frozen with. */
export class Source {
  readonly sheets: Record<TableName, Sheet>;
  readonly settings: ReadSettings['settings'];
  readonly settingRows: ReadSettings['settingRows'];
  /** The names that these tables define. */
  readonly defined: Dimensions;
  /** Set where the periods are listed against the order of their dates. */
  readonly orderWarning?: Warning;
  private readonly made = new Map<string, unknown>();
  private effort = 0;

  constructor(
    definitions: Record<TableName, TableDefinition>,
    tables: Tables,
    overrides: Record<string, Cell>,
    readonly report: ReportProblem,
  ) {
    for (const table of Object.keys(tables)) {
      if (TABLE_NAMES.some((name) => name === table)) continue;
      report({ table, message: `There is no table "${table}".${didYouMean(table, TABLE_NAMES)}` });
    }
    const sheets = TABLE_NAMES.map((name) => {
      const table = tables[name] ?? undefined;
      const wellFormed = table === undefined || Array.isArray(table.rows);
      if (!wellFormed) report({ table: name, message: `The ${name} table must be an object with a list of rows.` });
      return [name, new Sheet(definitions[name], wellFormed ? table : undefined, report)];
    });
    this.sheets = Object.fromEntries(sheets) as Source['sheets'];
    ({ settings: this.settings, settingRows: this.settingRows } = readSettings(
      this.sheets.settings,
      overrides,
      report,
    ));
    const { rates, spill } = this.sheets;
    const inRates = (column: string) => [
      ...rates.names(column),
      ...(rates.codes(column).codes.includes(-1) ? [''] : []),
    ];
    const { periods, warning } = this.definePeriods();
    this.orderWarning = warning;
    this.defined = {
      period: periods,
      segment: new Members([...inRates('segment'), ...spill.names('to_segment')]),
      medium: new Members(inRates('medium')),
      vehicle: new Members(inRates('vehicle')),
      slot: new Members(inRates('slot')),
      product: this.defineProducts(),
    };
  }

  /** Gives every name its id among `dimensions`. Actuals may name what only a frozen period still defines. */
  bind(dimensions: Dimensions): void {
    for (const sheet of Object.values(this.sheets)) {
      if (sheet.size === 0 || holdsSlices(sheet)) continue;
      const known = sheet.name === 'actuals' ? dimensions : this.defined;
      for (const { name: column, dimension } of sheet.columns) {
        if (!dimension) continue;
        sheet.bind(column, (name) =>
          known[dimension].idOf(name) === undefined ? this.unknown(dimension, name) : dimensions[dimension].idOf(name)!,
        );
      }
    }
  }

  /** The message for a name that nothing defines. */
  unknown(dimension: Dimension, name: string, others: string[] = []): string {
    const { names } = this.defined[dimension];
    const periods = this.sheets.periods.size > 0 ? 'periods' : 'budgets';
    const home = dimension === 'period' ? periods : dimension === 'product' ? 'products' : 'rates';
    this.effort += names.length + others.length;
    const hint = this.effort > SUGGESTION_EFFORT ? '' : didYouMean(name, [...names, ...others].filter(Boolean));
    return `There is no ${dimension} "${name}" in ${home}.${hint}`;
  }

  /** Reports a problem with a setting, at its row unless it was overridden. */
  refuseSetting(key: keyof Settings, message: string): void {
    const where = this.sheets.settings.where(this.settingRows.get(key) ?? -1);
    this.report({ table: 'settings', column: 'value', ...where, message });
  }

  /** Makes something once for these tables, however many periods ask for it. */
  once<Value>(key: string, make: () => Value): Value {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as Value;
  }

  lookup(table: TableName, column: string, options?: ConstructorParameters<typeof Lookup>[2]): Lookup {
    return this.once(`${table}.${column}`, () => new Lookup(this.sheets[table], column, options));
  }

  private definePeriods(): ReturnType<typeof orderPeriods> {
    const { periods, budgets, rates } = this.sheets;
    const listing = [periods, budgets].find((sheet) => sheet.names('period').length > 0);
    if (listing) return orderPeriods(listing);
    return { periods: new Members(rates.names('period').length > 0 ? rates.names('period') : ['']) };
  }

  private defineProducts(): Members {
    const { products, groups } = this.sheets;
    if (products.names('product').length > 0) return new Members(products.names('product'), true);
    const grouped = groups.rows().filter((row) => groups.cell(row, 'dimension') === 'product');
    const groupNames = new Members(grouped.map((row) => groups.text(row, 'group')));
    const sheets = Object.values(this.sheets);
    const filtered = sheets.filter(holdsSlices).flatMap((sheet) => sheet.names('product'));
    const names = sheets
      .filter((sheet) => !holdsSlices(sheet))
      .flatMap((sheet) => [...sheet.names('product'), ...sheet.names('from_product')])
      .concat(grouped.map((row) => groups.text(row, 'member')))
      .concat(filtered.filter((name) => groupNames.idOf(name) === undefined));
    return new Members(names.length > 0 ? names : ['']);
  }
}

/** One numbering for all the sets of tables, so that periods read from different sets still line up. */
export function shareDimensions(sources: Source[]): Dimensions {
  const shared = AXES.map((axis) => {
    // Products are shown in their table's order, but numbered by name like the rest.
    if (sources.length === 1 && axis !== 'product') return [axis, sources[0].defined[axis]];
    return [
      axis,
      new Members(
        sources.flatMap(({ defined }) => defined[axis].names),
        axis === 'period',
      ),
    ];
  });
  const dimensions = Object.fromEntries(shared) as Dimensions;
  for (const source of sources) source.bind(dimensions);
  return dimensions;
}
