import type { ReactNode } from 'react';
import { useChoice } from '@/lib/url';
import { BreakdownsView } from '../plan/breakdowns';
import { FlowchartView } from '../plan/flowchart';
import { LinesView } from '../plan/lines';
import { SolverView } from '../plan/solver-detail';
import { SummaryView } from '../plan/summary';
import { ReviewPanel } from '../review/review-panel';
import { PlanFrame } from './plan-frame';

export function PlanPage(): ReactNode {
  const [view] = useChoice('view', ['summary', 'breakdowns', 'flowchart', 'lines', 'review', 'solver']);
  return (
    <PlanFrame>
      {(plan) => (
        <>
          {view === 'summary' && <SummaryView plan={plan} />}
          {view === 'breakdowns' && <BreakdownsView planId={plan.id} />}
          {view === 'flowchart' && <FlowchartView planId={plan.id} />}
          {view === 'lines' && <LinesView planId={plan.id} />}
          {view === 'review' && <ReviewPanel planId={plan.id} />}
          {view === 'solver' && <SolverView planId={plan.id} />}
        </>
      )}
    </PlanFrame>
  );
}
