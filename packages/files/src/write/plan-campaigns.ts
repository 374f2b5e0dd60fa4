import type { CampaignResult, SensitivityPoint } from '@reachplan/model';
import { FORMATS, STYLES } from './look.js';
import { changeLabel, formatsOf, type PlanDocument, titledSheet } from './plan-document.js';
import { measureLabel, OVERLAP_NOTE } from './planner-terms.js';
import type { ReportColumn } from './report-sheet.js';
import type { OutputSheet } from './xlsx/worksheet.js';

const TENTHS = '#,##0.0';
const MEASURE_FORMATS = { exposures: FORMATS.whole, grps: TENTHS, reach: FORMATS.percent, response: FORMATS.decimal };

const NAME: ReportColumn<CampaignResult> = { header: 'Campaign', value: ({ campaign }) => campaign, always: true };
const MEASURE: ReportColumn<CampaignResult> = { header: 'Measure', value: measureLabel };
const ATTAINMENT: ReportColumn<CampaignResult> = {
  header: 'Goal reached',
  value: ({ attainment }) => attainment,
  format: FORMATS.percent,
};

/** Each row has the format of its own measure. */
function measured(header: string, field: 'value' | 'goal'): ReportColumn<CampaignResult> {
  return {
    header,
    value: (campaign) => campaign[field],
    format: FORMATS.whole,
    shade: ({ measure }) => ({ ...STYLES.body, align: 'right', format: MEASURE_FORMATS[measure] }),
  };
}

export function campaignsSheet(document: PlanDocument): OutputSheet {
  const { campaigns, sensitivity = [] } = document.plan;
  const { money } = formatsOf(document);
  const spend: ReportColumn<CampaignResult> = { header: 'Spend', value: ({ spend }) => spend, format: money };
  const sheet = titledSheet('Campaigns', 'Campaigns', document).gap();
  sheet.table<CampaignResult>(
    [
      NAME,
      { header: 'Product', value: ({ product }) => product },
      { header: 'From', value: ({ firstPeriod }) => firstPeriod },
      { header: 'To', value: ({ lastPeriod }) => lastPeriod },
      MEASURE,
      {
        header: 'Goal is',
        value: ({ goal, goalComputed }) => (goal === null ? '' : goalComputed ? 'Best possible' : 'Target'),
      },
      measured('Goal', 'goal'),
      measured('Result', 'value'),
      ATTAINMENT,
      { header: 'Weight', value: ({ weight }) => weight, format: FORMATS.percent },
      spend,
      { header: 'Budget', value: ({ budget }) => budget, format: money },
      { header: 'GRPs', value: ({ grps }) => grps, format: TENTHS },
      { header: 'Average frequency', value: ({ averageFrequency }) => averageFrequency, format: TENTHS },
    ],
    campaigns,
  );
  if (campaigns.some(({ overlaps }) => overlaps)) sheet.line(OVERLAP_NOTE, STYLES.remark);
  if (campaigns.some(({ goalComputed }) => goalComputed)) {
    sheet.line('The best possible is what a campaign could get if the whole plan served it alone.', STYLES.remark);
  }

  const counted = campaigns.filter(({ reachByFrequency }) => reachByFrequency);
  if (counted.length > 0) {
    const shares = counted[0].reachByFrequency!.map((_, index): ReportColumn<CampaignResult> => ({
      header: `${index + 1}+`,
      value: ({ reachByFrequency }) => reachByFrequency![index],
      format: FORMATS.percent,
    }));
    sheet.heading('Reach by frequency').line('The share of people who are exposed at least this often.', STYLES.remark);
    sheet.table([NAME, ...shares], counted);
  }

  const others = campaigns.flatMap((_, index) =>
    sensitivity.flatMap((point) => (point.campaigns[index] ? [{ ...point.campaigns[index], point }] : [])),
  );
  if (others.length > 0) {
    sheet.heading('At other budgets').line('Each result is measured against the goal above.', STYLES.remark);
    sheet.table<CampaignResult & { point: SensitivityPoint }>(
      [
        NAME,
        { header: 'Change', value: ({ point }) => changeLabel(point, document) },
        MEASURE,
        measured('Result', 'value'),
        ATTAINMENT,
        spend,
      ],
      others,
    );
  }
  return sheet.finish();
}
