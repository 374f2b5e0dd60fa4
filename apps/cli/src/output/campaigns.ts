import { attainment, CREDIT_NOTE, measureLabel, OVERLAP_NOTE } from '@reachplan/files';
import type { CampaignResult, PlanFigures, SensitivityPoint } from '@reachplan/model';
import { changeLabel, money, percent, textTable, whole } from './terminal.js';

/** With more budgets than this, each gets a row, and each campaign a column. */
const FEW_POINTS = 3;
const CAMPAIGNS_ACROSS = 5;

const share = (value: number | null): string => (value === null ? '' : percent(value, 1));

function amount({ measure }: CampaignResult, value: number | null): string {
  if (value === null || measure === 'reach') return share(value);
  // Response is in the firm's own unit, which may be millions.
  return Math.abs(value) >= 100 ? whole(value) : String(Number(value.toPrecision(3)));
}

const nameOf = ({ campaign }: CampaignResult): string => campaign || 'The product';

const goalOf = (campaign: CampaignResult): string =>
  amount(campaign, campaign.goal) + (campaign.goalComputed ? '*' : '');

function withNotes(table: string, campaigns: CampaignResult[]): string {
  const computed = campaigns.some(({ goalComputed }) => goalComputed);
  return [
    table,
    computed ? '* No target: this is the most that the campaign could get if the whole plan served it.' : '',
    campaigns.some(({ overlaps }) => overlaps) ? OVERLAP_NOTE : '',
  ]
    .filter(Boolean)
    .join('\n');
}

/** The weighted share of their goals that a plan's campaigns attain, or "" if they have none. */
export function goalsAttained(plan: Pick<PlanFigures, 'campaigns' | 'periods'>): string {
  return plan.campaigns.length > 0 ? share(attainment(plan)) : '';
}

export function campaignsTable(campaigns: CampaignResult[]): string {
  const headers = [
    'Campaign',
    'Periods',
    'Measure',
    'Result',
    'Goal',
    'Of goal',
    'Spend',
    'GRPs',
    '1+',
    '3+',
    'Frequency',
  ];
  const rows = campaigns.map((campaign) => {
    const { firstPeriod, lastPeriod, reachByFrequency } = campaign;
    return [
      nameOf(campaign),
      firstPeriod === lastPeriod ? firstPeriod : `${firstPeriod} to ${lastPeriod}`,
      measureLabel(campaign),
      amount(campaign, campaign.value),
      goalOf(campaign),
      share(campaign.attainment),
      whole(campaign.spend),
      whole(campaign.grps),
      ...[0, 2].map((index) => share(reachByFrequency?.[index] ?? null)),
      campaign.averageFrequency?.toFixed(1) ?? '',
    ];
  });
  return withNotes(textTable('By campaign', 3, headers, rows), campaigns);
}

/** `best` is empty where no best plan was found. */
export function campaignsAgainstBest(typed: CampaignResult[], best: CampaignResult[]): string {
  const headers = ['Campaign', 'Measure', 'Yours', 'Best', 'Goal', 'Yours of goal', 'Your spend', "Best's spend"];
  const rows = typed.map((campaign, index) => [
    nameOf(campaign),
    measureLabel(campaign),
    amount(campaign, campaign.value),
    amount(campaign, best.at(index)?.value ?? null),
    goalOf(campaign),
    share(campaign.attainment),
    whole(campaign.spend),
    whole(best.at(index)?.spend ?? null),
  ]);
  return withNotes(textTable('By campaign', 2, headers, rows), typed);
}

function difference(campaign: CampaignResult, value: number): string {
  const more = value - campaign.value;
  const size =
    campaign.measure === 'reach'
      ? (100 * more).toFixed(1)
      : campaign.value
        ? ((100 * more) / Math.abs(campaign.value)).toFixed(1)
        : '';
  if (Number(size) === 0) return '';
  return `${more > 0 ? '+' : ''}${size}${campaign.measure === 'reach' ? ' points' : '%'}`;
}

/** What each campaign gets at each budget that has a plan. */
export function campaignsAtBudgets(points: SensitivityPoint[], campaigns: CampaignResult[]): string[] {
  const planned = points.filter((point) => point.campaigns.length > 0);
  if (planned.length <= FEW_POINTS) {
    const rows = campaigns.flatMap((now, index) =>
      planned.map(({ change, campaigns: { [index]: then } }) => [
        nameOf(now),
        measureLabel(now),
        changeLabel(change),
        amount(now, now.value),
        amount(now, then.value),
        difference(now, then.value),
        share(then.attainment),
        whole(then.spend),
      ]),
    );
    const headers = ['Campaign', 'Measure', 'Budget', 'Now', 'Then', 'Difference', "Of today's goal", 'Spend'];
    return [textTable('Campaigns at other budgets', 2, headers, rows)];
  }
  return Array.from({ length: Math.ceil(campaigns.length / CAMPAIGNS_ACROSS) }, (_, page) => {
    const some = (all: CampaignResult[]) => all.slice(page * CAMPAIGNS_ACROSS, (page + 1) * CAMPAIGNS_ACROSS);
    const cell = (campaign: CampaignResult) =>
      amount(campaign, campaign.value) +
      (campaign.attainment === null ? '' : ` (${whole(100 * campaign.attainment)}%)`);
    const rows = planned.map((point) => [changeLabel(point.change), ...some(point.campaigns).map(cell)]);
    const title = "Campaigns at other budgets (and their share of today's goal)";
    return textTable(title, 0, ['Budget', ...some(campaigns).map(nameOf)], rows);
  });
}

/** Says why more money does nothing for some campaigns. */
export function targetsNote(points: SensitivityPoint[], campaigns: CampaignResult[]): string {
  const met = campaigns.filter(({ goalComputed, attainment }) => !goalComputed && (attainment ?? 0) >= 1);
  if (met.length === 0 || points.every((point) => point.campaigns.length === 0)) return '';
  return 'Nothing more is bought for a campaign that meets its target. Raise or blank the target to see what it could get.';
}

export function potsTable({ pots, deals }: PlanFigures): string {
  const rows = pots.map(({ pot, budget, minBudget, spend }) => [
    pot,
    money(budget),
    money(minBudget || null),
    money(spend),
    percent(spend, budget),
  ]);
  const table = textTable('By pot', 1, ['Pot', 'Budget', 'Least spend', 'Spend', 'Used'], rows);
  return pots.length > 1 && deals.length > 0 ? `${table}\n${CREDIT_NOTE}` : table;
}
