import {
  ADJUSTMENT_LABELS,
  adjustmentsByKind,
  changeInUnits,
  extraCredit,
  freePlanNote,
  isTraded,
  replansOf,
} from '@reachplan/files';
import type { Change, DealResult, Plan, PlanFigures, Tables } from '@reachplan/model';
import { changeLabel, money, percent, textTable, whole } from './terminal.js';

/** With more changes than this, only the largest are listed. */
const MAX_CHANGES = 20;

const rate = (discount: number): string => `${Number((100 * discount).toFixed(4))}%`;

function tierOf({ tiers, spend }: DealResult): string {
  const reached = tiers.filter(({ fromSpend }) => fromSpend <= spend).length;
  return `${reached} of ${tiers.length}`;
}

function dealsTable(deals: DealResult[]): string {
  const headers = ['Deal', 'Vendor', 'Spend', 'Tier', 'Discount', 'Credit', 'To next tier', 'Extra credit there'];
  const rows = deals.map((deal) => [
    deal.deal,
    deal.vendor,
    money(deal.spend),
    tierOf(deal),
    deal.discount > 0 ? rate(deal.discount) + (deal.applies === 'above' ? ' above' : '') : '',
    money(deal.credit),
    money(deal.toNextTier),
    money(extraCredit(deal)),
  ]);
  return textTable('Deals', 2, headers, rows);
}

/** The plan's deals, and how credits and fees come into its spend. */
export function dealsAndFees({ deals, adjustments }: PlanFigures): string[] {
  const amounts = adjustmentsByKind(adjustments.filter(isTraded)).map(
    ({ kind, spend }) => `${ADJUSTMENT_LABELS[kind].toLowerCase()} of ${money(Math.abs(spend))}`,
  );
  return [dealsTable(deals), amounts.length > 0 ? `The spend is after ${amounts.join(' and ')}.` : ''];
}

function changesTable(changes: Change[]): string {
  const largest = new Set(changes.toSorted((a, b) => Math.abs(b.spend) - Math.abs(a.spend)).slice(0, MAX_CHANGES));
  const names = ['Period', 'Segment', 'Medium', 'Vehicle', 'Slot', 'Product', 'Unit'];
  const rows = changes
    .filter((change) => largest.has(change))
    .map((change) => {
      const { period, segment, medium, vehicle, slot, product, spend, fee } = change;
      const { unit, from, to } = changeInUnits(change);
      const figures = [whole(from), whole(to), changeLabel(spend), money(fee || null)];
      return [period, segment, medium, vehicle, slot, product, unit, ...figures];
    });
  const title =
    changes.length > MAX_CHANGES
      ? `The ${MAX_CHANGES} largest of ${whole(changes.length)} changes. See them all with --out plan.xlsx or --json.`
      : 'Changes';
  return textTable(title, names.length, [...names, 'Was', 'Now', 'Cost', 'Fee'], rows);
}

/** What a plan changes from its baseline, beside what a free re-plan would. */
export function againstBaseline(
  plan: PlanFigures & Partial<Pick<Plan, 'freePlan' | 'settings'>>,
  tables: Tables,
): string[] {
  const rows = replansOf(plan, tables).map(({ name, spend, changedLines, moneyMoved, fees, attainment }) => [
    name,
    money(spend),
    whole(changedLines),
    money(moneyMoved),
    money(fees),
    attainment === null ? '' : percent(attainment, 1),
  ]);
  const headers = ['Plan', 'Spend', 'Lines changed', 'Money moved', 'Fees', 'Goals attained'];
  const note = plan.freePlan && plan.settings ? `\n${freePlanNote(plan.freePlan, plan.settings)}` : '';
  return [textTable('Against the baseline', 1, headers, rows) + note, changesTable(plan.changes)];
}
