import type { ReactNode } from 'react';
import { Bars, ChartCard, Legend } from '@/charts';
import { NEUTRAL } from '@/lib/colours';
import { inWords, nameOf } from '@/lib/format';
import { align, change, type AlignedRow, type Compared } from '../compare/align';
import { UNALLOCATED } from '../plan/breakdown';
import { useMemberColour } from '../plan/member-name';
import type { Totals } from '../plan/plan-data';
import { Difference, useMeasure, type Measure } from './change-stat';

const MANY_MEMBERS = 13;

interface ChangeChartProps {
  before: Totals;
  after: Totals;
  /** What to call the two. */
  names: [before: string, after: string];
  dimension: Compared;
  /** What its members are called, where that is not the dimension's name. */
  noun?: string;
  measure: Measure;
  actions?: ReactNode;
}

/** A bar for each member as it is now, with a mark where it was. */
export function ChangeChart({
  before,
  after,
  names,
  dimension,
  noun = dimension,
  measure,
  actions,
}: ChangeChartProps): ReactNode {
  const { short, exact } = useMeasure(measure);
  const colourOf = useMemberColour();
  const rows = align([before, after], dimension, measure);
  // A long chart is folded, and the fold must not hide what moved.
  const isLong = rows.length > MANY_MEMBERS;
  const shown = isLong ? rows.toSorted((a, b) => Math.abs(change(b.values, 1)) - Math.abs(change(a.values, 1))) : rows;
  const labelOf = ({ name }: AlignedRow): string => (name === null ? UNALLOCATED.label : nameOf(name));

  return (
    <ChartCard
      title={`${inWords(measure)} by ${noun}`}
      description={isLong && 'The largest changes come first.'}
      actions={actions}
      rows={rows}
      footnote={rows.some(({ name }) => name === null) && UNALLOCATED.note}
      columns={[
        { header: inWords(noun), value: labelOf },
        ...names.map((header, side) => ({ header, value: (row: AlignedRow) => row.values[side], format: exact })),
        { header: 'Change', value: ({ values }) => change(values, 1), format: exact },
      ]}
    >
      <Bars
        bars={shown.map((row) => {
          const [was, is] = row.values.map((value) => value ?? 0);
          return {
            label: labelOf(row),
            parts: [{ value: is, colour: row.name === null ? NEUTRAL : colourOf(dimension, row.name) }],
            marker: was,
            value: short(is),
            note: (
              <span className="inline-block min-w-[4.5rem]">
                <Difference measure={measure} before={was} after={is} />
              </span>
            ),
          };
        })}
      />
      <Legend items={[{ label: names[1], colour: NEUTRAL }]} marker={names[0]} />
    </ChartCard>
  );
}
