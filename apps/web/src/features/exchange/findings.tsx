import type { SheetMapping } from '@reachplan/files/mapping';
import { groupBy, TABLE_NAMES } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { placeOf, ProblemList, type PlacedProblem } from '@/features/problems/problem-list';
import { columnLabel } from '@/features/tables/wording';
import { useFormat } from '@/lib/session';
import { Button, Card, formText, TextField } from '@/ui';
import type { FileFinding, Preview } from './preview';

export type OnAnswer = (sheet: string, answer: SheetMapping) => void;

const hasChoices = ({ question }: FileFinding): boolean => !!question?.choices;

/** Some warnings tell what was done, and offer to take it back. The others leave a doubt, and are asked first. */
function isTold({ question }: FileFinding): boolean {
  if (question?.kind !== 'SCALE') return question?.kind === 'ROW_ROLE' || question?.kind === 'HIDDEN';
  return !!question.choices?.every(({ answer }) => (answer as SheetMapping).columns?.every(({ scale }) => scale === 1));
}

/** Places a finding by its sheet, which is what the user has open, and not by its table. */
function inFile({ sheet, ...finding }: FileFinding): PlacedProblem {
  if (!sheet) return finding;
  const table = TABLE_NAMES.find((name) => name === finding.table);
  const column = table && finding.column ? columnLabel(table, finding.column) : finding.column;
  return { ...finding, table: `“${sheet}”`, column };
}

function ExchangeRate({ mark, onRate }: { mark: string; onRate: (rate: number) => void }): ReactNode {
  const { currency } = useFormat();
  return (
    <form
      className="flex flex-wrap items-end gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        onRate(Number(formText(new FormData(event.currentTarget), 'rate')));
      }}
    >
      <TextField
        label={`${currency} for one ${mark}`}
        name="rate"
        type="number"
        min="0.000001"
        step="any"
        required
        className="w-36"
      />
      <Button type="submit">Convert</Button>
    </form>
  );
}

function QuestionList({ findings, onAnswer }: { findings: FileFinding[]; onAnswer: OnAnswer }): ReactNode {
  return (
    <ul className="space-y-4">
      {findings.map((finding) => {
        const { question, message } = finding;
        const sheet = finding.sheet ?? '';
        const mark = question?.currency;
        return (
          <li key={JSON.stringify([sheet, finding.row, message])} className="break-words">
            <p>{message}</p>
            <p className="text-[0.8125rem] text-muted">{placeOf(inFile(finding))}</p>
            <div className="mt-2 flex flex-wrap items-end gap-2">
              {mark && (
                <ExchangeRate mark={mark} onRate={(rate) => onAnswer(sheet, { exchangeRates: { [mark]: rate } })} />
              )}
              {question?.choices?.map(({ value, label, answer }) => (
                <Button
                  key={value}
                  className="h-auto! min-h-9 shrink! whitespace-normal!"
                  onClick={() => onAnswer(sheet, answer as SheetMapping)}
                >
                  {label}
                </Button>
              ))}
            </div>
          </li>
        );
      })}
    </ul>
  );
}

/** What only the user can settle, each with the buttons that settle it. */
export function Questions({ preview, onAnswer }: { preview: Preview; onAnswer: OnAnswer }): ReactNode {
  const questions = [...preview.problems, ...preview.warnings.filter((warning) => !isTold(warning))].filter(hasChoices);
  if (questions.length === 0) return null;
  return (
    <Card title="Which do you mean?" description="Your answer holds for every cell like it in the sheet.">
      <QuestionList findings={questions} onAnswer={onAnswer} />
    </Card>
  );
}

/** What stops the import, but for questions and unknown names, which have cards of their own. */
export function otherProblems({ problems, unknownNames }: Preview): FileFinding[] {
  const cellOf = ({ sheet, row, column }: Pick<FileFinding, 'sheet' | 'row' | 'column'>): string =>
    JSON.stringify([sheet, row, column]);
  const named = new Set(unknownNames.flatMap(({ cells }) => cells.map(cellOf)));
  return problems.filter((problem) => !problem.question && !named.has(cellOf(problem)));
}

/** One entry for all the rows that have the same thing wrong with them. */
function folded(findings: FileFinding[]): PlacedProblem[] {
  const groups = groupBy(findings, ({ sheet, column, message }) => JSON.stringify([sheet, column, message]));
  return [...groups.values()].map(([first, ...others]) => {
    const more = `This holds for ${others.length + 1} rows.`;
    return inFile(others.length > 0 ? { ...first, message: `${first.message} ${more}` } : first);
  });
}

export function Problems({ preview }: { preview: Preview }): ReactNode {
  const format = useFormat();
  const blocking = otherProblems(preview);
  if (blocking.length === 0) return null;
  return (
    <Card
      title={`${format.count(blocking.length, 'problem')} to put right first`}
      description={
        preview.sheets.length > 0 &&
        'If a row is not data, mark it in the sheet below. Otherwise correct the file and choose it again: your answers are kept.'
      }
    >
      <ProblemList problems={blocking.map(inFile)} />
    </Card>
  );
}

export function Warnings({ preview, onAnswer }: { preview: Preview; onAnswer: OnAnswer }): ReactNode {
  const plain = preview.warnings.filter((warning) => !hasChoices(warning));
  const told = preview.warnings.filter((warning) => hasChoices(warning) && isTold(warning));
  return (
    <>
      {plain.length + told.length > 0 && (
        <Card title="Worth knowing">
          <div className="space-y-4">
            {plain.length > 0 && <ProblemList kind="warning" problems={plain.map(inFile)} />}
            {told.length > 0 && <QuestionList findings={told} onAnswer={onAnswer} />}
          </div>
        </Card>
      )}
      {preview.openProblems.length > 0 && (
        <Card
          title="Before it can be solved"
          description="These do not stop the import. You can also put them right afterwards, in the tables."
        >
          <ProblemList kind="warning" problems={folded(preview.openProblems)} />
        </Card>
      )}
    </>
  );
}
