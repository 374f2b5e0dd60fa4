import { nameKey } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { ChartCard, type DataColumn } from '@/charts';
import { inWords, nameOf } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { align } from '../compare/align';
import { UNALLOCATED } from '../plan/breakdown';
import { MemberName } from '../plan/member-name';
import type { Totals } from '../plan/plan-data';
import { Difference, type Measure } from '../variation/change-stat';

export interface BudgetCase {
  label: string;
  outcome: Totals;
}

interface Row {
  name: string | null;
  /** One for each budget. */
  reach: number[];
  spend: number[];
}

function rowsOf(outcomes: Totals[], dimension: 'product' | 'medium'): Row[] {
  const rows = new Map<string | null, Row>();
  for (const measure of ['reach', 'spend'] as const) {
    for (const { name, values } of align(outcomes, dimension, measure)) {
      const none = outcomes.map(() => 0);
      const row = rows.get(name) ?? { name, reach: none, spend: none };
      rows.set(name, { ...row, [measure]: values.map((value) => value ?? 0) });
    }
  }
  return [...rows.values()];
}

interface SensitivityTableProps {
  dimension: 'product' | 'medium';
  description: string;
  /** In order of budget. */
  cases: BudgetCase[];
  /** Which of them is the plan itself. */
  own: number;
  /** Campaigns have results of their own, and exposures would be taken for them. */
  withReach: boolean;
}

export function SensitivityTable({ dimension, description, cases, own, withReach }: SensitivityTableProps): ReactNode {
  const format = useFormat();
  const rows = rowsOf(
    cases.map(({ outcome }) => outcome),
    dimension,
  );
  const goals = new Map(cases[own].outcome.products.map(({ product, goal }) => [nameKey(product), goal]));
  const goalOf = ({ name }: Row): number | null => (name === null ? null : (goals.get(nameKey(name)) ?? null));
  const labelOf = ({ name }: Row): string => (name === null ? UNALLOCATED.label : nameOf(name));

  function columnsOf(measure: Measure): DataColumn<Row>[] {
    const write = measure === 'spend' ? format.money : format.number;
    const totals = cases.map(({ outcome }) => outcome[measure]);
    const cell = (values: number[], position: number): ReactNode =>
      position === own ? (
        <div className="font-semibold md:pb-4">{write(values[position])}</div>
      ) : (
        <>
          <div>{write(values[position])}</div>
          <div className="text-xs font-normal">
            <Difference measure={measure} before={values[own]} after={values[position]} />
          </div>
        </>
      );
    return cases.map(({ label }, position) => ({
      header: `${inWords(measure)}, ${label}`,
      numeric: true,
      value: (row) => row[measure][position],
      cell: (row) => cell(row[measure], position),
      footer: cell(totals, position),
    }));
  }

  return (
    <ChartCard
      title={`Sensitivity by ${dimension}`}
      description={description}
      rows={rows}
      stack={cases.length}
      footnote={rows.some(({ name }) => name === null) && UNALLOCATED.note}
      columns={[
        {
          header: inWords(dimension),
          value: labelOf,
          cell: (row) => (row.name === null ? labelOf(row) : <MemberName dimension={dimension} name={row.name} />),
          footer: 'Total',
        },
        dimension === 'product' &&
          rows.some(goalOf) && {
            header: 'Goal',
            value: goalOf,
            numeric: true,
            secondary: true,
            cell: (row) => <div className="pb-4 text-muted">{format.number(goalOf(row))}</div>,
            footer: <div className="pb-4">{format.number(cases[own].outcome.goal)}</div>,
          },
        ...(withReach ? columnsOf('reach') : []),
        ...columnsOf('spend'),
      ]}
    />
  );
}
