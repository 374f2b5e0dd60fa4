import type { ReactNode } from 'react';
import { ChartCard } from '@/charts';
import { nameOf } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Delta } from '@/ui';
import { CampaignValue, findCampaign, unitOf, writeChange, writeValue, type Campaign } from '../plan/campaign-data';
import { Remarked } from '../plan/campaign-table';

export const CampaignGoal = graphql(
  `
    fragment CampaignGoal on CampaignResult {
      ...CampaignValue
      goal
      goalComputed
    }
  `,
  [CampaignValue],
);

interface CampaignsSideBySideProps {
  title: string;
  description?: string;
  cases: { label: string; campaigns: readonly Campaign[] }[];
  /** Which of the cases the others are measured from. */
  base?: number;
  goals?: readonly FragmentOf<typeof CampaignGoal>[];
}

/** Each campaign's result in several plans, in its own unit. It shows nothing if they have no campaigns. */
export function CampaignsSideBySide({ cases, base = 0, goals = [], ...card }: CampaignsSideBySideProps): ReactNode {
  const format = useFormat();
  const all = cases.flatMap(({ campaigns }) => campaigns);
  const rows = [...new Set(all)].filter((campaign) => findCampaign(all, campaign) === campaign);
  const valueIn = (position: number, row: Campaign) => findCampaign(cases[position].campaigns, row)?.value ?? null;
  const hasGoals = goals.some(({ goal }) => goal !== null);
  const isPair = hasGoals && cases.length === 2;
  if (rows.length === 0) return null;

  function cell(position: number, row: Campaign): ReactNode {
    const [value, from] = [valueIn(position, row), valueIn(base, row)];
    return (
      <>
        <div className={position === base ? 'font-semibold' : undefined}>{writeValue(row, value, format)}</div>
        {position !== base && value !== null && from !== null && (
          <div className="text-xs">
            <Delta value={value - from} format={(size) => writeChange(row, size, format)} better="higher" />
          </div>
        )}
      </>
    );
  }

  return (
    <ChartCard
      {...card}
      fold
      stack={isPair ? 4 : cases.length}
      rows={rows}
      footnote={
        all.length < rows.length * cases.length &&
        'A dash means that the plan has no such campaign, or that it counts something else.'
      }
      columns={[
        { header: 'Campaign', value: ({ campaign }) => nameOf(campaign) },
        { header: 'Measure', ownLine: !isPair, value: unitOf },
        hasGoals && {
          header: 'Goal',
          numeric: true,
          ownLine: !isPair,
          value: (row) => findCampaign(goals, row)?.goal,
          cell(row) {
            const { goal = null, goalComputed } = findCampaign(goals, row) ?? {};
            return (
              <Remarked remark={goal !== null && goalComputed && 'best possible'}>
                {writeValue(row, goal, format)}
              </Remarked>
            );
          },
        },
        ...cases.map(({ label }, position) => ({
          header: label,
          numeric: true,
          value: (row: Campaign) => valueIn(position, row),
          cell: (row: Campaign) => cell(position, row),
        })),
      ]}
    />
  );
}
