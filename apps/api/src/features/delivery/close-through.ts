import { type Closing, closingOf, nameKey, type Tables } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import { badInput, UserError } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { type PlanDetail, readPlans } from '../plans/read-plan.js';
import {
  closingEdits,
  describeSpan,
  type PeriodState,
  positionOf,
  readPeriodStates,
} from '../scenarios/close-period.js';
import { type Editing, knowingGroups, openScenario } from '../scenarios/commit-changes.js';
import { applyEdits, type Edit } from '../scenarios/edit-scenario.js';
import { loadInputs } from '../scenarios/load-inputs.js';
import { latest } from '../scenarios/row-store.js';
import { optionsFor, resultOf } from './ask-model.js';
import { intendedBy, readApproved } from './intended.js';

export interface CloseRequest {
  scenarioId: string;
  period: string;
  /** The vendors whose planned lines ran where nothing is booked with them. It must be given if there are such lines. */
  asPlanned?: string[] | null;
}

export interface ClosingPreview extends Omit<Closing, 'actuals'> {
  periods: string[];
  /** Whether the planned lines are approved ones, and not those of the scenario's latest plan. */
  approved: boolean;
}

async function latestPlanOf({ tx, scenario }: Editing): Promise<PlanDetail[]> {
  const plan = await tx.plan.findFirst({
    where: { scenarioId: scenario.id },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    select: { id: true },
  });
  return plan ? readPlans(tx, [plan.id]) : [];
}

function withClosed(tables: Tables, periods: PeriodState[], chosen: PeriodState[]): Tables {
  const names = new Set(chosen.map(({ period }) => period));
  const { rows, rowNumbers } = tables.periods ?? { rows: periods.map(({ period }) => ({ period })) };
  const closed = rows.map((row) => (names.has(String(row.period)) ? { ...row, closed: true } : row));
  return { ...tables, periods: { rows: closed, rowNumbers } };
}

/** A line without actuals counts as not having run, so closing is refused unless it can start them all. */
function requireScope({ scope }: Editing, { actuals }: Closing): void {
  if (!scope.coversSomeOf('periods')) throw new UserError('FORBIDDEN', 'None of your teams may close periods.');
  const covers = scope.covers('actuals');
  const count = actuals.filter((buy) => !covers({ ...buy })).length;
  if (count === 0) return;
  throw new UserError(
    'FORBIDDEN',
    `Closing starts the actuals, and none of your teams covers ${count.toLocaleString('en')} of them. Ask someone who may edit them all, or have their teams enter them first.`,
  );
}

async function prepare(opened: Editing, { period, asPlanned }: CloseRequest) {
  const editing = await knowingGroups(opened);
  const { tx, catalogue, scenario } = editing;
  const periods = await readPeriodStates(editing);
  const chosen = periods.slice(0, positionOf(periods, period, scenario) + 1).filter(({ closed }) => !closed);
  const inputs = await loadInputs(tx, catalogue, latest(scenario));
  const approved = await readApproved(tx, scenario.cycleId);
  const { lines } = await intendedBy(tx, approved.length > 0 ? approved : await latestPlanOf(editing));
  const request = { periods: chosen.map((state) => state.period), planned: lines, asPlanned: asPlanned ?? [] };
  const answer = closingOf(withClosed(inputs.tables, periods, chosen), request, optionsFor(inputs));
  const closing = resultOf(answer, inputs, 'closing, since a closed period keeps its inputs');
  requireScope(editing, closing);
  return { editing, periods, chosen, closing, approved: approved.length > 0 };
}

export async function previewClosing({ db, actor }: Caller, request: CloseRequest): Promise<ClosingPreview> {
  const editing = await openScenario(db, actor, request.scenarioId, { preview: true });
  const { chosen, closing, approved } = await prepare(editing, request);
  const { vendors, offRateCard } = closing;
  return { periods: chosen.map(({ period }) => period), approved, vendors, offRateCard };
}

function requireChoice({ vendors }: Closing, asPlanned: CloseRequest['asPlanned']): void {
  const unbooked = vendors.filter((vendor) => vendor.unbooked !== null).map(({ vendor }) => `"${vendor}"`);
  if (!asPlanned && unbooked.length > 0) {
    throw badInput(
      `Lines are planned but not booked with ${unbooked.slice(0, 10).join(', ')}${unbooked.length > 10 ? ' and others' : ''}. List in asPlanned the vendors whose lines ran, or none.`,
    );
  }
  const known = new Set(vendors.map(({ vendor }) => nameKey(vendor)));
  const unknown = asPlanned?.find((vendor) => !known.has(nameKey(vendor)));
  if (unknown !== undefined) throw badInput(`Nothing is planned with a vendor called "${unknown}" in these periods.`);
}

/** Closes every open period up to the chosen one, and starts their actuals from what was booked, as one revision. */
export function closeThrough({ db, actor }: Caller, request: CloseRequest): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const { editing, periods, chosen, closing } = await prepare(
      await openScenario(tx, actor, request.scenarioId),
      request,
    );
    if (chosen.length === 0) return editing.scenario;
    requireChoice(closing, request.asPlanned);
    const actuals = closing.actuals.map(({ insertions, ...key }): Edit => ({
      table: 'actuals',
      key,
      values: { insertions },
    }));
    const edits = [...closingEdits(periods, chosen, true), ...actuals];
    return applyEdits(editing, editing.scenario.revision, edits, `Closed ${describeSpan(chosen)}`);
  });
}
