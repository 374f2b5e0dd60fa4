import { columnsOf, TABLE_NAMES, TABLES } from '@reachplan/model/tables';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { Link } from '@/ui';
import { sentenceOf, type Worded } from './sentence';

export const ProblemPlace = graphql(`
  fragment ProblemPlace on Problem {
    table
    row
    rowId
    column
    message
    parts
  }
`);

export interface PlacedProblem extends Worded {
  table?: string | null;
  row?: number | null;
  rowId?: string | null;
  column?: string | null;
}

const FIRST_SHOWN = 8;

/** "Rate card, row 7, Unit rate". */
export function placeOf({ table, row, column }: PlacedProblem): string {
  const known = TABLE_NAMES.find((name) => name === table);
  const columnLabel = known && columnsOf(known).find(({ name }) => name === column)?.label;
  return [known ? TABLES[known].label : table, row && `row ${row}`, columnLabel ?? column].filter(Boolean).join(', ');
}

interface ProblemListProps {
  problems: readonly PlacedProblem[];
  /** Links each problem to its cell in this scenario. */
  scenarioId?: string;
  kind?: 'problem' | 'warning';
}

export function ProblemList({ problems, scenarioId, kind = 'problem' }: ProblemListProps): ReactNode {
  const format = useFormat();
  const [all, setAll] = useState(false);
  const Icon = kind === 'problem' ? CircleAlert : TriangleAlert;

  return (
    <ul className="space-y-2.5">
      {(all ? problems : problems.slice(0, FIRST_SHOWN)).map((problem, index) => {
        const { table, rowId, column } = problem;
        return (
          <li key={index} className="flex gap-2.5">
            <Icon aria-hidden className={`mt-0.5 size-4 shrink-0 ${kind === 'problem' ? 'text-bad' : 'text-warn'}`} />
            <div className="min-w-0 break-words">
              <div className="text-ink">{sentenceOf(problem, format)}</div>
              {scenarioId && TABLE_NAMES.some((name) => name === table) ? (
                <Link
                  className="link text-[0.8125rem]"
                  href={href('/scenario/tables', { id: scenarioId, table, row: rowId, column })}
                >
                  {placeOf(problem)}
                </Link>
              ) : (
                <div className="text-[0.8125rem] text-muted">{placeOf(problem)}</div>
              )}
            </div>
          </li>
        );
      })}
      {!all && problems.length > FIRST_SHOWN && (
        <li>
          <button type="button" className="link" onClick={() => setAll(true)}>
            Show all {format.number(problems.length)}
          </button>
        </li>
      )}
    </ul>
  );
}
