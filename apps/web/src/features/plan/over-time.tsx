import type { ReactNode } from 'react';
import { GrainSwitch } from '../calendar/grain-switch';
import { usePlanGrain } from '../calendar/use-plan-grain';
import { SpendOverTime } from './spend-over-time';

/** The shape of a long plan, with the switch that the rest of its Summary follows. */
export function OverTime({ planId }: { planId: string }): ReactNode {
  const choice = usePlanGrain(planId);
  return (
    choice.offered && (
      <>
        <div className="flex flex-wrap items-center justify-between gap-2 pt-2">
          <h2 className="text-base font-semibold">Over time</h2>
          <GrainSwitch choice={choice} />
        </div>
        <SpendOverTime planId={planId} />
      </>
    )
  );
}
