import type { ReactNode } from 'react';
import { ChartCard } from '@/charts';
import { Columns } from '@/charts/columns';
import { BRAND, NEUTRAL } from '@/lib/colours';
import { inWords } from '@/lib/format';
import { useFormat } from '@/lib/session';
import type { OutcomeOverTime } from './outcome-data';

interface Props {
  spans: OutcomeOverTime['totalsBy'];
  noun: string;
  names: [approved: string, latest: string];
}

export function SpendAgainstApproved({ spans, noun, names }: Props): ReactNode {
  const format = useFormat();
  const title = `Spend by ${noun}`;
  const sides = [
    { label: names[0], colour: NEUTRAL, key: 'approved' },
    { label: names[1], colour: BRAND, key: 'latest' },
  ] as const;
  return (
    <ChartCard
      fold
      title={title}
      description="With fixed costs and fees, and after credits."
      rows={spans}
      columns={[
        { header: inWords(noun), value: ({ name }) => name },
        ...sides.map(({ label, key }) => ({
          header: label,
          value: (span: Props['spans'][number]) => span[key].spend,
          format: format.money,
        })),
        {
          header: 'Change',
          value: ({ approved, latest }) => Number((latest.spend - approved.spend).toFixed(4)),
          format: format.money,
        },
      ]}
    >
      <Columns
        label={title}
        format={format.compactMoney}
        categories={spans.map(({ name }) => name)}
        series={sides.map(({ key, ...side }) => ({ ...side, values: spans.map((span) => span[key].spend) }))}
      />
    </ChartCard>
  );
}
