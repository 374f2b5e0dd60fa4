import type { Dimension } from '@reachplan/model';
import { List } from 'lucide-react';
import type { ReactNode } from 'react';
import { BarCell, ChartCard, type DataColumn } from '@/charts';
import { NEUTRAL, tint } from '@/lib/colours';
import { inWords, nameOf } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { isLong, Link } from '@/ui';
import { AdjustmentKinds, ADJUSTMENTS, NAMED_KINDS, REACH_EARNED, UNALLOCATED } from './breakdown';
import { linesHref } from './line-filter';
import type { LineFilter } from './line-scope';
import { MemberName, useInFirmOrder, useMemberColour } from './member-name';

export const SplitFigures = graphql(
  `
    fragment SplitFigures on Split {
      parts {
        name
        ...AdjustmentKinds
        spend
        reach
        costPerThousand
      }
      total {
        spend
        reach
        costPerThousand
      }
    }
  `,
  [AdjustmentKinds],
);

type Split = FragmentOf<typeof SplitFigures>;
type BreakdownPart = Split['parts'][number];

interface BreakdownCardProps {
  planId: string;
  dimension: Dimension;
  /** What its rows are, such as "month". */
  noun: string;
  split: Split;
  filter: LineFilter;
}

/** Spend, reach and cost per thousand by one dimension. A name drills down, and its icon leads to the lines. */
export function BreakdownCard({
  planId,
  dimension,
  noun,
  split: { parts: slices, total },
  filter,
}: BreakdownCardProps): ReactNode {
  const format = useFormat();
  const colourOf = useMemberColour();
  const inFirmOrder = useInFirmOrder();
  const isRanked = dimension !== 'period' && isLong(slices.length);
  const isEarned = dimension === 'product' || filter.product !== undefined;
  const notes = [isEarned && REACH_EARNED.note, slices.some(({ name }) => name === null) && UNALLOCATED.note];

  /** Credits and fees can be large, and a credit can take a row below zero, so such a row lists all its adjustments. */
  function creditsAndFees({ adjustmentKinds }: BreakdownPart): ReactNode {
    if (!adjustmentKinds.some(({ kind }) => NAMED_KINDS.includes(kind))) return null;
    return adjustmentKinds
      .filter(({ spend }) => spend !== 0)
      .map(({ kind, spend }) => (
        <div key={kind} title={format.money(spend)} className="text-xs whitespace-nowrap text-muted">
          {ADJUSTMENTS[kind]} {format.compactMoney(spend)}
        </div>
      ));
  }

  function measure(
    key: 'spend' | 'reach',
    strength: number,
    short: (value: number) => string,
    exact: (value: number) => string,
  ): DataColumn<BreakdownPart> {
    const max = Math.max(...slices.map((slice) => slice[key]));
    return {
      header: key === 'reach' && isEarned ? REACH_EARNED.label : inWords(key),
      numeric: true,
      wide: true,
      value: (slice) => slice[key],
      cell: (slice) => (
        <BarCell
          value={slice[key]}
          max={max}
          exact={exact(slice[key])}
          colour={tint(slice.name === null ? NEUTRAL : colourOf(dimension, slice.name), strength)}
        >
          {short(slice[key])}
        </BarCell>
      ),
      footer: <span title={exact(total[key])}>{short(total[key])}</span>,
    };
  }

  function nameCell(slice: BreakdownPart): ReactNode {
    if (slice.name === null) return <span className="text-muted">{UNALLOCATED.label}</span>;
    const narrowed = { ...filter, [dimension]: slice.name };
    return (
      <div className="flex max-w-32 items-center gap-1 sm:max-w-56">
        <Link
          href={href('/plan', { id: planId, view: 'breakdowns', ...narrowed })}
          className="min-w-0 hover:text-brand"
        >
          <MemberName dimension={dimension} name={slice.name} />
        </Link>
        <Link
          href={linesHref(planId, narrowed)}
          title="Show its lines"
          aria-label={`Lines of ${nameOf(slice.name)}`}
          className="-my-1 shrink-0 max-sm:-mr-3 rounded p-1.5 text-muted hover:bg-wash hover:text-brand print:hidden"
        >
          <List aria-hidden className="size-3.5" />
        </Link>
      </div>
    );
  }

  return (
    <ChartCard
      title={`Spend and reach by ${noun}`}
      description={isRanked && 'The largest spend comes first.'}
      fold
      rows={
        isRanked ? slices.toSorted((a, b) => b.spend - a.spend) : inFirmOrder(dimension, slices, ({ name }) => name)
      }
      empty="Nothing is bought here"
      columns={[
        {
          header: inWords(noun),
          value: (slice) => (slice.name === null ? UNALLOCATED.label : nameOf(slice.name)),
          cell: (slice) => (
            <>
              {nameCell(slice)}
              {creditsAndFees(slice)}
            </>
          ),
          footer: 'Total',
        },
        measure('spend', 1, format.compactMoney, format.money),
        measure('reach', 0.55, format.compact, format.number),
        {
          header: 'Cost per 1,000',
          value: (slice) => (slice.name === null ? null : slice.costPerThousand),
          format: format.price,
          footer: format.price(total.costPerThousand),
        },
      ]}
      footnote={notes.filter(Boolean).join(' ')}
    />
  );
}
