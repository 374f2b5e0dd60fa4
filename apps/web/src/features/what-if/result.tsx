import { groupBy, spanNamer } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { useFormat, useSeesPrices } from '@/lib/session';
import { Card, Stack, Stat, Stats } from '@/ui';
import { GrainSwitch } from '../calendar/grain-switch';
import type { GrainChoice } from '../calendar/use-grain';
import { CampaignsSideBySide } from '../compare/campaigns-side-by-side';
import type { Moved } from '../compare/moved-lines';
import { sum } from '../plan/figures';
import { reachLabel, type Totals } from '../plan/plan-data';
import { ProblemList } from '../problems/problem-list';
import { ChangeChart } from '../variation/change-chart';
import { AttainmentChange, ChangeStat } from '../variation/change-stat';
import { ChangedLines } from '../variation/changed-lines';
import type { SavedPlan } from '../variation/saved-plan';
import type { PlanTotals, Trial } from '../variation/trial';
import { loosePeriods } from './budgets';
import { TradingCosts } from './trading-costs';

const NAMES: [string, string] = ['Saved plan', 'What if'];

interface ResultProps {
  plan: SavedPlan;
  choice: GrainChoice;
  /** Without it, the saved plan is shown. */
  trial?: Trial & PlanTotals & { movedLines?: Moved | null };
}

/** The same totals with a part for each month or quarter, in place of each period's. */
function inGrain(totals: Totals, { spans }: GrainChoice): Totals {
  const spanOf = spanNamer(spans);
  const byPeriod = [...groupBy(totals.byPeriod, ({ name }) => name && spanOf(name))].map(([name, parts]) => ({
    name,
    spend: sum(parts, ({ spend }) => spend),
    reach: sum(parts, ({ reach }) => reach),
  }));
  return { ...totals, byPeriod };
}

export function WhatIfResult({ plan, trial, choice }: ResultProps): ReactNode {
  const format = useFormat();
  const prices = useSeesPrices();
  const outcome = trial ?? plan;
  const sides = { before: inGrain(plan.totals, choice), after: inGrain(outcome.totals, choice), names: NAMES };
  // Campaigns count different things, so a total of their exposures would say little.
  const hasCampaigns = plan.campaigns.length > 0;

  return (
    <Stack>
      <Stats>
        <ChangeStat label="Spend" against="Saved" measure="spend" before={plan.totalSpend} after={outcome.totalSpend} />
        {!hasCampaigns && (
          <ChangeStat
            label={reachLabel(plan)}
            against="Saved"
            measure="reach"
            before={plan.totalReach}
            after={outcome.totalReach}
          />
        )}
        {hasCampaigns && plan.moneyMoved === null && (
          <Stat
            label="Budget left"
            value={format.compactMoney(Math.round(outcome.totalBudget - outcome.totalSpend))}
            note={`Of ${format.compactMoney(outcome.totalBudget)}`}
          />
        )}
        {plan.moneyMoved !== null && outcome.moneyMoved !== null && (
          <ChangeStat
            label="Moved from the baseline"
            against="Saved"
            measure="spend"
            before={plan.moneyMoved}
            after={outcome.moneyMoved}
          />
        )}
        <AttainmentChange
          label="Attainment of saved goals"
          against="Saved"
          before={plan.totals.attainment}
          after={trial ? trial.attainmentOfSavedGoals : plan.totals.attainment}
        />
      </Stats>
      {trial && <TradingCosts plan={plan} trial={trial} />}
      <CampaignsSideBySide
        title="Campaigns"
        cases={[plan, outcome].map(({ campaigns }, side) => ({ label: NAMES[side], campaigns }))}
      />
      <ChangeChart {...sides} dimension="product" measure={hasCampaigns ? 'spend' : 'reach'} />
      <ChangeChart {...sides} dimension="medium" measure="spend" />
      {choice.offered && (
        <ChangeChart
          {...sides}
          dimension="period"
          noun={choice.noun}
          actions={loosePeriods(plan).length === 0 && <GrainSwitch choice={choice} />}
          measure="spend"
        />
      )}
      {!!trial?.warnings.length && (
        <Card title="Worth knowing">
          <ProblemList kind="warning" problems={trial.warnings} />
        </Card>
      )}
      {prices && (
        <ChangedLines
          moved={trial?.movedLines ?? null}
          names={NAMES}
          withReach={!hasCampaigns}
          empty={trial ? undefined : 'Move a slider to see which lines change'}
        />
      )}
    </Stack>
  );
}
