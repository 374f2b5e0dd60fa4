import { RotateCcw, Save } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Format } from '@/lib/format';
import { useAction } from '@/lib/graphql';
import { useFormat, useMay } from '@/lib/session';
import { setParams } from '@/lib/url';
import { Button, Notice, Stack } from '@/ui';
import { MOST_MOVED_LINES } from '../compare/moved-lines';
import { ratio } from '../plan/figures';
import { KeepDialog } from '../variation/keep-dialog';
import { NoPlan, RequestFailure } from '../variation/no-plan';
import { VariationFrame, type SavedPlan } from '../variation/saved-plan';
import { hasPlan, SaveWhatIf, WhatIfQuery, type PlanTotals } from '../variation/trial';
import { useLatestAnswer } from '../variation/use-latest-answer';
import { BudgetControls, WeightControls } from './controls';
import { WhatIfResult } from './result';
import { fromParams, whatIfInputOf, savedSliderValues, toParams } from './slider-values';

/** Browsers limit how often the address may change, so it waits for the sliders to rest. */
const REST_MS = 300;
const QUICK_MS = 2000;

function summaryOf(plan: PlanTotals, trial: PlanTotals, format: Format): string {
  const moved = (total: 'totalSpend' | 'totalReach', write: Format['compact']): string => {
    const change = trial[total] - plan[total];
    const share = Math.abs(ratio(change, plan[total]) ?? change);
    return share < 0.0005 ? 'about the same' : `${write(Math.abs(change))} ${change > 0 ? 'more' : 'less'}`;
  };
  return `This spends ${moved('totalSpend', format.compactMoney)}, for ${moved('totalReach', format.compact)} reach.`;
}

function WhatIf({ plan }: { plan: SavedPlan }): ReactNode {
  const format = useFormat();
  const may = useMay();
  const { periods, typedWeights } = plan;
  const saved = useMemo(() => savedSliderValues({ periods, typedWeights }), [periods, typedWeights]);
  const [sliders, setSliders] = useState(() => fromParams(new URLSearchParams(location.search), saved));
  const [saving, setSaving] = useState(false);
  const [save] = useAction(SaveWhatIf);
  const question = whatIfInputOf(plan, sliders);
  // Solving a quick plan as it stands has the server load it, so that the first move is as fast as the others.
  const asked = useLatestAnswer(
    WhatIfQuery,
    question || plan.solveMs < QUICK_MS ? { planId: plan.id, mostLines: MOST_MOVED_LINES, ...question } : null,
  );
  const answer: typeof asked = question ? asked : { pending: false, retry: asked.retry };
  const trial = answer.data?.whatIf;
  const solved = hasPlan(trial) ? trial : undefined;

  useEffect(() => {
    const timer = setTimeout(() => setParams(toParams(sliders, saved)), REST_MS);
    return () => clearTimeout(timer);
  }, [sliders, saved]);

  function status(): string {
    if (solved) return summaryOf(plan, solved, format);
    if (answer.pending) return 'Solving…';
    if (answer.error) return 'These settings could not be solved.';
    return question ? 'There is no plan for these settings.' : 'Move a slider, or type a figure. Nothing is stored.';
  }

  return (
    <Stack>
      <div className="sticky top-16 z-20 flex flex-wrap items-center gap-x-4 gap-y-2 rounded-xl border bg-white px-4 py-2.5 shadow-card sm:px-5 lg:top-2">
        <p role="status" className="min-w-0 flex-1 basis-72 font-medium max-sm:min-h-10 sm:text-[0.9375rem]">
          {status()}
        </p>
        <div className="flex gap-2">
          <Button icon={RotateCcw} disabled={!question} onClick={() => setSliders(saved)}>
            Reset
          </Button>
          {may('SOLVE') && (
            <Button variant="primary" icon={Save} disabled={!solved} onClick={() => setSaving(true)}>
              Save as scenario
            </Button>
          )}
        </div>
      </div>
      <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[22rem_minmax(0,1fr)]">
        <Stack>
          <BudgetControls
            values={sliders.budget}
            saved={saved.budget}
            onChange={(budget) => setSliders({ ...sliders, budget })}
          />
          {typedWeights.some(({ product }) => product !== typedWeights[0].product) &&
            plan.settings.objective !== 'min_cost' && (
              <WeightControls
                typed={typedWeights}
                values={sliders.weight}
                saved={saved.weight}
                onChange={(weight) => setSliders({ ...sliders, weight })}
              />
            )}
        </Stack>
        <section
          aria-label="Result"
          aria-busy={answer.pending}
          className="space-y-5 transition-opacity aria-busy:opacity-50 aria-busy:delay-500"
        >
          <RequestFailure answer={answer} />
          {trial && !solved && <NoPlan title="No plan fits these settings" {...trial} />}
          {trial?.status === 'FEASIBLE' && (
            <Notice tone="warn">
              This was not proven to be the best, so a better plan may exist for these settings.
            </Notice>
          )}
          {!answer.error && trial === solved && <WhatIfResult plan={plan} trial={solved} />}
          <p className="text-[0.8125rem] text-muted">
            {plan.pins.length > 0 && 'Pinned lines stay as they are. '}
            Attainment is measured against the saved plan's goals and weights, so a smaller budget shows as a loss.
            {!may('SOLVE') && ' To have this made into a plan, send the address of this page to a planner.'}
          </p>
        </section>
      </div>
      {saving && (
        <KeepDialog
          title="Save as scenario"
          description="This makes a draft of your own from the plan's inputs, with these budgets and weights."
          label="Name of the scenario"
          suggestion={`${plan.scenario.name}, what if`}
          onKeep={(name) => save({ planId: plan.id, name, ...question })}
          onClose={() => setSaving(false)}
        />
      )}
    </Stack>
  );
}

export function WhatIfPage(): ReactNode {
  return <VariationFrame needs="EXPLORE">{(plan) => <WhatIf plan={plan} />}</VariationFrame>;
}
