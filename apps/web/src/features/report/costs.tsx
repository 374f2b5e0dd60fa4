import type { ReactNode } from 'react';
import { BRAND, NEUTRAL } from '@/lib/colours';
import { nameOf } from '@/lib/format';
import { useColours, useFormat } from '@/lib/session';
import { Delta, Table } from '@/ui';
import { sameName, sum } from '../plan/figures';
import type { ReportedPlan } from './report-data';
import { Section } from './section';

interface Part {
  /** Null for what belongs to no medium. */
  name: string | null;
  spend: number;
}

interface CostTableProps {
  heading: string;
  parts: Part[];
  /** In the plan that was approved before. */
  before: Part[] | undefined;
  colourOf: (name: string) => string;
}

function CostTable({ heading, parts, before, colourOf }: CostTableProps): ReactNode {
  const format = useFormat();
  const find = (among: Part[], { name }: Part): Part | undefined =>
    among.find((other) => (other.name === null || name === null ? other.name === name : sameName(other.name, name)));
  const dropped = (before ?? []).filter((part) => !find(parts, part)).map((part) => ({ ...part, spend: 0 }));
  const rows = [...parts, ...dropped].sort((a, b) => Number(a.name === null) - Number(b.name === null));
  const most = Math.max(...rows.map(({ spend }) => spend));
  const bar = ({ name, spend }: Part): ReactNode => (
    <div
      aria-hidden
      className="h-2 rounded-sm"
      style={{
        width: `${spend > 0 ? (100 * spend) / most : 0}%`,
        background: name === null ? NEUTRAL : colourOf(name),
      }}
    />
  );
  return (
    <Table
      label={`Spend by ${heading.toLowerCase()}`}
      rows={rows}
      columns={[
        { header: heading, cell: ({ name }) => (name === null ? 'Other costs, net' : nameOf(name)) },
        { header: 'Share', hideHeader: true, wide: true, secondary: true, cell: bar },
        { header: 'Spend', numeric: true, cell: ({ spend }) => format.money(spend) },
        !!before && {
          header: 'Change',
          numeric: true,
          cell: (row) => <Delta value={row.spend - (find(before, row)?.spend ?? 0)} format={format.compactMoney} />,
        },
      ]}
    />
  );
}

const quartersOf = ({ quarters }: Pick<ReportedPlan, 'quarters'>): Part[] =>
  quarters.map(({ name, totals }) => ({ name, spend: totals.spend }));

export function Costs({ plan }: { plan: ReportedPlan }): ReactNode {
  const format = useFormat();
  const colourOf = useColours();
  const { spend, budget } = plan.results.totals;
  const before = plan.outcome?.approvedPlan;
  const closed = plan.timeline.filter((period) => period.closed);
  const spent = sum(closed, (period) => period.spend);
  const sentences = [
    `The plan costs ${format.money(spend)}.`,
    spend > budget
      ? `That is ${format.money(spend - budget)} over the budget.`
      : `That leaves ${format.money(budget - spend)} of the budget.`,
    closed.length > 0 && `It includes ${format.money(spent)} already spent, up to the end of ${closed.at(-1)?.period}.`,
  ];
  return (
    <Section title="What it costs">
      <p>{sentences.filter(Boolean).join(' ')}</p>
      <div className="grid grid-cols-1 items-start gap-x-8 gap-y-3 md:grid-cols-2 print:grid-cols-2">
        <CostTable
          heading={plan.quarters.length < plan.timeline.length ? 'Quarter' : 'Period'}
          parts={quartersOf(plan)}
          before={before && quartersOf(before)}
          colourOf={() => BRAND}
        />
        <CostTable
          heading="Medium"
          parts={plan.totals.byMedium.toSorted((a, b) => b.spend - a.spend)}
          before={before?.totals.byMedium}
          colourOf={(name) => colourOf('medium', name)}
        />
      </div>
    </Section>
  );
}
