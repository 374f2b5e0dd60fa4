import { GitCompareArrows } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, ButtonLink, type Column } from '@/ui';
import { compareHref, MOST_COMPARED_PLANS } from '../plan/compare-link';
import { planTitle, type LabelledPlan } from '../plan/plan-badges';

interface PlanPicks<Row> {
  column: Column<Row>;
  button: ReactNode;
}

/** A column of tick boxes for a table of plans, and the button that compares the ticked ones. */
export function usePlanPicks<Row>(planOf: (row: Row) => LabelledPlan | null): PlanPicks<Row> {
  const [ids, setIds] = useState<string[]>([]);

  function box(plan: LabelledPlan | null): ReactNode {
    if (!plan) return null;
    const picked = ids.includes(plan.id);
    return (
      <input
        type="checkbox"
        className="block size-4"
        aria-label={`Compare ${planTitle(plan)}`}
        checked={picked}
        disabled={!picked && ids.length >= MOST_COMPARED_PLANS}
        onChange={() => setIds(picked ? ids.filter((id) => id !== plan.id) : [...ids, plan.id])}
      />
    );
  }

  return {
    column: { header: 'Compare', hideHeader: true, cell: (row) => box(planOf(row)) },
    button:
      ids.length < 2 ? (
        <Button size="sm" icon={GitCompareArrows} disabled>
          Tick plans to compare
        </Button>
      ) : (
        <ButtonLink size="sm" variant="primary" icon={GitCompareArrows} href={compareHref(ids)}>
          Compare {ids.length} plans
        </ButtonLink>
      ),
  };
}
