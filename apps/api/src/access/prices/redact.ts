import {
  confidentialColumns,
  holdsPrices,
  type MessagePart,
  type Problem,
  renderMessage,
  type Row,
  TABLE_NAMES,
  type TableName,
  TABLES,
} from '@reachplan/model';
import { refusal, UserError } from '../../platform/errors.js';
import { pricesWithheld } from '../policy.js';

const WITHHELD = '(withheld)';
/** Digits that follow a letter are part of a name, such as W01. */
const FIGURE = /(?<![\p{L}\d])\d(?:[\d,.]*\d)?(?:e[+-]?\d+)?%?/gu;
/** The model names a deal in quotes, also where the problem lies in another table. */
const NAMES_A_DEAL = /\bdeals? "/i;

export type PlacedProblem = Problem & { rowId?: string };

const tableNamed = (table: string | undefined): TableName | undefined => TABLE_NAMES.find((name) => name === table);

export function rowWithoutPrices(table: TableName, row: Row): Row {
  const hidden = confidentialColumns(table);
  return Object.fromEntries(Object.entries(row).filter(([column]) => !hidden.includes(column)));
}

/** Any figure in an explanation may be a price, or a count of what some money buys, so none is kept. */
export function problemWithoutPrices(problem: PlacedProblem): PlacedProblem {
  const table = tableNamed(problem.table);
  if ((table && TABLES[table].confidential) || NAMES_A_DEAL.test(problem.message)) {
    const about = table && TABLES[table].confidential ? `the table "${TABLES[table].label}"` : 'a volume deal';
    return { table, message: `This is about ${about}. Someone who sees prices can read it.` };
  }
  const parts = (problem.parts ?? [problem.message]).map((part): MessagePart => {
    if (typeof part === 'string') return part.replace(FIGURE, WITHHELD);
    return 'name' in part ? part : WITHHELD;
  });
  return { ...problem, message: renderMessage(parts), parts: problem.parts && parts };
}

/** An error that quotes a row of prices becomes a plain refusal. Any other loses the figures in its problems. */
export function errorWithoutPrices(error: unknown): unknown {
  if (!(error instanceof UserError)) return error;
  const { problems, conflicts } = error.details as Partial<Record<'problems' | 'conflicts', PlacedProblem[]>>;
  const tables = [...(problems ?? []), ...(conflicts ?? [])].flatMap(({ table }) => tableNamed(table) ?? []);
  if (tables.some(holdsPrices)) return pricesWithheld();
  return problems ? refusal(error.code, problems.map(problemWithoutPrices)) : error;
}
