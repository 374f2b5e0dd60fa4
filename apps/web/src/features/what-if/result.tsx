import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Card, Delta, Stack, Stat, Stats } from '@/ui';
import { attainment } from '../plan/figures';
import { reachLabel, type FiguredPlan } from '../plan/plan-data';
import { ProblemList } from '../scenarios/problem-list';
import { ChangeChart } from '../variation/change-chart';
import { ChangeStat } from '../variation/change-stat';
import { ChangedLines } from '../variation/changed-lines';
import type { Outcome, Trial } from '../variation/trial';

const NAMES: [string, string] = ['Saved plan', 'What if'];

interface ResultProps {
  plan: FiguredPlan;
  /** Without it, the saved plan is shown. */
  trial?: Trial & Outcome;
}

export function Result({ plan, trial }: ResultProps): ReactNode {
  const format = useFormat();
  const outcome = trial ?? plan;
  const [before, after] = [attainment(plan.periods), attainment(outcome.periods, plan.periods)];
  const sides = { before: plan, after: outcome, names: NAMES };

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
        {before !== null && after !== null && (
          <Stat
            label="Attainment of saved goals"
            value={format.percent(after)}
            note={
              <>
                <Delta value={after - before} format={format.points} better="higher" />
                <span className="block">Saved: {format.percent(before)}</span>
              </>
            }
          />
        )}
      </Stats>
      <ChangeChart {...sides} dimension="product" measure="reach" />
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
