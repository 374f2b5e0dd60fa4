import type { Adjustment, PeriodResult, PotResult } from '@reachplan/model';
import { FORMATS, STYLES } from './look.js';
import { addReplans } from './plan-changes.js';
import { changeLabel, formatsOf, type PlanDocument, REACH, titledSheet } from './plan-document.js';
import {
  ADJUSTMENT_LABELS,
  addUp,
  adjustmentsByKind,
  costPerThousand,
  isTraded,
  leftIn,
  ownBudget,
  type Part,
  planTotals,
  ratio,
  sum,
} from './plan-totals.js';
import { buyingUnit, CREDIT_NOTE } from './planner-terms.js';
import type { ReportColumn, ReportSheet } from './report-sheet.js';
import { sentenceWriter } from './sentences.js';
import type { OutputSheet } from './xlsx/worksheet.js';

const MAX_NOTES = 30;

function notesOf({ plan, currency, locale = 'en' }: PlanDocument): string[] {
  const notes = plan.warnings.slice(0, MAX_NOTES).map(sentenceWriter(currency, locale));
  if (plan.warnings.length > MAX_NOTES)
    notes.push(`There are ${(plan.warnings.length - MAX_NOTES).toLocaleString(locale)} more notes.`);
  if (plan.cutShort) {
    const gap = plan.gap.toLocaleString(locale, { style: 'percent', minimumFractionDigits: 2 });
    const why = plan.stopped ? 'The search was stopped' : 'Time ran out';
    notes.unshift(`${why} before this plan was proven to be the best. The best may be up to ${gap} better.`);
  }
  return notes;
}

function addPots(sheet: ReportSheet, pots: PotResult[], money: string): void {
  sheet.heading('By pot').table<PotResult>(
    [
      { header: 'Pot', value: ({ pot }) => pot },
      { header: 'Spend', value: ({ spend }) => spend, format: money },
      { header: 'Budget', value: ({ budget }) => budget, format: money },
      {
        header: 'Left',
        value: ({ budget, spend }) => (budget === null ? null : leftIn({ budget, spend })),
        format: money,
      },
      { header: 'Least spend', value: ({ minBudget }) => minBudget || null, format: money },
    ],
    pots,
  );
}

const partsByKind = (adjustments: Adjustment[]): Part[] =>
  adjustmentsByKind(adjustments).map((total) => ({ ...total, name: ADJUSTMENT_LABELS[total.kind] }));

/** What belongs to no product is the firm's own costs, less the credits of its deals. Each gets a row. */
function withCreditsApart(byProduct: Part[], adjustments: Adjustment[]): Part[] {
  const [credits] = partsByKind(adjustments.filter(({ kind }) => kind === 'deal_credit'));
  if (!credits) return byProduct;
  const rest = addUp([...byProduct.filter(({ name }) => name === null), { spend: -credits.spend, reach: 0 }]);
  const own = rest.spend || rest.reach ? [{ ...rest, name: null }] : [];
  return [...byProduct.filter(({ name }) => name !== null), ...own, credits];
}

export function summarySheet(document: PlanDocument): OutputSheet {
  const { plan } = document;
  const { periods, pots, campaigns, lines } = plan;
  const totals = planTotals(plan);
  const { money, price } = formatsOf(document);
  const net = plan.settings.reach_measure === 'net';
  const reachHeader = net ? 'People reached' : REACH;
  const figures = (header: string): ReportColumn<Part>[] => [
    { header, value: ({ name }) => name ?? "The firm's own costs" },
    { header: 'Spend', value: ({ spend }) => spend, format: money, total: 'sum' },
    {
      header: 'Share of spend',
      value: ({ spend }) => ratio(spend, totals.spend),
      format: FORMATS.percent,
      total: 'sum',
    },
    { header: reachHeader, value: ({ reach }) => reach, format: FORMATS.whole, total: 'sum' },
    { header: 'Cost per thousand', value: costPerThousand, format: price, total: costPerThousand(totals) },
  ];
  const named = (part: Part): Part => (part.name === '' ? { ...part, name: 'All' } : part);

  const sheet = titledSheet('Summary', 'Media plan', document)
    .gap()
    .facts([
      ['Budget', totals.budget, money],
      ['Spend', totals.spend, money],
      [reachHeader, totals.reach, FORMATS.whole],
      ['Cost per thousand', costPerThousand(totals), price],
    ]);
  // Spots, points and thousands of impressions cannot be added up.
  if (lines.every((line) => buyingUnit(line) === 'spots')) {
    sheet.facts([['Insertions', sum(lines, ({ insertions }) => insertions), FORMATS.whole]]);
  }
  if (campaigns.length > 0 && totals.attainment !== null) {
    sheet.facts([["Campaigns' goals reached", totals.attainment, FORMATS.percent]]);
  }
  const traded = adjustmentsByKind(plan.adjustments.filter(isTraded));
  sheet.facts(traded.map(({ kind, spend }) => [`${ADJUSTMENT_LABELS[kind]}, in the spend`, spend, money]));
  addReplans(sheet, document);
  if (pots.length > 0) addPots(sheet, pots, money);
  if (pots.length > 1 && plan.deals.length > 0) sheet.line(CREDIT_NOTE, STYLES.remark);

  const budgets: ReportColumn<PeriodResult>[] = [
    { header: 'Budget', value: ownBudget, format: money, total: 'sum' },
    { header: 'Rolled in', value: ({ rolledIn }) => rolledIn || null, format: money },
    { header: 'Left', value: leftIn, format: money, total: totals.left },
  ];
  sheet.heading('By period').table<Part & PeriodResult>(
    [...figures('Period'), ...(pots.length > 0 ? [] : budgets)],
    periods.map((period) => ({ ...period, name: period.period + (period.closed ? ' (actual)' : '') })),
  );

  const goals = new Map<string | null, (typeof totals.products)[number]>(
    totals.products.map((total) => [total.product, total]),
  );
  sheet.heading('By product').table<Part & { goal?: number | null; attainment?: number | null }>(
    [
      ...figures('Product'),
      { header: 'Goal', value: ({ goal }) => goal ?? null, format: FORMATS.whole },
      { header: 'Goal reached', value: ({ attainment }) => attainment ?? null, format: FORMATS.percent },
    ],
    withCreditsApart(totals.byProduct, plan.adjustments).map((part) => ({ ...goals.get(part.name), ...named(part) })),
  );

  const adjustments = partsByKind(plan.adjustments);
  const withAdjustments = (parts: Part[]): Part[] => [
    ...parts.filter(({ name }) => name !== null).map(named),
    ...adjustments,
  ];
  sheet.heading('By medium').table(figures('Medium'), withAdjustments(totals.byMedium));
  sheet.heading('By segment').table(figures('Segment'), withAdjustments(totals.bySegment));

  const people = periods.flatMap(({ period, products }) =>
    products.filter(({ netReach }) => netReach !== null).map((product) => ({ ...product, period })),
  );
  if (people.length > 0) {
    sheet.heading('People reached').table<(typeof people)[number]>(
      [
        { header: 'Period', value: ({ period }) => period },
        { header: 'Product', value: ({ product }) => product },
        { header: 'Net reach', value: ({ netReach }) => netReach, format: FORMATS.whole },
        { header: 'Average frequency', value: ({ frequency }) => frequency, format: '0.0' },
      ],
      people,
    );
  }
  if (plan.sensitivity?.length) {
    sheet.heading('At other budgets').table<(typeof plan.sensitivity)[number]>(
      [
        {
          header: pots.length > 0 ? 'Change to the pots' : 'Change in each period',
          value: (point) => changeLabel(point, document),
        },
        { header: 'Budget', value: ({ totalBudget }) => totalBudget, format: money },
        { header: 'Spend', value: (point) => point.totalSpend ?? 'No plan', format: money },
        { header: reachHeader, value: (point) => point.totalReach, format: FORMATS.whole },
      ],
      plan.sensitivity,
    );
  }

  const notes = notesOf(document);
  if (!net)
    notes.push(
      "Reach counts exposures of each product's potential customers, weighted by how well the medium suits. It can exceed the population.",
    );
  if (notes.length > 0) sheet.heading('Notes');
  for (const note of notes) sheet.line(note, STYLES.remark);
  return sheet.finish();
}
