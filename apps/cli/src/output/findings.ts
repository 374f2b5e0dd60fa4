import type { FileProblem, Question } from '@reachplan/files';

function remedy(question: Question): string {
  switch (question.kind) {
    case 'decimal':
      return 'Say which with --decimal point or --decimal comma.';
    case 'dateOrder':
      return 'Say which with --date-order dmy or --date-order mdy.';
    case 'column':
      return `Correct it, map it with --map or --mapping, or leave it out with --ignore-column ${JSON.stringify(question.header)}.`;
    case 'table':
      return 'Name it after its table, or say which with --table or --mapping.';
  }
}

/** Adds the option that settles a question. */
export function withRemedy(problem: FileProblem): FileProblem {
  return problem.question ? { ...problem, message: `${problem.message} ${remedy(problem.question)}` } : problem;
}

export function listFindings(title: string, findings: FileProblem[]): string {
  const lines = findings.map(({ sheet, table, row, column, message }) => {
    const cell = [sheet ?? table, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(', ');
    // A setting that is in no row is a default, or came from the command line.
    const place = table === 'settings' && !row ? table : cell;
    return `  - ${place ? `${place}: ` : ''}${message}`;
  });
  return lines.length === 0 ? '' : [title, ...lines].join('\n');
}
