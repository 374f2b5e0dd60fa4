import type { Evaluation, NoPlan, PeriodResult, Plan, SensitivityPoint, SolveResult } from '@reachplan/model';
import { listFindings } from './findings.js';
import { money, percent, print, textTable, whole } from './terminal.js';

/** More than a screenful or two is better read in a file. */
const MAX_LINES = 60;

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
  const headers = ['Period', 'Segment', 'Medium', 'Vehicle', 'Slot', 'Product', 'Insertions', 'Spend', 'Reach'];
  const rows = lines.map((line) => [
    line.period,
    line.segment,
    line.medium,
    line.vehicle,
    line.slot,
    line.product,
    whole(line.insertions),
    money(line.spend),
    whole(line.reach),
  ]);
  return textTable('Insertions', 6, headers, rows);
}

export function budgetsTable(points: SensitivityPoint[], plan: Plan): string {
  const signed = (value: number): string => (value > 0 ? '+' : '') + money(value);
  const rows = points.map(({ change, totalBudget, totalSpend, totalReach, status }) => [
    typeof change === 'number' ? signed(change) : change,
    money(totalBudget),
    money(totalSpend),
    whole(totalReach),
    totalReach === null ? '' : percent(totalReach - plan.totalReach, plan.totalReach),
    { optimal: '', feasible: 'not proven best', timeout: 'time ran out', infeasible: 'no plan', invalid: 'no plan' }[
      status
    ],
  ]);
  return textTable('At other budgets', 0, ['Change', 'Total budget', 'Spend', 'Reach', 'Reach change', 'Note'], rows);
}

export function headline({ status, cutShort, stopped, totalSpend, totalReach, settings }: Plan): string {
  // The warnings say how much better the best plan may be.
  const unproven = cutShort ? `${stopped ? 'Stopped' : 'Time ran out'}. The best plan so far` : 'The best plan found';
  const quality = status === 'optimal' ? 'The best plan' : unproven;
  const reach = settings.reach_measure === 'net' ? 'people' : 'weighted exposures';
  return `${quality} spends ${money(totalSpend)} and reaches ${whole(totalReach)} (${reach}).`;
}

export function planParagraphs(plan: Plan): string[] {
  const { periods } = plan;
  const media = periods.flatMap(({ period, media, spend: all }) =>
    media
      .filter(({ medium }) => medium || media.length > 1)
      .map(({ medium, spend, reach }) => [period, medium, money(spend), percent(spend, all), whole(reach)]),
  );
  return [
    headline(plan),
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
    linesTable(plan),
    budgetsTable(plan.sensitivity ?? [], plan),
    listFindings('The limits that cost the most:', plan.costlyLimits.slice(0, 5)),
  ];
}

export function evaluationParagraphs({ typed, broken, optimum }: Evaluation): string[] {
  if (!typed) return [];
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
        compared('Reach', whole, typed.totalReach, optimum.totalReach),
      ],
    ),
    productsTable(typed.periods),
    listFindings('Your plan breaks these limits:', broken) || 'Your plan keeps to every limit.',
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
