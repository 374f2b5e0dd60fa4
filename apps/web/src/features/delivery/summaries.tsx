import { type Grain, spansBy } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { inWords, nameOf } from '@/lib/format';
import { useChoice } from '@/lib/url';
import { Segmented } from '@/ui';
import { GrainSwitch } from '../calendar/grain-switch';
import { closedIn } from '../calendar/grains';
import { useGrain } from '../calendar/use-grain';
import type { Figures, Total } from './delivery-data';
import { type SummaryRow, SummaryTable } from './summary-table';

const MEASURES = [
  { value: 'spend', label: 'Money' },
  { value: 'impressions', label: 'Impressions' },
  { value: 'points', label: 'Points' },
] as const;

const named = (row: Total): Total => ({ ...row, name: nameOf(row.name) });

const BY_GRAIN = { week: 'byPeriod', month: 'byMonth', quarter: 'byQuarter' } as const;

function timeRows(figures: Figures, grain: Grain): SummaryRow[] {
  const spans = spansBy(figures.calendar, grain);
  return figures[BY_GRAIN[grain]].map((row) => {
    const span = spans.find(({ name }) => name === row.name);
    const closed = span && closedIn(span, figures.periods);
    return { ...named(row), note: closed === 'closed' ? undefined : closed };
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
  const choice = useGrain(figures.calendar);
  // Finance counts in months, however few the weeks.
  const [grain, noun] = !choice.offered && hasMonths ? (['month', 'month'] as const) : [choice.grain, choice.noun];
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
        <GrainSwitch choice={choice} />
        <Segmented label="Measure" value={measure} options={measures} onChange={setMeasure} />
      </div>
      <SummaryTable {...shared} heading={inWords(noun)} rows={timeRows(figures, grain)} />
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
