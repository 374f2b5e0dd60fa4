import { assumedKind } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Loading, Notice } from '@/ui';
import { ProblemList } from '../problems/problem-list';
import { useCheck, type Outline } from '../tables/hooks';
import { readable } from '../tables/state/entries';
import { Curves } from './curves';
import type { Gap } from './gaps';
import { Hitches, KeyedBlank, useKeyedTable } from './keyed-table';
import { STEPS, type Step } from './steps';

interface SolveStepProps {
  outline: Outline;
  gaps: Gap[];
  onGo: (step: Step) => void;
}

export function SolveStep({ outline, gaps, onGo }: SolveStepProps): ReactNode {
  const { currency } = useFormat();
  const check = useCheck(outline.id);
  const curves = useKeyedTable(outline, 'reach_curves');
  const bounds = useKeyedTable(outline, 'bounds');
  if (!check || !curves.loaded || !bounds.loaded) return <Loading />;
  if (gaps.length > 0) {
    return (
      <Notice tone="warn" title="The brief is not complete yet">
        <ul className="mt-1 space-y-1">
          {gaps.map(({ step, message }) => (
            <li key={message}>
              {message}{' '}
              <button type="button" className="font-medium underline" onClick={() => onGo(step)}>
                Go to {STEPS[step].label}
              </button>
            </li>
          ))}
        </ul>
      </Notice>
    );
  }

  // The curves say for themselves that they are assumptions.
  const assumed = curves.lines.filter(({ cells }) => assumedKind(readable(cells))).map(({ rowId }) => rowId);
  const warnings = check.warnings.filter(({ rowId }) => !rowId || !assumed.includes(rowId));

  return (
    <div className="space-y-5">
      {check.problems.length > 0 && <ProblemList problems={check.problems} scenarioId={outline.id} />}
      <Curves curves={curves} />
      <section aria-label="Other defaults">
        <h3 className="font-semibold">Other defaults</h3>
        <p className="leading-9">
          A placement gets at least{' '}
          <KeyedBlank table={bounds} at={{}} column="min_spend_if_bought" label="Least line" empty="0" /> {currency} in
          a week for a product, or nothing.
        </p>
        <p>Each product&apos;s people see every medium as much as the rest of the market does.</p>
        <Hitches tables={[bounds]} />
      </section>
      {warnings.length > 0 && <ProblemList kind="warning" problems={warnings} scenarioId={outline.id} />}
    </div>
  );
}
