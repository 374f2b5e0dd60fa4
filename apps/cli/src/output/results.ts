import { quantityOf } from '@reachplan/files';
import type { Evaluation, NoPlan, PeriodResult, Plan, Problem, SolveResult, Tables } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';
import {
  campaignsAgainstBest,
  campaignsAtBudgets,
  campaignsTable,
  goalsAttained,
  potsTable,
  targetsNote,
} from './campaigns.js';
import { listFindings } from './findings.js';
import { changeLabel, money, percent, print, textTable, whole } from './terminal.js';
import { timelineTable } from './timeline.js';
import { againstBaseline, dealsAndFees } from './trading.js';

/** More than a screenful or two is better read in a file. */
const MAX_LINES = 60;
/** Of a plan with campaigns: the periods that get a row each, and the problems that are listed of one kind. */
const MAX_PERIODS = 13;
const MAX_ALIKE = 3;

const NO_PLAN: Record<NoPlan['status'], string> = {
  invalid: 'The input has problems:',
  infeasible: 'No plan is possible:',
  timeout: 'Time ran out before any plan was found:',
};

function productsTable(periods: PeriodResult[]): string {
  const rows = periods.flatMap(({ period, products }) =>
    products.map(({ product, spend, reach, goal, netReach, frequency }) => [
      period,
      product,
      money(spend),
      whole(reach),
      whole(goal),
      percent(reach, goal),
      whole(netReach),
      frequency?.toFixed(1) ?? '',
    ]),
  );
  return textTable(
    'By product',
    2,
    ['Period', 'Product', 'Spend', 'Reach', 'Goal', 'Of goal', 'People', 'Frequency'],
    rows,
  );
}

function linesTable({ lines }: Plan): string {
  if (lines.length > MAX_LINES)
    return `The plan has ${whole(lines.length)} lines. See them with --out plan.xlsx or --json.`;
  const headers = [
    'Period',
    'Segment',
    'Medium',
    'Vehicle',
    'Slot',
    'Product',
    'Insertions',
    'Points',
    'Impressions',
    'Spend',
    'Reach',
  ];
  const rows = lines.map((line) => [
    line.period,
    line.segment,
    line.medium,
    line.vehicle,
    line.slot,
    line.product,
    ...(['spots', 'points', 'impressions'] as const).map((unit) => whole(quantityOf(line, unit))),
    money(line.spend),
    whole(line.reach),
  ]);
  return textTable('Insertions', 6, headers, rows);
}

const NOTES = {
  optimal: '',
  feasible: 'not proven best',
  timeout: 'time ran out',
  infeasible: 'no plan',
  invalid: 'no plan',
};

/** Campaigns have measures of their own, which take the place of total reach. */
export function budgetsParagraphs({ sensitivity = [], campaigns, totalReach: reachNow }: Plan): string[] {
  const rows = sensitivity.map((point) => {
    const reach = campaigns.length > 0 ? null : point.totalReach;
    return [
      changeLabel(point.change),
      money(point.totalBudget),
      money(point.totalSpend),
      whole(reach),
      reach === null ? '' : percent(reach - reachNow, reachNow),
      goalsAttained(point),
      NOTES[point.status],
    ];
  });
  const headers = ['Change', 'Total budget', 'Spend', 'Reach', 'Reach change', "Today's goals attained", 'Note'];
  const reasons = sensitivity.flatMap(({ change, problems: [first] }) =>
    first && campaigns.length > 0 ? [{ ...first, message: `At ${changeLabel(change)}: ${first.message}` }] : [],
  );
  return [
    textTable('At other budgets', 0, headers, rows),
    listFindings('Why some budgets have no plan:', reasons.slice(-MAX_ALIKE)),
    ...campaignsAtBudgets(sensitivity, campaigns),
    targetsNote(sensitivity, campaigns),
  ];
}

export function headline(plan: Plan): string {
  const { status, cutShort, stopped, totalSpend, totalReach, settings } = plan;
  // The warnings say how much better the best plan may be.
  const unproven = cutShort ? `${stopped ? 'Stopped' : 'Time ran out'}. The best plan so far` : 'The best plan found';
  const proven = plan.moneyMoved === null ? 'The best plan' : 'The plan of least change';
  const quality = status === 'optimal' ? proven : unproven;
  if (plan.campaigns.length > 0) {
    const attained = goalsAttained(plan);
    // A goal that was cut short may be too low.
    const bound = cutShort && plan.campaigns.some(({ goalComputed }) => goalComputed) ? 'at most ' : '';
    const goals = attained && ` and attains ${bound}${attained} of the campaigns' goals`;
    return `${quality} spends ${money(totalSpend)} of ${money(plan.totalBudget)}${goals}.`;
  }
  const reach = settings.reach_measure === 'net' ? 'people' : 'weighted exposures';
  return `${quality} spends ${money(totalSpend)} and reaches ${whole(totalReach)} (${reach}).`;
}

/** A year of weeks must fit on a screen or two, so only a few periods get a row each. */
function campaignParagraphs(plan: Plan): string[] {
  const periods = plan.periods.map(({ period, closed, spend }) => [
    period + (closed ? ' (closed)' : ''),
    money(spend),
    percent(spend, plan.totalSpend),
  ]);
  return [
    campaignsTable(plan.campaigns),
    potsTable(plan),
    periods.length === 1 || periods.length > MAX_PERIODS
      ? ''
      : textTable('By period', 1, ['Period', 'Spend', 'Share'], periods),
    timelineTable(plan),
  ];
}

function periodParagraphs({ periods }: Plan): string[] {
  const media = periods.flatMap(({ period, media, spend: all }) =>
    media
      .filter(({ medium }) => medium || media.length > 1)
      .map(({ medium, spend, reach }) => [period, medium, money(spend), percent(spend, all), whole(reach)]),
  );
  return [
    textTable(
      'By period',
      1,
      ['Period', 'Budget', 'Spend', 'Reach', 'Reach of 1,000 more'],
      periods.map(({ period, closed, budget, spend, reach, marginalReach }) => [
        period + (closed ? ' (closed)' : ''),
        money(budget),
        money(spend),
        whole(reach),
        whole(marginalReach && marginalReach * 1000),
      ]),
    ),
    productsTable(periods),
    textTable('By medium', 2, ['Period', 'Medium', 'Spend', 'Share', 'Reach'], media),
  ];
}

export function planParagraphs(plan: Plan, tables: Tables): string[] {
  return [
    headline(plan),
    ...(plan.campaigns.length > 0 ? campaignParagraphs(plan) : periodParagraphs(plan)),
    ...dealsAndFees(plan),
    ...againstBaseline(plan, tables),
    linesTable(plan),
    ...budgetsParagraphs(plan),
    listFindings('The limits that cost the most:', plan.costlyLimits.slice(0, 5)),
  ];
}

/** One row of a table can be broken in every week, for every product and segment. */
function firstOfEachRow(broken: Problem[]): Problem[] {
  return [...groupBy(broken, ({ table, row }) => `${table} ${row}`).values()].flatMap((own) => {
    if (own.length <= MAX_ALIKE + 1) return own;
    const message = `It is broken ${whole(own.length - MAX_ALIKE)} more times. See them all with --json.`;
    return [...own.slice(0, MAX_ALIKE), { table: own[0].table, row: own[0].row, message }];
  });
}

export function evaluationParagraphs({ typed, broken, optimum }: Evaluation, tables: Tables): string[] {
  if (!typed) return [];
  const ofCampaigns = typed.campaigns.length > 0;
  // With no best plan, blank targets have no goal, and a share of only some goals would mislead.
  const hasGoals = optimum.campaigns.length > 0 || typed.campaigns.every(({ goal }) => goal !== null);
  const compared = (label: string, format: typeof whole, own: number, best: number | null): string[] => [
    label,
    format(own),
    format(best),
    best === null ? '' : format(own - best),
  ];
  return [
    textTable(
      'Your plan against the best',
      1,
      ['', 'Yours', 'Best', 'Difference'],
      [
        compared('Spend', money, typed.totalSpend, optimum.totalSpend),
        ofCampaigns
          ? ['Goals attained', hasGoals ? goalsAttained(typed) : '', goalsAttained(optimum), '']
          : compared('Reach', whole, typed.totalReach, optimum.totalReach),
        typed.moneyMoved === null ? [] : compared('Money moved', money, typed.moneyMoved, optimum.moneyMoved),
      ].filter(([, own]) => own),
    ),
    ...(ofCampaigns
      ? [campaignsAgainstBest(typed.campaigns, optimum.campaigns), potsTable(typed)]
      : [productsTable(typed.periods)]),
    ...dealsAndFees(typed),
    ...againstBaseline(typed, tables),
    listFindings('Your plan breaks these limits:', ofCampaigns ? firstOfEachRow(broken) : broken) ||
      'Your plan keeps to every limit.',
  ];
}

/** Why there is no plan goes to standard error, with the warnings. */
export function printFindings({
  status,
  problems,
  warnings,
}: Pick<SolveResult, 'status' | 'problems' | 'warnings'>): void {
  const title = status === 'optimal' || status === 'feasible' ? '' : NO_PLAN[status];
  print(
    [listFindings(title, problems) || title.replace(/:$/, '.'), listFindings('Warnings:', warnings)],
    process.stderr,
  );
}
