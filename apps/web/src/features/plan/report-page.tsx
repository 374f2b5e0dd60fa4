import type { ReactNode } from 'react';
import { PrintButton, Stack } from '@/ui';
import { Breakdowns } from './breakdowns';
import { Flowchart } from './flowchart';
import { NetReach } from './net-reach';
import { PlanFrame } from './plan-frame';
import { SolverView } from './solver-detail';
import { SpendOverTime } from './spend-over-time';
import { Headlines } from './summary';

/** The whole plan on one page, in the order in which it prints. */
export function ReportPage(): ReactNode {
  return (
    <PlanFrame actions={() => <PrintButton />}>
      {(plan) => (
        <Stack>
          <Headlines plan={plan} />
          <Breakdowns planId={plan.id} dimensions={['medium', 'segment', 'period', 'product']} />
          <SpendOverTime planId={plan.id} />
          <NetReach planId={plan.id} allPeriods />
          <Flowchart planId={plan.id} />
          <SolverView planId={plan.id} />
        </Stack>
      )}
    </PlanFrame>
  );
}
