import {
  type ColumnDefinition,
  columnsOf,
  NamedGroups,
  type Row,
  SETTINGS,
  type TableDefinition,
  TABLES,
  type Tables,
} from '@reachplan/model/tables';
import { columnLetters, isNumeric } from '../columns.js';
import type { Frozen } from '../frozen.js';
import { GUIDE_SHEETS } from '../guide-sheets.js';
import { type Origin, stampOf } from '../origin.js';
import { frozenSheets } from './frozen-lines.js';
import { fitWidth, FORMATS, STYLES, wrappedHeight } from './look.js';
import { columnFormat, spreadsheetValue } from './table-cells.js';
import { packWorkbook } from './xlsx/package.js';
import type { Style } from './xlsx/styles.js';
import type { OutputCell, OutputSheet } from './xlsx/worksheet.js';

const NAMED = ['period', 'product', 'segment', 'medium'] as const;

export interface WorkbookOptions {
  title: string;
  /** Written into the workbook, so that an import can tell what the user changed in it. */
  origin?: Origin;
  /** The inputs of closed periods, which go on a sheet of their own. */
  frozen?: Frozen;
  /** Paragraphs for the top of the sheet of help. */
  advice?: string[];
  /** The firm's own names, in order, for the drop-down lists. */
  names?: Partial<Record<(typeof NAMED)[number], string[]>>;
}

const SECTIONS: TableDefinition['section'][] = ['Basics', 'Costs', 'Audience', 'Limits', 'Effects', 'Tracking'];
const IN_ORDER = SECTIONS.flatMap((section) => Object.values(TABLES).filter((table) => table.section === section));
const INTRODUCTION = [
  'Each sheet is one table. Only rates and budgets are needed: leave the others empty until you want them.',
  'A blank period, segment, medium, vehicle, slot or product means "every". So one row in bounds, with the medium Radio and a max of 100, limits all radio.',
  'Keep the names of the sheets and the columns. Select a header to see what its column means.',
];

function helpFor(column: ColumnDefinition): string {
  const { help, required, choices, default: usual } = column;
  const shown = typeof usual === 'boolean' ? (usual ? 'yes' : 'no') : usual;
  return [
    help,
    choices && column.name !== 'key' && `One of: ${choices.join(', ')}.`,
    required && 'Needed.',
    shown != null && `Blank means ${column.type === 'fraction' ? `${Number(shown) * 100}%` : shown}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function helpSheet(title: string, introduction: string[], tables: TableDefinition[], stamp?: string): OutputSheet {
  const columns = [{ width: 22 }, { width: 110 }];
  const rows: OutputCell[][] = [];
  const heights: Record<number, number> = {};
  const across = (value: string, style: Style): void => {
    heights[rows.push([{ value, style, span: 2 }])] = style.size ? 26 : wrappedHeight(value, 132);
  };
  const body = { ...STYLES.body, wrap: true };
  const describe = (column: ColumnDefinition): void => {
    const text = helpFor(column);
    heights[rows.push([column.name, text].map((value) => ({ value, style: body })))] = wrappedHeight(text, 110);
  };
  across(title, STYLES.title);
  if (stamp) across(stamp, STYLES.remark);
  for (const text of introduction) across(text, STYLES.remark);
  for (const { name, label, help } of tables) {
    rows.push([]);
    const text = `${label}. ${help}`;
    const style = { ...STYLES.header, wrap: true };
    heights[rows.push([name, text].map((value) => ({ value, style })))] = wrappedHeight(text, 100);
    (name === 'settings' ? SETTINGS : columnsOf(name).filter((column) => column.name !== 'note')).forEach(describe);
  }
  return { name: GUIDE_SHEETS.help, columns, rows, heights };
}

function namesSheet(names: NonNullable<WorkbookOptions['names']>): OutputSheet {
  const length = Math.max(...NAMED.map((dimension) => names[dimension]?.length ?? 0));
  const rows: OutputCell[][] = [
    NAMED.map((value) => ({ value, style: STYLES.header })),
    ...Array.from({ length }, (_, at) => NAMED.map((dimension) => names[dimension]?.[at])),
  ];
  const style = { format: FORMATS.text };
  const columns = NAMED.map((_, index) => ({ width: Math.max(18, fitWidth(rows, index)), style }));
  return { name: GUIDE_SHEETS.names, columns, rows, headerRow: 1, gridLines: true };
}

/** For the drop-down lists: the firm's names, and the same with the scenario's groups after them. */
type Lists = Record<'members' | 'all', NonNullable<WorkbookOptions['names']>>;

function listsOf(members: Lists['members'], groups: NamedGroups): Lists {
  const all = NAMED.map((dimension) => {
    const own = groups.list(dimension).map(({ name }) => name);
    return [dimension, [...new Set([...(members[dimension] ?? []), ...own])]] as const;
  });
  return { members, all: Object.fromEntries(all) };
}

function choicesFor(column: ColumnDefinition, lists?: Lists): string | undefined {
  if (column.type === 'boolean') return '"yes,no"';
  if (column.choices) return `"${column.choices.join(',')}"`;
  const index = NAMED.findIndex((dimension) => dimension === column.dimension);
  const count = lists?.[column.allowsGroup ? 'all' : 'members'][NAMED[index]]?.length;
  return count ? `${GUIDE_SHEETS.names}!$${columnLetters(index)}$2:$${columnLetters(index)}$${count + 1}` : undefined;
}

function tableSheet({ name }: TableDefinition, data: Row[], lists?: Lists): OutputSheet {
  const definitions = columnsOf(name);
  const rows: OutputCell[][] = [
    definitions.map((column) => ({
      value: column.name,
      style: { ...STYLES.header, align: isNumeric(column) || column.type === 'date' ? 'right' : 'left' },
    })),
    ...data.map((row) => definitions.map((column) => spreadsheetValue(name, column, row))),
  ];
  const columns = definitions.map((column, index) => {
    const format = name === 'settings' && column.name === 'value' ? 'General' : columnFormat(column, data);
    return {
      width: Math.max(column.name === 'note' ? 30 : 15, fitWidth(rows, index, format)),
      style: { format },
      help: helpFor(column),
      choices: choicesFor(column, lists),
    };
  });
  return { name, columns, rows, heights: { 1: 20 }, headerRow: 1, gridLines: true };
}

/** A sheet for every table, after a sheet of help. Reading it gives the same tables back. */
export function scenarioWorkbook(
  tables: Tables,
  { title, names, origin, frozen, advice = [] }: WorkbookOptions,
): Promise<Uint8Array> {
  const stamp = origin && stampOf(origin);
  const lists = names && listsOf(names, new NamedGroups(tables.groups?.rows));
  // A baseline comes from an earlier plan, and is not typed in.
  const shown = IN_ORDER.filter(({ name }) => name !== 'baseline' || origin?.kind !== 'template');
  const sheets = [
    helpSheet(title, [...advice, ...INTRODUCTION], shown, stamp),
    ...shown.map((table) => tableSheet(table, tables[table.name]?.rows ?? [], lists)),
    ...(lists ? [namesSheet(lists.all)] : []),
    ...frozenSheets(frozen),
  ];
  return packWorkbook(sheets, { title, description: stamp });
}

/** An empty scenario, with a row started for each of the firm's periods and products. */
export function templateWorkbook(options: WorkbookOptions): Promise<Uint8Array> {
  const started = (dimension: 'period' | 'product'): { rows: Row[] } => ({
    rows: options.names?.[dimension]?.map((name) => ({ [dimension]: name })) ?? [],
  });
  return scenarioWorkbook(
    { periods: started('period'), budgets: started('period'), products: started('product') },
    { ...options, origin: { kind: 'template' } },
  );
}
