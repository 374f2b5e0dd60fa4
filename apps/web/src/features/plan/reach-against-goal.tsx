import type { ReactNode } from 'react';
import { Bars, ChartCard, Legend } from '@/charts';
import { tint } from '@/lib/colours';
import { nameOf } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useColours, useFormat } from '@/lib/session';
import { isLong } from '@/ui';

export const ProductReach = graphql(`
  fragment ProductReach on ProductTotal {
    product
    goal
    attainment
    reach
    newReach
    retainedReach
    crossReach
    competitorReach
  }
`);

type ProductTotal = FragmentOf<typeof ProductReach>;

const PARTS = [
  { label: 'Own', strength: 1, of: (total: ProductTotal) => total.newReach },
  { label: 'Retained', strength: 0.6, of: (total: ProductTotal) => total.retainedReach },
  { label: 'Cross-product', strength: 0.32, of: (total: ProductTotal) => total.crossReach },
];
const LEGEND_COLOUR = '#3d475c';

interface ReachAgainstGoalProps {
  products: readonly ProductTotal[];
  className?: string;
  description?: ReactNode;
  actions?: ReactNode;
  hrefOf?: (product: string) => string;
}

export function ReachAgainstGoal({ products, hrefOf, ...card }: ReachAgainstGoalProps): ReactNode {
  const format = useFormat();
  const colourOf = useColours();
  const totals = [...products];
  const hasGoals = totals.some(({ goal }) => goal !== null);
  const isRanked = hasGoals && isLong(totals.length);
  if (isRanked) totals.sort((a, b) => (a.attainment ?? Number.MAX_VALUE) - (b.attainment ?? Number.MAX_VALUE));
  const parts = PARTS.filter((part) => totals.some((total) => part.of(total) !== 0));
  const hasLosses = totals.some(({ crossReach, competitorReach }) => crossReach < 0 || competitorReach < 0);

  const notes = [
    isRanked && 'The products furthest from their goals come first.',
    hasLosses && 'Bars are net of the reach lost to competitors or other products. The table shows each part.',
  ];

  const bars = totals.map((total) => {
    // Losses shorten every part alike, so that the bar still ends at the product's reach.
    const gains = parts.reduce((gained, part) => gained + Math.max(0, part.of(total)), 0);
    return {
      label: nameOf(total.product),
      href: hrefOf?.(total.product),
      parts: parts.map((part) => ({
        value: gains > 0 ? (Math.max(0, part.of(total)) * total.reach) / gains : 0,
        colour: tint(colourOf('product', total.product), part.strength),
        title: `${part.label}: ${format.number(part.of(total))}`,
      })),
      marker: total.goal,
      value: hasGoals ? format.percent(total.attainment) : format.compact(total.reach),
      note: hasGoals && `${format.compact(total.reach)}${total.goal ? ` of ${format.compact(total.goal)}` : ''}`,
    };
  });

  return (
    <ChartCard
      {...card}
      title="Reach against goal"
      rows={totals}
      columns={[
        { header: 'Product', value: ({ product }) => nameOf(product) },
        ...PARTS.map((part) => ({ header: part.label, value: part.of, format: format.number })),
        totals.some(({ competitorReach }) => competitorReach !== 0) && {
          header: 'Competitors',
          value: (total) => total.competitorReach,
          format: format.number,
        },
        { header: 'Reach', value: (total) => total.reach, format: format.number },
        { header: 'Goal', value: (total) => total.goal, format: format.number },
        { header: 'Attainment', value: (total) => total.attainment, format: format.percent },
      ]}
      footnote={notes.filter(Boolean).join(' ')}
    >
      <Bars bars={bars} />
      <Legend
        items={parts.map(({ label, strength }) => ({ label, colour: tint(LEGEND_COLOUR, strength) }))}
        marker={hasGoals ? 'Goal' : undefined}
      />
    </ChartCard>
  );
}
