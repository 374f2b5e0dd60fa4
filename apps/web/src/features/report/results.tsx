import type { ReactNode } from 'react';
import { nameOf, type Format } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Delta, Table, type Column } from '@/ui';
import { findCampaign, unitOf, writeChange, writeValue } from '../plan/campaign-data';
import { windowOf } from '../plan/campaign-table';
import { sameName } from '../plan/figures';
import { countsPeople } from '../plan/plan-data';
import { hasCampaigns, missesTarget, whoseGoals } from '../plan/score';
import type { ReportedPlan, Totals } from './report-data';
import { Section } from './section';
import { isReachAlike } from './since-approval';
import type { OtherBudget } from './use-other-budgets';

/** A campaign or a product. */
interface Row {
  name: string;
  remark?: string;
  spend: string;
  goal: string;
  attainment: number | null;
  isShort: boolean;
  value: number;
  valueIn: (other: Totals) => number | undefined;
  write: (value: number) => string;
  writeChange: (size: number) => string;
}

function campaignRows({ campaigns }: Totals, format: Format): Row[] {
  return campaigns.map((row) => ({
    name: row.campaign,
    remark: `${unitOf(row)} · ${windowOf(row)}`,
    spend: `${format.compactMoney(row.spend)}${row.overlaps ? '*' : ''}`,
    goal: `${writeValue(row, row.goal, format)}${row.goal !== null && row.goalComputed ? '†' : ''}`,
    attainment: row.attainment,
    isShort: missesTarget(row),
    value: row.value,
    valueIn: (other) => findCampaign(other.campaigns, row)?.value,
    write: (value) => writeValue(row, value, format),
    writeChange: (size) => writeChange(row, size, format),
  }));
}

function productRows({ products }: Totals, format: Format): Row[] {
  return products.map(({ product, spend, goal, attainment, reach }) => ({
    name: product,
    spend: format.compactMoney(spend),
    goal: format.compact(goal),
    attainment,
    isShort: false,
    value: reach,
    valueIn: (other) => other.products.find((own) => sameName(own.product, product))?.reach,
    write: format.compact,
    writeChange: format.compact,
  }));
}

function notesOn(plan: ReportedPlan): string[] {
  const { campaigns, attainment } = plan.results.totals;
  const times = campaigns.find(({ measure }) => measure === 'REACH')?.frequency;
  return [
    attainment !== null && `The plan is held to ${plan.scorecard.goals === 'OWN' ? '' : 'the '}${whoseGoals(plan)}.`,
    !hasCampaigns(plan) &&
      `Results are ${countsPeople(plan) ? 'people reached' : 'weighted exposures'}, added over the periods.`,
    typeof times === 'number' &&
      `Reach ${times}+ is the share of the audience that sees a campaign at least ${times === 1 ? 'once' : `${times} times`}.`,
    campaigns.some(({ overlaps }) => overlaps) && '* Shares buys with another campaign, so spends do not add up.',
    campaigns.some(({ goal, goalComputed }) => goal !== null && goalComputed) &&
      '† No target is set: this is the most possible, if the whole budget served it.',
  ].filter((note) => note !== false);
}

/** Each campaign or product in its own unit: against its goal, the last approval and other budgets. */
export function ResultTable({ plan, budgets }: { plan: ReportedPlan; budgets: OtherBudget[] }): ReactNode {
  const format = useFormat();
  const { totals } = plan.results;
  const noun = hasCampaigns(plan) ? 'Campaign' : 'Product';
  const rows = (hasCampaigns(plan) ? campaignRows : productRows)(totals, format);
  const hasGoals = rows.some(({ attainment }) => attainment !== null);
  const before = (hasCampaigns(plan) || isReachAlike(plan)) && plan.outcome?.all.approved;
  const title = `What each ${noun.toLowerCase()} achieves`;

  const figure = (header: string, cell: Column<Row>['cell']): Column<Row> => ({ header, numeric: true, cell });
  function change(row: Row, other: Totals | null | undefined, sign: 1 | -1): ReactNode {
    const value = other ? row.valueIn(other) : undefined;
    if (value === undefined) return '–';
    return <Delta value={sign * (value - row.value)} format={row.writeChange} better="higher" />;
  }

  return (
    <Section title={title}>
      <Table
        label={title}
        stack={4}
        rows={rows}
        columns={[
          {
            header: noun,
            cell: ({ name, remark }) => (
              <div className="wrap-anywhere">
                <span className="mr-1 font-medium">{nameOf(name)}</span>{' '}
                <span className="inline-block text-xs font-normal text-muted">{remark}</span>
              </div>
            ),
          },
          figure('Spend', ({ spend }) => spend),
          hasGoals && figure('Goal', ({ goal }) => goal),
          figure('Result', ({ value, write }) => <span className="font-semibold">{write(value)}</span>),
          hasGoals &&
            figure('Of goal', ({ attainment, isShort }) => (
              <span className={isShort ? 'font-semibold text-warn' : undefined}>{format.percent(attainment)}</span>
            )),
          !!before && figure('Change', (row) => change(row, before, -1)),
          ...budgets.map(({ label, pending, point }) =>
            figure(label, (row) => (pending ? '…' : change(row, point?.totalsAgainst, 1))),
          ),
        ]}
      />
      <p className="text-xs text-muted">{notesOn(plan).join(' ')}</p>
    </Section>
  );
}
