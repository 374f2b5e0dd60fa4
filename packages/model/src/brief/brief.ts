import { NamedGroups, type Row, type TableName, type Tables } from '../tables/index.js';
import { windowOf } from './steady.js';

/** The group of all of a year's weeks, whose budget is the pot. */
export const YEAR_POT = 'Year';

/** A row to write, or with null values to remove. */
export interface BriefEdit {
  table: TableName;
  key: Row;
  values: Row | null;
}

/** What the defaults are worked out from. */
export class Brief {
  readonly groups: NamedGroups;
  readonly pot: number;
  readonly campaigns: { row: Row; weeks: string[] }[];

  constructor(private readonly tables: Tables) {
    const periods = this.names('periods', 'period');
    this.groups = new NamedGroups(this.rows('groups'));
    this.pot = Number(this.rows('budgets').find(({ period }) => period === YEAR_POT)?.budget ?? 0);
    this.campaigns = this.rows('campaigns').map((row) => ({ row, weeks: windowOf(row, periods, this.groups) }));
  }

  rows(table: TableName): Row[] {
    return this.tables[table]?.rows ?? [];
  }

  names(table: TableName, column: string): string[] {
    return [...new Set(this.rows(table).flatMap((row) => (row[column] == null ? [] : String(row[column]))))];
  }

  /** What a week of a campaign has if every campaign's weeks share the pot alike. */
  weeklyMoney(campaign: Brief['campaigns'][number]): number {
    const weeks = this.campaigns.reduce((sum, { weeks }) => sum + weeks.length, 0);
    return Math.min(this.pot / (weeks || 1), Number(campaign.row.budget ?? Infinity) / (campaign.weeks.length || 1));
  }
}
