import clsx from 'clsx';
import { RotateCcw, Save, Square } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import type { Format } from '@/lib/format';
import { useAction } from '@/lib/graphql';
import { useFormat, useMay, useSeesPrices } from '@/lib/session';
import { setParams } from '@/lib/url';
import { Button, Loading, Notice, Stack } from '@/ui';
import { usePlanGrain } from '../calendar/use-plan-grain';
import { MOST_MOVED_LINES } from '../compare/moved-lines';
import { findCampaign } from '../plan/campaign-data';
import { isTelling, ratio } from '../plan/figures';
import { KeepDialog } from '../variation/keep-dialog';
import { NoPlan, RequestFailure } from '../variation/no-plan';
import { VariationFrame, type SavedPlan } from '../variation/saved-plan';
import { hasPlan, SaveWhatIf, WhatIfQuery, type PlanTotals, type Trial } from '../variation/trial';
import { useLatestAnswer } from '@/lib/use-latest-answer';
import { BudgetControls } from './budget-controls';
import { WhatIfResult } from './result';
import { fromParams, whatIfInputOf, savedSliderValues, toParams, weightSliders } from './slider-values';
import { useLiveTrial, useLoadedPlan } from './use-live-trial';
import { WeightControls } from './weight-controls';

/** Browsers limit how often the address may change, so it waits for the sliders to rest. */
const REST_MS = 300;
const QUICK_MS = 2000;

function summaryOf(plan: SavedPlan, trial: Trial & PlanTotals, format: Format): string {
  const moved = (total: 'totalSpend' | 'totalReach', write: Format['compact']): string => {
    const change = trial[total] - plan[total];
    const share = Math.abs(ratio(change, plan[total]) ?? change);
    return share < 0.0005 ? 'about the same' : `${write(Math.abs(change))} ${change > 0 ? 'more' : 'less'}`;
  };
  const spends = `This spends ${moved('totalSpend', format.compactMoney)}`;
  if (plan.campaigns.length === 0) return `${spends}, for ${moved('totalReach', format.compact)} reach.`;
  // Campaigns count different things, so they are told apart and not added up.
  const changes = trial.campaigns.map((campaign) => {
    const was = findCampaign(plan.campaigns, campaign)?.value ?? 0;
    return Math.abs(campaign.value - was) <= 0.0005 * Math.abs(was) ? 0 : Math.sign(campaign.value - was);
  });
  const [gain, lose] = [1, -1].map((sign) => changes.filter((change) => change === sign).length);
  const some = (count: number, verb: string) => `${format.count(count, 'campaign')} ${verb}${count === 1 ? 's' : ''}`;
  const parts = [gain > 0 && some(gain, 'gain'), lose > 0 && some(lose, 'lose')].filter(Boolean);
  return `${spends}. ${parts.join(', and ') || 'No campaign changes'}.`;
}

function WhatIf({ plan }: { plan: SavedPlan }): ReactNode {
  const format = useFormat();
  const may = useMay();
  const { campaigns } = plan;
  const choice = usePlanGrain(plan.id);
  const saved = savedSliderValues(plan);
  const weights = weightSliders(plan);
  const competing = new Set([...weights.values()].map(({ product, campaign = product }) => campaign));
  const [sliders, setSliders] = useState(() => fromParams(plan, new URLSearchParams(location.search)));
  const [saving, setSaving] = useState(false);
  const [save] = useAction(SaveWhatIf);
  const question = whatIfInputOf(plan, sliders);
  const variables = { planId: plan.id, mostLines: MOST_MOVED_LINES, prices: useSeesPrices(), ...question };
  // A plan with campaigns is one large search, whose plans are shown as they come.
  const isLive = campaigns.length > 0;
  const live = useLiveTrial(isLive && question ? variables : null);
  useLoadedPlan(isLive && !question ? plan.id : null);
  // Solving a quick plan as it stands has the server load it, so that the first move is as fast as the others.
  const asked = useLatestAnswer(WhatIfQuery, !isLive && (question || plan.solveMs < QUICK_MS) ? variables : null);
  const answer: typeof asked = question ? (isLive ? live : asked) : { pending: false, retry: asked.retry };
  const trial = answer.data?.whatIf;
  const gap = live.data?.whatIf.gap ?? null;
  const solved = hasPlan(trial) ? trial : undefined;

  // The search finds the best plan first, and only then gives up a little of it to stay near the baseline.
  const isEstimate = plan.moneyMoved !== null && !live.pending && !!live.data?.whatIf.improving;

  const writeAddress = useEffectEvent(() => setParams(toParams(plan, sliders)));
  useEffect(() => {
    const timer = setTimeout(() => writeAddress(), REST_MS);
    return () => clearTimeout(timer);
  }, [sliders]);

  function status(): string {
    if (solved) return summaryOf(plan, solved, format);
    if (answer.pending) return 'Solving…';
    if (answer.error) return 'These settings could not be solved.';
    return question ? 'There is no plan for these settings.' : 'Move a slider, or type a figure. Nothing is stored.';
  }

  if (choice.pending) return <Loading />;
  return (
    <Stack>
      <div className="sticky top-16 z-20 flex flex-wrap items-center gap-x-4 gap-y-2 rounded-xl border bg-white px-4 py-2.5 shadow-card sm:px-5 lg:top-2">
        <p role="status" className="min-w-0 flex-1 basis-72 font-medium max-sm:min-h-10 sm:text-[0.9375rem]">
          {status()}
        </p>
        <div className="flex flex-wrap items-center gap-2">
          {live.improving && (
            <>
              <span className="text-[0.8125rem] text-muted">
                {isEstimate ? 'A first estimate' : 'Still improving'}
                {!isEstimate && gap !== null && isTelling(gap) && `, by ${format.percent(gap, 2)} at most`}
              </span>
              <Button icon={Square} onClick={live.stop}>
                Stop
              </Button>
            </>
          )}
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
            plan={plan}
            choice={choice}
            values={sliders.budget}
            onChange={(budget) => setSliders({ ...sliders, budget })}
          />
          {competing.size > 1 && plan.settings.objective !== 'min_cost' && (
            <WeightControls
              plan={plan}
              results={solved?.campaigns}
              values={sliders.weight}
              saved={saved.weight}
              onChange={(weight) => setSliders({ ...sliders, weight })}
            />
          )}
        </Stack>
        <section
          aria-label="Result"
          aria-busy={answer.pending}
          className={clsx(
            'space-y-5 transition-opacity aria-busy:opacity-50 aria-busy:delay-500',
            // The reason for no plan stays in view beside whichever slider was moved.
            trial !== solved && 'xl:sticky xl:top-20',
          )}
        >
          <RequestFailure answer={answer} />
          {trial && !solved && <NoPlan title="No plan fits these settings" {...trial} />}
          {trial?.status === 'FEASIBLE' && !live.improving && !live.pending && (
            <Notice tone="warn">
              {isEstimate
                ? 'This is a first estimate. A finished plan would move less money from the baseline, and may achieve a little less.'
                : 'This was not proven to be the best, so a better plan may exist for these settings.'}
            </Notice>
          )}
          {!answer.error && trial === solved && <WhatIfResult plan={plan} trial={solved} choice={choice} />}
          <p className="text-[0.8125rem] text-muted">
            {plan.moneyMoved !== null && 'Like the saved plan, it changes as little as it can from its baseline. '}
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
