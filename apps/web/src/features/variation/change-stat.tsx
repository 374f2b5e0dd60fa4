import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Delta, Stat } from '@/ui';
import { ratio } from '../plan/figures';

export type Measure = 'spend' | 'reach';

/** How to write a measure, briefly and in full, and which way is good news. */
export function useMeasure(measure: Measure): {
  short: (value: number | null) => string;
  exact: (value: number | null) => string;
  better?: 'higher';
} {
  const format = useFormat();
  return measure === 'spend'
    ? { short: format.compactMoney, exact: format.money }
    : { short: format.compact, exact: format.number, better: 'higher' };
}

interface ChangeProps {
  measure: Measure;
  before: number;
  after: number;
}

/** "+1.2M (4.0%)", with the change in full on hover. */
export function Difference({ measure, before, after, relative }: ChangeProps & { relative?: boolean }): ReactNode {
  const format = useFormat();
  const { short, exact, better } = useMeasure(measure);
  const share = Math.abs(ratio(after - before, before) ?? 0);
  return (
    <span title={exact(after - before)}>
      <Delta value={after - before} format={short} better={better} />
      {relative && share >= 0.0005 && (
        <span className="text-muted max-sm:[td_&]:hidden"> ({format.percent(share)})</span>
      )}
    </span>
  );
}

/** A headline figure, with its change. `against` names what it is measured from. */
export function ChangeStat({ label, against, ...change }: ChangeProps & { label: string; against: string }): ReactNode {
  const { short, exact } = useMeasure(change.measure);
  return (
    <Stat
      label={label}
      value={short(change.after)}
      exact={exact(change.after)}
      note={
        <>
          <Difference relative {...change} />
          <span className="block">
            {against}: {short(change.before)}
          </span>
        </>
      }
    />
  );
}

interface AttainmentChangeProps extends Record<'before' | 'after', number | null> {
  label: string;
  against: string;
}

/** Both sides must be held to the same goals, since a plan's own goals shrink with its budget. */
export function AttainmentChange({ label, against, before, after }: AttainmentChangeProps): ReactNode {
  const format = useFormat();
  if (before === null || after === null) return null;
  return (
    <Stat
      label={label}
      value={format.percent(after)}
      note={
        <>
          <Delta value={after - before} format={format.points} better="higher" />
          <span className="block">
            {against}: {format.percent(before)}
          </span>
        </>
      }
    />
  );
}
