import { type Buy, type Dimension, type Line, type LineKey, objectiveOfPlan, type Plan } from '@reachplan/model';
import { type PlanStatus, Prisma } from '../../generated/prisma/client.js';
import { oneEach } from '../../platform/database/batch.js';
import type { Tx } from '../../platform/database/db.js';
import { type Catalogue, cataloguesOfFirms, isCatalogueKind } from '../firms/catalogue.js';
import type { Version } from '../scenarios/row-store.js';
import { type NameSnapshot, Renaming } from './renaming.js';
import type { Figures } from './store-plan.js';
import { storedGap } from './stored-gap.js';

export const LINE_KEYS = ['period', 'segment', 'medium', 'vehicle', 'slot', 'product'] as const satisfies Dimension[];

export function buyOf({ period, segment, medium, vehicle, slot, product, insertions }: Buy): Buy {
  return { period, segment, medium, vehicle, slot, product, insertions };
}

/** A stored plan under today's names. */
export interface PlanDetail
  extends
    Required<Omit<Figures, 'freePlan'>>,
    Pick<Plan, 'freePlan' | 'status' | 'totalBudget' | 'totalSpend' | 'totalReach' | 'objective' | 'gap'> {
  id: string;
  firmId: string;
  inputs: Version;
  pins: Buy[];
  catalogue: Catalogue;
  renaming: Renaming;
}

interface StoredPlan
  extends Version, Pick<PlanDetail, 'id' | 'firmId' | 'pins' | 'totalBudget' | 'totalSpend' | 'totalReach'> {
  status: PlanStatus;
  names: NameSnapshot;
  figures: Figures;
}

export const readPlans = oneEach(async (db, ids): Promise<PlanDetail[]> => {
  const plans = await db.$queryRaw<StoredPlan[]>`
    SELECT id, firm_id AS "firmId", scenario_id AS "scenarioId", revision, status::text, pins, names,
      total_budget::float8 AS "totalBudget", total_spend::float8 AS "totalSpend", total_reach AS "totalReach",
      figures - 'changes' AS figures
    FROM plans WHERE id = ANY(${ids}::text[])`;
  const catalogues = await cataloguesOfFirms(
    db,
    plans.map(({ firmId }) => firmId),
  );
  return plans.map(({ id, scenarioId, revision, ...stored }, index) => {
    const catalogue = catalogues[index];
    const renaming = new Renaming(stored.names, catalogue);
    const rename = <T extends Parameters<Renaming['apply']>[0]>(records: T[]): T[] =>
      records.map((record) => renaming.apply(record));
    const { figures } = stored;
    const { gap, cutShort, warnings } = storedGap(figures, stored.status);
    const periodToday = (name: string): string => renaming.apply({ period: name }).period;
    const spanToday = <T extends Record<'firstPeriod' | 'lastPeriod', string>>(span: T): T => ({
      ...span,
      firstPeriod: periodToday(span.firstPeriod),
      lastPeriod: periodToday(span.lastPeriod),
    });
    const campaignToday = (name: string): string =>
      figures.campaigns?.some(({ implicit }) => implicit) ? renaming.apply({ product: name }).product : name;
    const campaigns = rename(figures.campaigns ?? []).map((one) => ({
      ...spanToday(one),
      campaign: campaignToday(one.campaign),
    }));
    return {
      ...figures,
      id,
      firmId: stored.firmId,
      gap,
      cutShort,
      stopped: figures.stopped ?? false,
      bestFound: figures.bestFound ?? false,
      typed: figures.typed ?? false,
      objective: objectiveOfPlan(figures),
      status: stored.status === 'OPTIMAL' ? 'optimal' : 'feasible',
      totalBudget: stored.totalBudget,
      totalSpend: stored.totalSpend,
      totalReach: stored.totalReach,
      campaigns,
      deals: (figures.deals ?? []).map(spanToday),
      moneyMoved: figures.moneyMoved ?? null,
      changedLines: figures.changedLines ?? 0,
      changeFees: figures.changeFees ?? 0,
      freePlan: figures.freePlan && {
        ...figures.freePlan,
        campaigns: figures.freePlan.campaigns.map((free) => ({ ...free, campaign: campaignToday(free.campaign) })),
      },
      pots: (figures.pots ?? []).map((pot) => ({ ...pot, periods: pot.periods.map(periodToday) })),
      catalogue,
      renaming,
      inputs: { scenarioId, revision },
      pins: rename(stored.pins),
      adjustments: rename(figures.adjustments),
      warnings: warnings.map((warning) => renaming.applyToMessage(warning)),
      costlyLimits: rename(figures.costlyLimits).map((limit) => renaming.applyToMessage(limit)),
      periods: rename(figures.periods).map((period) => ({
        ...period,
        products: rename(period.products).map((product) => ({ ...product, audiences: rename(product.audiences) })),
        media: rename(period.media),
        segments: rename(period.segments),
      })),
    };
  });
});

export type LineFilter = { [Key in keyof LineKey]?: string | null } & {
  periods?: string[] | null;
  position?: Line['position'] | null;
  search?: string | null;
};

export type LineOrder = 'plan' | 'spend' | 'reach' | 'insertions' | 'cost_per_thousand';

const ORDERS: Record<LineOrder, string> = {
  plan: 'number',
  spend: 'spend',
  reach: 'reach',
  insertions: 'insertions',
  cost_per_thousand: 'spend / nullif(reach, 0)',
};

export function matching({ id, renaming, catalogue }: PlanDetail, filter: LineFilter): Prisma.Sql {
  const tests = [Prisma.sql`plan_id = ${id}`];
  for (const key of LINE_KEYS) {
    const name = filter[key];
    if (name == null) continue;
    const column = Prisma.raw(key);
    tests.push(
      isCatalogueKind(key)
        ? Prisma.sql`${column} = ${renaming.storedName(key, name) ?? null}::text`
        : Prisma.sql`lower(${column}) = lower(${name.trim()})`,
    );
  }
  if (filter.periods) {
    const stored = filter.periods.flatMap((name) => renaming.storedName('period', name) ?? []);
    tests.push(Prisma.sql`period = ANY(${stored}::text[])`);
  }
  if (filter.position) tests.push(Prisma.sql`position = ${filter.position}`);
  for (const word of filter.search?.toLowerCase().split(/\s+/).filter(Boolean).slice(0, 10) ?? []) {
    const places = LINE_KEYS.map((key) => {
      if (!isCatalogueKind(key)) return Prisma.sql`strpos(lower(${Prisma.raw(key)}), ${word}) > 0`;
      const items = catalogue.items.filter(({ kind, name }) => kind === key && name.toLowerCase().includes(word));
      const column = Prisma.raw(key);
      // A national buy's segment is a group, which the firm does not list.
      return Prisma.sql`${column} = ANY(${items.flatMap(({ name }) => renaming.storedName(key, name) ?? [])}::text[])
        OR (strpos(lower(${column}), ${word}) > 0 AND ${column} <> ALL(${renaming.storedNames(key)}::text[]))`;
    });
    tests.push(Prisma.sql`(${Prisma.join(places, ' OR ')})`);
  }
  return Prisma.sql`FROM plan_lines WHERE ${Prisma.join(tests, ' AND ')}`;
}

export interface LineQuery {
  filter?: LineFilter | null;
  orderBy?: LineOrder;
  descending?: boolean;
  first?: number;
  offset?: number;
}

export async function readLines(
  db: Tx,
  plan: PlanDetail,
  { filter, orderBy = 'plan', descending, first, offset = 0 }: LineQuery = {},
): Promise<Line[]> {
  const lines = await db.$queryRaw<Line[]>`
    SELECT period, segment, medium, vehicle, slot, product, insertions, spend::float8, reach, impressions, unit, units, min, max, position
    ${matching(plan, filter ?? {})}
    ORDER BY ${Prisma.raw(`${ORDERS[orderBy]} ${descending ? 'DESC' : 'ASC'}`)} NULLS LAST, number
    LIMIT ${first ?? null}::int OFFSET ${offset}`;
  return lines.map((line) => plan.renaming.apply(line));
}
