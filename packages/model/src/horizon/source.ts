import {
  didYouMean,
  TABLE_NAMES,
  type Cell,
  type ColumnDefinition,
  type Dimension,
  type Settings,
  type TableDefinition,
  type TableName,
  type Tables,
  type Warning,
} from '../tables/index.js';
import { AXES, Lookup } from '../tables/lookup.js';
import { Members, type Dimensions, type Group } from '../tables/members.js';
import { readSettings, type ReadSettings } from '../tables/read-settings.js';
import { Sheet, type ReportProblem } from '../tables/sheet.js';
import { GroupListing, groupKey } from './group-listing.js';
import { orderPeriods } from './period-order.js';

/** Suggestions are slow on long lists of names, and a file with this many misspellings has some other fault. */
const SUGGESTION_EFFORT = 300_000;

/** Each of their rows is matched to one line, once the periods are read. */
const NAMING_LINES: TableName[] = ['bookings', 'baseline'];

/** The filters of a slice are read with its row, and not as keys. */
function holdsSlices({ definition }: Sheet): boolean {
  return definition.values.some(({ name, dimension }) => name === dimension);
}

/** One set of tables, read and checked: today's, or those that a closed period was frozen with. */
export class Source {
  readonly sheets: Record<TableName, Sheet>;
  readonly settings: ReadSettings['settings'];
  readonly settingRows: ReadSettings['settingRows'];
  /** The names that these tables define. */
  readonly defined: Dimensions;
  readonly listing: GroupListing;
  /** The groups of segments that `rates` buys as one. Each names its lines, so it has a segment's id, but is not `defined`. */
  readonly national: string[];
  /** By `groupKey`, once the tables are bound. */
  groups = new Map<string, Group>();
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
    const { rates, spill, groups } = this.sheets;
    const listing = (this.listing = new GroupListing(groups));
    this.national = rates.names('segment').filter((name) => listing.membersOf('segment', name));
    const inRates = (column: string) => [
      ...rates.names(column),
      ...(rates.codes(column).codes.includes(-1) ? [''] : []),
    ];
    const { periods, warning } = this.definePeriods();
    this.orderWarning = warning;
    this.defined = {
      period: periods,
      segment: new Members(listing.expand('segment', [...inRates('segment'), ...spill.names('to_segment')])),
      medium: new Members(inRates('medium')),
      vehicle: new Members(inRates('vehicle')),
      slot: new Members(inRates('slot')),
      product: this.defineProducts(),
    };
  }

  /** Gives every name its id among `dimensions`, or its group. */
  bind(dimensions: Dimensions): void {
    this.groups = this.listing.resolve(this.defined, dimensions, this.national);
    for (const sheet of Object.values(this.sheets)) {
      if (sheet.size === 0 || holdsSlices(sheet) || NAMING_LINES.includes(sheet.name)) continue;
      for (const column of sheet.columns) {
        if (column.dimension) sheet.bind(column.name, (name) => this.resolve(sheet.name, column, name, dimensions));
      }
    }
  }

  /** The message for a name that nothing defines. */
  unknown(dimension: Dimension, name: string, others: string[] = []): string {
    if (this.listing.membersOf(dimension, name)) return `"${name}" is a group, but this must be one ${dimension}.`;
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

  /** What a name in a key stands for, or else what is wrong with it. Actuals may name what only a frozen period defines. */
  private resolve(
    table: TableName,
    column: ColumnDefinition,
    name: string,
    dimensions: Dimensions,
  ): number | Group | string {
    const dimension = column.dimension!;
    const id = dimensions[dimension].idOf(name);
    const group = this.groups.size > 0 ? this.groups.get(groupKey(dimension, name)) : undefined;
    if (table === 'actuals') {
      const ownNames = `"${name}" is a group, but actuals name lines as a plan does. Give a row to each ${dimension}.`;
      return id ?? (group ? ownNames : this.unknown(dimension, name));
    }
    if (table === 'rates' && group && dimension !== 'period') {
      const notHere = `"${name}" is a group, but in rates only the period and the segment may name one. Give a row to each ${dimension}, or rename the group.`;
      return dimension === 'segment' ? id! : notHere;
    }
    if (this.defined[dimension].idOf(name) !== undefined) return id!;
    if (!column.allowsGroup) return this.unknown(dimension, name);
    return group ?? this.unknown(dimension, name, this.listing.names(dimension));
  }

  private definePeriods(): ReturnType<typeof orderPeriods> {
    const { periods, budgets, rates } = this.sheets;
    if (periods.names('period').length > 0) return orderPeriods(periods, periods.names('period'));
    const [budgeted, priced] = [budgets, rates].map((sheet) =>
      this.listing.withoutGroups('period', sheet.names('period')),
    );
    if (budgeted.length > 0) return orderPeriods(budgets, budgeted);
    return { periods: new Members(priced.length > 0 ? priced : ['']) };
  }

  private defineProducts(): Members {
    const { products, groups } = this.sheets;
    if (products.names('product').length > 0) return new Members(products.names('product'), true);
    const grouped = groups.rows().filter((row) => groups.cell(row, 'dimension') === 'product');
    // A baseline is an earlier plan, and must not bring back a product that has been dropped since.
    const sheets = Object.values(this.sheets).filter(({ name }) => name !== 'baseline');
    const named = sheets
      .filter((sheet) => !holdsSlices(sheet))
      .flatMap((sheet) => [...sheet.names('product'), ...sheet.names('from_product')])
      .concat(grouped.map((row) => groups.text(row, 'member')))
      .concat(sheets.filter(holdsSlices).flatMap((sheet) => sheet.names('product')));
    const names = this.listing.withoutGroups('product', named);
    return new Members(names.length > 0 ? names : ['']);
  }
}

/** One numbering for all the sets of tables, so that periods read from different sets still line up. */
export function shareDimensions(sources: Source[]): Dimensions {
  const shared = AXES.map((axis) => {
    // Products are shown in their table's order, but numbered by name like the rest.
    const national = axis === 'segment' ? sources.flatMap((source) => source.national) : [];
    if (sources.length === 1 && axis !== 'product' && national.length === 0) return [axis, sources[0].defined[axis]];
    return [
      axis,
      new Members(sources.flatMap(({ defined }) => defined[axis].names).concat(national), axis === 'period'),
    ];
  });
  const dimensions = Object.fromEntries(shared) as Dimensions;
  for (const source of sources) source.bind(dimensions);
  return dimensions;
}
