import type { ReactNode } from 'react';
import type { Format } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Button } from '@/ui';
import { hasCampaigns } from '../plan/score';
import { sentenceOf } from '../problems/sentence';
import { effectOf, listOf, moreOrLess } from './difference';
import type { ReportedPlan } from './report-data';
import { Section } from './section';
import { PERCENT, type OtherBudget } from './use-other-budgets';

/** A smaller share of the budget is left over by any plan. */
const NOTABLE = 0.02;

function whatChanges(plan: ReportedPlan, format: Format): string {
  const { pots, timeline, stale } = plan;
  const moved = pots.filter(({ outermost, budget }) => outermost && budget !== null);
  const anyClosed = timeline.some(({ closed }) => closed);
  const base =
    moved.length > 0
      ? `the whole budget of ${listOf(moved.map(({ pot, budget }) => `${pot} (${format.money(budget)})`))}`
      : `the budget of each ${anyClosed ? 'open ' : ''}period`;
  const bookings = stale
    ? 'Bookings made since the inputs changed are not allowed for.'
    : `${hasCampaigns(plan) ? 'Both allow' : 'The cut allows'} for any bookings.`;
  return `The ${PERCENT}% is of ${base}. ${anyClosed ? 'What is spent stays spent. ' : ''}${bookings}`;
}

function inWords(plan: ReportedPlan, { pending, point, failure }: OtherBudget, format: Format): string {
  if (pending) return 'is still being worked out. Wait for it before you print.';
  if (!point) return `could not be worked out. ${failure}`;
  const { status, totalBudget, totalsAgainst: other, problems } = point;
  if (status === 'TIMEOUT') return 'is not known: no plan was found in the time that this page allows.';
  const budget = `(a budget of ${format.compactMoney(totalBudget)})`;
  if (!other) return `${budget} is not possible. ${problems.length > 0 ? sentenceOf(problems[0], format) : ''}`;
  const own = plan.results.totals;
  const unspent = other.budget - other.spend;
  const leftOver = unspent - (own.budget - own.spend) > NOTABLE * other.budget;
  return [
    `${budget} spends ${moreOrLess(other.spend - own.spend, format.compactMoney)}.`,
    effectOf(own, other, format, { withReach: !hasCampaigns(plan) }),
    leftOver && `${format.compactMoney(unspent)} stays unspent.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Why the results at other budgets may be low. */
function howClose(plan: ReportedPlan, budgets: OtherBudget[], format: Format): string {
  const found = budgets.flatMap(({ point }) => (point?.totalsAgainst ? point : []));
  if (found.some(({ status }) => status === 'FEASIBLE')) return 'These come from a quick search, so they may be low.';
  if (found.length > 0 && plan.moneyMoved !== null) return 'Like this plan, they give up small gains to change less.';
  const gap = Math.max(0, ...found.map((point) => point.gap ?? 0));
  return gap >= 0.0005 ? `A further gain of up to ${format.percent(gap)} may have been missed.` : '';
}

export function OtherBudgets({ plan, budgets }: { plan: ReportedPlan; budgets: OtherBudget[] }): ReactNode {
  const format = useFormat();
  return (
    <Section title={`What ${PERCENT}% more or less would buy`}>
      {budgets.map((budget) => (
        <p key={budget.label} aria-live="polite" data-loading={budget.pending ? '' : undefined}>
          <strong className="font-semibold">{budget.label}</strong> {inWords(plan, budget, format)}{' '}
          {(budget.failure || budget.point?.status === 'TIMEOUT') && (
            <Button size="sm" onClick={budget.retry}>
              Try again
            </Button>
          )}
        </p>
      ))}
      <p className="text-muted">
        {budgets.length > 0
          ? whatChanges(plan, format)
          : 'Every period is closed, so nothing can be bought differently.'}{' '}
        {howClose(plan, budgets, format)}
      </p>
    </Section>
  );
}
