import type { SheetMapping } from '@reachplan/files';
import { columnsOf, TABLE_NAMES } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { placeOf, ProblemList, type PlacedProblem } from '@/features/problems/problem-list';
import { useFormat } from '@/lib/session';
import { Button, Card } from '@/ui';
import type { FileFinding, Preview, Sheet } from './preview';

/** Places a finding by its sheet, which is what the user has open, and not by its table. */
function inFile({ sheet, ...finding }: FileFinding): PlacedProblem {
  if (!sheet) return finding;
  const table = TABLE_NAMES.find((name) => name === finding.table);
  const column = table && columnsOf(table).find(({ name }) => name === finding.column)?.label;
  return { ...finding, table: `“${sheet}”`, column: column ?? finding.column };
}

export function Questions({
  preview,
  onAnswer,
}: {
  preview: Preview;
  onAnswer: (sheet: Sheet, change: SheetMapping) => void;
}): ReactNode {
  const questions = preview.problems.filter(({ question }) => question?.choices);
  if (questions.length === 0) return null;
  return (
    <Card title="Which do you mean?" description="Your answer holds for every cell like it in the sheet.">
      <ul className="space-y-5">
        {questions.map(({ question, ...problem }) => {
          const sheet = preview.sheets.find(({ name }) => name === problem.sheet);
          const setting = question?.kind === 'DECIMAL' ? 'decimal' : 'dateOrder';
          return (
            <li key={`${problem.sheet} ${setting}`}>
              <p>{problem.message}</p>
              <p className="text-[0.8125rem] text-muted">{placeOf(inFile(problem))}</p>
              <div className="mt-2 flex flex-wrap gap-2">
                {question?.choices?.map(({ value, label }) => (
                  <Button key={value} onClick={() => sheet && onAnswer(sheet, { [setting]: value })}>
                    {label}
                  </Button>
                ))}
              </div>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

export function Findings({ preview: { problems, warnings, openProblems } }: { preview: Preview }): ReactNode {
  const format = useFormat();
  const blocking = problems.filter(({ question }) => !question);
  return (
    <>
      {blocking.length > 0 && (
        <Card
          title={`${format.count(blocking.length, 'problem')} to put right first`}
          description="Correct the file and choose it again. Your answers are kept."
        >
          <ProblemList problems={blocking.map(inFile)} />
        </Card>
      )}
      {openProblems.length > 0 && (
        <Card
          title="Before it can be solved"
          description="These do not stop the import. You can also put them right afterwards, in the tables."
        >
          <ProblemList kind="warning" problems={openProblems.map(inFile)} />
        </Card>
      )}
      {warnings.length > 0 && (
        <Card title="Worth knowing">
          <ProblemList kind="warning" problems={warnings.map(inFile)} />
        </Card>
      )}
    </>
  );
}
