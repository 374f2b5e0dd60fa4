import type { ReactNode } from 'react';
import { useChoice } from '@/lib/url';
import { NeedsPrices, Stack } from '@/ui';
import { CampaignsView } from '../campaigns/campaigns-view';
import { FlowchartView } from '../flowchart/flowchart-view';
import { BreakdownsView } from '../plan/breakdowns';
import { ChangesView } from '../plan/changes';
import { DealsView } from '../plan/deals';
import { LinesView } from '../plan/lines';
import { SolverView } from '../plan/solver-detail';
import { SummaryView } from '../plan/summary';
import { ReviewPanel } from '../review/review-panel';
import { PlanFrame } from './plan-frame';

export function PlanPage(): ReactNode {
  const [view] = useChoice('view', [
    'summary',
    'changes',
    'campaigns',
    'breakdowns',
    'flowchart',
    'lines',
    'deals',
    'review',
    'solver',
  ]);
  return (
    <PlanFrame>
      {(plan) => (
        <>
          {view === 'summary' && <SummaryView plan={plan} />}
          {view === 'changes' && <ChangesView planId={plan.id} />}
          {view === 'campaigns' && <CampaignsView planId={plan.id} />}
          {view === 'breakdowns' && <BreakdownsView planId={plan.id} />}
          {view === 'flowchart' && <FlowchartView plan={plan} />}
          {view === 'lines' && <LinesView planId={plan.id} />}
          {view === 'deals' && (
            <NeedsPrices>
              <DealsView planId={plan.id} />
            </NeedsPrices>
          )}
          {view === 'review' && (
            <Stack>
              <ReviewPanel planId={plan.id} />
              {plan.moneyMoved !== null && <ChangesView planId={plan.id} />}
            </Stack>
          )}
          {view === 'solver' && <SolverView planId={plan.id} />}
        </>
      )}
    </PlanFrame>
  );
}
