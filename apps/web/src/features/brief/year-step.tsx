import { YEAR_POT } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Loading } from '@/ui';
import type { Outline } from '../tables/hooks';
import { Hitches, KeyedBlank, useKeyedTable } from './keyed-table';

export function YearStep({ outline }: { outline: Outline }): ReactNode {
  const format = useFormat();
  const budgets = useKeyedTable(outline, 'budgets');
  const periods = useKeyedTable(outline, 'periods');
  if (!budgets.loaded || !periods.loaded) return <Loading />;
  const [start, end] = [periods.lines.at(0)?.cells.start, periods.lines.at(-1)?.cells.end];
  const dates =
    typeof start === 'string' && typeof end === 'string' && `, from ${format.date(start)} to ${format.date(end)}`;

  return (
    <div className="space-y-3">
      <p className="leading-9">
        The year has {format.count(periods.lines.length, 'week')}
        {dates}. Its pot is{' '}
        <KeyedBlank table={budgets} at={{ period: YEAR_POT }} column="budget" label="Pot" empty="how much?" />{' '}
        {format.currency}.
      </p>
      <Hitches tables={[budgets]} />
    </div>
  );
}
