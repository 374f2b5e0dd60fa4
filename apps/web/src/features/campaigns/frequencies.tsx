import type { ReactNode } from 'react';
import { ChartCard } from '@/charts';
import { Columns } from '@/charts/columns';
import { useColours, useFormat } from '@/lib/session';

/** `atLeast` has the shares exposed at least once, twice, and so on. */
export function Frequencies({ product, atLeast }: { product: string; atLeast: readonly number[] }): ReactNode {
  const format = useFormat();
  const colour = useColours()('product', product);
  const rows = atLeast.map((share, at) => ({
    times: at + 1,
    share,
    exactly: at + 1 < atLeast.length ? share - atLeast[at + 1] : null,
  }));
  return (
    <ChartCard
      title="How often people see it"
      description={`${format.percent(1 - atLeast[0])} do not see it at all.`}
      rows={rows}
      columns={[
        { header: 'Times', value: ({ times }) => times },
        { header: 'At least', value: ({ share }) => share, format: format.percent },
        { header: 'Exactly', value: ({ exactly }) => exactly, format: format.percent },
      ]}
    >
      <Columns
        label="The share of people who see it at least so many times"
        categories={rows.map(({ times }) => `${times}+`)}
        series={[{ label: 'Share of people who see it at least this often', colour, values: [...atLeast] }]}
        format={format.percent}
      />
    </ChartCard>
  );
}
