import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { href, setParams, useChoice, useParam } from '@/lib/url';
import { Select, Stat } from '@/ui';
import { attainment, type PeriodFigures } from './figures';
import { planTitle } from './plan-badges';
import type { ApprovedPlan, PlanWithFigures } from './plan-data';
import { ReachAgainstGoal } from './reach-against-goal';

interface AttainmentProps {
  plan: PlanWithFigures;
  /** From `approvedBaseline`. */
  approved: ApprovedPlan | undefined;
}

export function AttainmentStat({ plan, approved }: AttainmentProps): ReactNode {
  const format = useFormat();
  const own = attainment(plan.periods);
  if (!approved) {
    return (
      <Stat
        label="Goal attainment"
        value={format.percent(own)}
        note={own === null ? 'This plan has no goals' : 'Weighted over products'}
      />
    );
  }
  return (
    <Stat
      label="Attainment of approved goals"
      value={format.percent(attainment(plan.periods, approved.periods))}
      note={
        <>
          <div>The approved plan: {format.percent(attainment(approved.periods))}</div>
          {own !== null && <div>Its own goals: {format.percent(own)}</div>}
        </>
      }
    />
  );
}

/** Reach against goal, for the period and the goals that the query string chooses. */
export function AttainmentChart({ plan, approved }: AttainmentProps): ReactNode {
  const asked = useParam('period');
  const [goals, setGoals] = useChoice('goals', ['approved', 'own']);
  const period = plan.periods.find(({ period }) => period === asked)?.period;
  const inPeriod = (periods: readonly PeriodFigures[]) =>
    periods.filter((figures) => (period ?? figures.period) === figures.period);
  const baseline = goals === 'approved' ? approved : undefined;

  return (
    <ReachAgainstGoal
      periods={inPeriod(plan.periods)}
      goalsFrom={baseline && inPeriod(baseline.periods)}
      hrefOf={(product) => href('/plan', { id: plan.id, view: 'breakdowns', product, period })}
      description={`${period ? `In ${period}. ` : ''}${baseline ? `Goals as approved in ${planTitle(baseline)}.` : 'Unless a target is set, a goal is what the product could reach if the whole plan served it.'}`}
      actions={
        <>
          <Select
            hideLabel
            label="Period"
            value={period ?? ''}
            onChange={(event) => setParams({ period: event.target.value || null })}
          >
            <option value="">All periods</option>
            {plan.periods.map(({ period }) => (
              <option key={period}>{period}</option>
            ))}
          </Select>
          {approved && (
            <Select
              hideLabel
              label="Goals"
              value={goals}
              onChange={(event) => setGoals(event.target.value === 'own' ? 'own' : 'approved')}
            >
              <option value="approved">Approved goals</option>
              <option value="own">Its own goals</option>
            </Select>
          )}
        </>
      }
    />
  );
}
