import type { ReactNode } from 'react';
import { PrintButton, Stack } from '@/ui';
import { PrintedFlowchart } from '../flowchart/printed';
import { Breakdowns } from '../plan/breakdowns';
import { ChangesView } from '../plan/changes';
import { DealsView } from '../plan/deals';
import { NetReach } from '../plan/net-reach';
import { SolverView } from '../plan/solver-detail';
import { SpendOverTime } from '../plan/spend-over-time';
import { Headlines } from '../plan/summary';
import { PlanFrame } from './plan-frame';

/** The whole plan on one page, in the order in which it prints. */
export function ReportPage(): ReactNode {
  return (
    <PlanFrame actions={() => <PrintButton />}>
      {(plan) => (
        <Stack>
          <Headlines plan={plan} />
          {plan.moneyMoved !== null && <ChangesView planId={plan.id} />}
          <Breakdowns planId={plan.id} dimensions={['medium', 'segment', 'period', 'product']} />
          <SpendOverTime planId={plan.id} />
          {plan.deals.length > 0 && <DealsView planId={plan.id} />}
          <NetReach planId={plan.id} allPeriods />
          <PrintedFlowchart planId={plan.id} />
          <SolverView planId={plan.id} />
        </Stack>
      )}
    </PlanFrame>
  );
}
