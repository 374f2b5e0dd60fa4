import type { ReactNode } from 'react';
import { Card, Stack, Stats } from '@/ui';
import { CampaignsSideBySide } from '../compare/campaigns-side-by-side';
import type { Moved } from '../compare/moved-lines';
import { reachLabel, type PlanWithFigures } from '../plan/plan-data';
import { ProblemList } from '../problems/problem-list';
import { ChangeChart } from '../variation/change-chart';
import { AttainmentChange, ChangeStat } from '../variation/change-stat';
import { ChangedLines } from '../variation/changed-lines';
import type { PlanTotals, Trial } from '../variation/trial';

const NAMES: [string, string] = ['Saved plan', 'What if'];

interface ResultProps {
  plan: PlanWithFigures;
  /** Without it, the saved plan is shown. */
  trial?: Trial & PlanTotals & { movedLines: Moved | null };
}

export function WhatIfResult({ plan, trial }: ResultProps): ReactNode {
  const outcome = trial ?? plan;
  const sides = { before: plan.totals, after: outcome.totals, names: NAMES };

  return (
    <Stack>
      <Stats>
        <ChangeStat label="Spend" against="Saved" measure="spend" before={plan.totalSpend} after={outcome.totalSpend} />
        <ChangeStat
          label={reachLabel(plan)}
          against="Saved"
          measure="reach"
          before={plan.totalReach}
          after={outcome.totalReach}
        />
        <AttainmentChange
          label="Attainment of saved goals"
          against="Saved"
          before={plan.totals.attainment}
          after={trial ? trial.attainmentOfSavedGoals : plan.totals.attainment}
        />
      </Stats>
      <CampaignsSideBySide
        title="Campaigns"
        cases={[plan, outcome].map(({ campaigns }, side) => ({ label: NAMES[side], campaigns }))}
      />
      <ChangeChart {...sides} dimension="product" measure={plan.campaigns.length > 0 ? 'spend' : 'reach'} />
      <ChangeChart {...sides} dimension="medium" measure="spend" />
      {!!trial?.warnings.length && (
        <Card title="Worth knowing">
          <ProblemList kind="warning" problems={trial.warnings} />
        </Card>
      )}
      <ChangedLines
        moved={trial?.movedLines ?? null}
        names={NAMES}
        empty={trial ? undefined : 'Move a slider to see which lines change'}
      />
    </Stack>
  );
}
