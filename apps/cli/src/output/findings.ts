import type { FileProblem, Question, RowMapping, SheetMapping } from '@reachplan/files';

/** As a shell takes it, on one line. */
function argument(input: string): string {
  const text = input.replace(/\s+/g, ' ');
  if (/^[\w.,=@-]+$/.test(text)) return text;
  return /[$`!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : JSON.stringify(text);
}

function ranges(rows: RowMapping[]): string {
  if (rows[0].to) return `${rows[0].row}-${rows[0].to}`;
  const numbers = new Set(rows.map(({ row }) => row));
  const ends = [...numbers].filter((row) => !numbers.has(row + 1));
  const starts = [...numbers].filter((row) => !numbers.has(row - 1));
  return starts.map((start, at) => (start === ends[at] ? start : `${start}-${ends[at]}`)).join(',');
}

/** The options that give an answer. */
function optionsFor(answer: SheetMapping, sheet = ''): string {
  const { table, rows, columns = [], fillDown = {}, headingsAs, sheetNameAs, year, hidden, mergedAmounts } = answer;
  if (hidden) return `--hidden ${hidden}`;
  if (mergedAmounts) return `--merged-amounts ${mergedAmounts}`;
  const options = [
    ['sheet', sheet],
    ['table', table === null ? 'none' : table],
    ['row', rows && `${ranges(rows)}=${rows[0].role}`],
    ...columns.map(({ header, column, scale, period }) => [
      'map',
      `${header}=${column ?? ''}${scale ? `*${scale}` : ''}${period ? `@${period}` : ''}`,
    ]),
    ...Object.entries(fillDown).map(([column, fills]) => ['fill-down', fills ? column : `${column}=no`]),
    ['headings-as', headingsAs],
    ['sheet-name-as', sheetNameAs],
    ['year', year?.toString()],
  ];
  return options.flatMap(([name, value]) => (value ? `--${name} ${argument(value)}` : [])).join(' ');
}

function remedy(question: Question, sheet?: string): string {
  switch (question.kind) {
    case 'decimal':
      return 'Say which with --decimal point or --decimal comma.';
    case 'dateOrder':
      return 'Say which with --date-order dmy or --date-order mdy.';
    case 'column':
      return `Correct it, map it with --map or --mapping, or leave it out with --ignore-column ${argument(question.header)}.`;
    case 'table':
      return 'Name it after its table, or say which with --table or --mapping.';
    case 'currency':
      return `Give the rate with --exchange-rate ${argument(`${question.currency}=RATE`)}, where 1 takes them as they are.`;
    default: {
      // One column shows how headings are used.
      const example = question.choices.find(({ answer }) => answer.headingsAs);
      const choices = question.choices.filter((choice) => !choice.answer.headingsAs || choice === example);
      return choices.map(({ label, answer }) => `${label}: add ${optionsFor(answer, sheet)}.`).join(' ');
    }
  }
}

/** Adds the options that settle a question. */
export function withRemedy(finding: FileProblem): FileProblem {
  const { question, sheet, message } = finding;
  return question ? { ...finding, message: `${message} ${remedy(question, sheet)}` } : finding;
}

export function listFindings(title: string, findings: FileProblem[]): string {
  const lines = findings.map(({ sheet, table, row, column, message }) => {
    const cell = [sheet ?? table, row && `row ${row}`, column && `column ${column.replace(/\s+/g, ' ')}`]
      .filter(Boolean)
      .join(', ');
    // A setting that is in no row is a default, or came from the command line.
    const place = table === 'settings' && !row ? table : cell;
    return `  - ${place ? `${place}: ` : ''}${message}`;
  });
  return lines.length === 0 ? '' : [title, ...lines].join('\n');
}
