import type { ReactNode } from 'react';
import { BarCell, ChartCard } from '@/charts';
import { nameOf } from '@/lib/format';
import { useColours, useFormat } from '@/lib/session';
import { Swatch } from '@/ui';
import type { Campaign, Detail } from './campaign-detail';

export function AddedReach({ campaign, media }: { campaign: Campaign; media: Detail['media'] }): ReactNode {
  const format = useFormat();
  const colourOf = useColours();
  const frequency = campaign.frequency ?? 1;
  const reach = campaign.reachByFrequency?.[frequency - 1];
  const hasReach = reach !== undefined;

  return (
    <ChartCard
      stack={3}
      title={hasReach ? `What each medium adds to reach ${frequency}+` : 'Media'}
      description={hasReach && 'The medium that reaches most comes first, and each adds to those above it.'}
      empty="Nothing is bought for this campaign"
      rows={media}
      columns={[
        {
          header: 'Medium',
          value: ({ medium }) => nameOf(medium),
          cell: ({ medium }) => <Swatch colour={colourOf('medium', medium)}>{nameOf(medium)}</Swatch>,
          footer: 'All',
        },
        { header: 'Spend', value: ({ spend }) => spend, format: format.money, footer: format.money(campaign.spend) },
        hasReach && {
          header: 'GRPs',
          value: ({ grps }) => grps,
          format: format.number,
          footer: format.number(campaign.grps),
        },
        hasReach && { header: 'Reach alone', value: ({ reachAlone }) => reachAlone, format: format.percent },
        hasReach && {
          header: 'Adds',
          numeric: true,
          wide: true,
          value: ({ reachAdded }) => reachAdded,
          cell: ({ medium, reachAdded }) => (
            <BarCell
              value={reachAdded ?? 0}
              max={reach}
              colour={colourOf('medium', medium)}
              exact={format.percent(reachAdded, 3)}
            >
              {format.points(reachAdded)}
            </BarCell>
          ),
          footer: format.percent(reach),
        },
        hasReach && { header: 'Lost if dropped', value: ({ reachLost }) => reachLost, format: format.points },
      ]}
    />
  );
}
