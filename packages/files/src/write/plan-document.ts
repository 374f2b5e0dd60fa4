import type { Flowchart, FlowchartMeasure, Plan, SensitivityPoint, Tables } from '@reachplan/model';
import { FORMATS, moneyFormat, STYLES } from './look.js';
import { ReportSheet } from './report-sheet.js';

export interface PlanDocument {
  plan: Pick<
    Plan,
    | 'gap'
    | 'cutShort'
    | 'stopped'
    | 'bestFound'
    | 'totalBudget'
    | 'campaigns'
    | 'pots'
    | 'deals'
    | 'changes'
    | 'moneyMoved'
    | 'freePlan'
    | 'totalSpend'
    | 'totalReach'
    | 'periods'
    | 'lines'
    | 'adjustments'
    | 'warnings'
    | 'settings'
    | 'sensitivity'
  >;
  /** What the plan was solved from. */
  tables: Tables;
  /** The Flowchart sheet takes its vendors and GRPs from this. A scenario may be too large to have one. */
  flowchart?: Flowchart;
  /** What that sheet's cells show (insertions). */
  measure?: FlowchartMeasure;
  title: string;
  /** Such as the firm, the date and whether the plan is approved. */
  subtitle: string;
  /** An ISO 4217 code. */
  currency?: string;
  /** How the numbers inside sentences are written. Excel writes those in cells as its own settings say. */
  locale?: string;
}

export const REACH = 'Reach (weighted exposures)';

/** Spend shows decimals only if some line has them, so that what is shown adds up. */
export function formatsOf({ plan, currency }: PlanDocument): { money: string; price: string } {
  const whole = [...plan.lines, ...plan.adjustments].every(({ spend }) => Number.isInteger(spend));
  const price = moneyFormat(currency, FORMATS.decimal);
  return { money: whole ? moneyFormat(currency, FORMATS.whole) : price, price };
}

export function titledSheet(
  name: string,
  heading: string,
  { title, subtitle }: Pick<PlanDocument, 'title' | 'subtitle'>,
): ReportSheet {
  return new ReportSheet(name).line(`${heading}: ${title}`, STYLES.title).line(subtitle, STYLES.remark);
}

export function changeLabel({ change }: SensitivityPoint, { locale = 'en' }: PlanDocument): string {
  return typeof change === 'number' ? change.toLocaleString(locale, { signDisplay: 'exceptZero' }) : change;
}
