import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Card } from '@/ui';
import { DiffView } from '../history/diff-view';
import { letterOf } from './plan-letter';

interface SolvedFrom {
  id: string;
  revision: number;
  scenario: { id: string };
  pins: unknown[];
}

/** How the tables that each plan was solved from differ from the first plan's. */
export function InputDifferences({ plans: [first, ...others] }: { plans: SolvedFrom[] }): ReactNode {
  const format = useFormat();
  const versionOf = ({ scenario, revision }: SolvedFrom) => ({ scenarioId: scenario.id, revision });

  return others.map((plan, index) => {
    const letter = letterOf(index + 1);
    const pinned = `Besides the tables, a planner fixed ${format.count(plan.pins.length, 'line')} in ${letter} and ${format.number(first.pins.length)} in A.`;
    return (
      <Card
        flush
        key={plan.id}
        title={`Inputs that differ, from A to ${letter}`}
        description={plan.pins.length + first.pins.length > 0 && pinned}
      >
        <DiffView foldLong from={versionOf(first)} to={versionOf(plan)} />
      </Card>
    );
  });
}
