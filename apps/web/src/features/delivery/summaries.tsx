import type { ReactNode } from 'react';
import { nameOf } from '@/lib/format';
import { useChoice } from '@/lib/url';
import { Segmented } from '@/ui';
import type { Figures, Total } from './delivery-data';
import { type SummaryRow, SummaryTable } from './summary-table';

const MEASURES = [
  { value: 'spend', label: 'Money' },
  { value: 'impressions', label: 'Impressions' },
  { value: 'points', label: 'Points' },
] as const;

const named = (row: Total): Total => ({ ...row, name: nameOf(row.name) });

function monthRows({ byMonth, periods }: Figures): SummaryRow[] {
  return byMonth.map((row) => {
    const own = periods.filter(({ month }) => month === row.name);
    const closed = own.filter((period) => period.closed).length;
    return { ...named(row), note: closed > 0 && closed < own.length ? `${closed} of ${own.length} closed` : undefined };
  });
}

export function Summaries({ figures }: { figures: Figures }): ReactNode {
  const { total, hasMonths, hasCampaigns, campaignsOverlap } = figures;
  const hasPoints = total.planned.points + total.booked.points + total.expected.points > 0;
  const measures = MEASURES.filter(({ value }) => hasPoints || value !== 'points');
  const [measure, setMeasure] = useChoice(
    'measure',
    measures.map(({ value }) => value),
  );
  const shared = { figures, measure };

  return (
    <>
      <div className="flex flex-wrap items-center gap-x-6 gap-y-2 pt-2">
        <p className="min-w-0 flex-1 basis-72 text-[0.8125rem] text-muted">
          {total.toDate &&
            '“To date” covers the closed periods, and their plan is the last that was approved before they ran. “Expected” is their actuals plus the plan of record for the rest. A negative “Undelivered” is extra audience. '}
          {measure === 'points' &&
            'Points cover the lines that are bought in points or have a rating. They are added as they were bought, whatever the size of their segments.'}
        </p>
        <Segmented label="Measure" value={measure} options={measures} onChange={setMeasure} />
      </div>
      <SummaryTable {...shared} heading={hasMonths ? 'Month' : 'Period'} rows={monthRows(figures)} />
      <SummaryTable {...shared} heading="Vendor" rows={figures.byVendor.map(named)} />
      <SummaryTable
        {...shared}
        heading={hasCampaigns ? 'Campaign' : 'Product'}
        rows={figures.byCampaign.map((row) =>
          hasCampaigns && !row.name ? { ...row, name: 'In no campaign' } : named(row),
        )}
        footnote={
          campaignsOverlap &&
          'Campaigns that overlap each count the lines that they share, so these rows do not add up. The total counts each line once.'
        }
      />
    </>
  );
}
