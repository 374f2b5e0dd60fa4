import type { Buy, Cell, Row } from '@reachplan/model';
import type { Actor } from '../../access/actor.js';
import { authorise, Scope } from '../../access/policy.js';
import type { Job, Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, UserError } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { commitChanges, type Editing, knowingGroups, openScenario, outOfScope } from '../scenarios/commit-changes.js';
import { copyScenario } from '../scenarios/create-scenario.js';
import { findScenario } from '../scenarios/find-scenario.js';
import { REPLAN_SUMMARY } from '../scenarios/replan-rows.js';
import { checkRow, type RowChange, rowIdOf, sameRow } from '../scenarios/rows.js';
import { addJob } from '../solves/request-solve.js';
import { baselineFrom } from './baseline.js';
import { readStart, type Start, usualDate } from './replan-start.js';

export const BASELINE_CHOICES = ['plan_of_record', 'none', 'as_it_is'] as const;
export type BaselineChoice = (typeof BASELINE_CHOICES)[number];

export interface ReplanRequest {
  scenarioId: string;
  baseline: BaselineChoice;
  asOf?: string | null;
  stayWithin?: number | null;
  name?: string | null;
  pins?: Buy[] | null;
  draftName?: string | null;
}

const SUMMARIES: Record<BaselineChoice, string> = {
  plan_of_record: `${REPLAN_SUMMARY} close to the plan of record`,
  none: `${REPLAN_SUMMARY} with no baseline`,
  as_it_is: `${REPLAN_SUMMARY} close to the scenario's own baseline`,
};

const DAY_MS = 86_400_000;

async function baselineChanges({ tx }: Editing, start: Start, choice: BaselineChoice): Promise<RowChange[]> {
  if (choice === 'as_it_is') return [];
  const { standing, recordId } = start;
  let wanted = new Map<string, Row>();
  if (choice === 'plan_of_record') {
    if (!recordId) throw badInput('No plan of this cycle is approved yet, so there is none to stay close to.');
    wanted = (await baselineFrom(tx, recordId, standing)).rows;
  }
  const held = new Map(standing.rows.map(({ rowId, row }) => [rowId, row]));
  return [...new Set([...held.keys(), ...wanted.keys()])]
    .map((rowId): RowChange => ({
      table: 'baseline',
      rowId,
      before: held.get(rowId) ?? null,
      after: wanted.get(rowId) ?? null,
    }))
    .filter(({ before, after }) => !sameRow(before, after));
}

/** A blank value removes the setting's row. */
function settingChange({ catalogue }: Editing, { settings }: Start, key: string, value: Cell): RowChange[] {
  const { row, problems } = checkRow(catalogue, 'settings', { key, value });
  if (problems.length > 0) throw badInput(problems);
  const [before, after] = [settings.find((other) => other.key === key) ?? null, row.value == null ? null : row];
  if (sameRow(before, after)) return [];
  return [{ table: 'settings', rowId: rowIdOf(catalogue, 'settings', row), before, after }];
}

/** Somewhere in the world it is yesterday or tomorrow. */
function isUsualDate(start: Start, { after }: RowChange): boolean {
  const days = [-1, 0, 1].map((offset) => new Date(Date.now() + offset * DAY_MS).toISOString().slice(0, 10));
  return days.some((today) => usualDate(start, today) === after?.value);
}

/**
 * Copying an approved plan's lines and moving the date on to today decide nothing, so any planner of the scenario may
 * have them done. Another date, another tolerance or the loss of a typed baseline needs a team that covers it.
 */
async function changesFor(editing: Editing, start: Start, request: ReplanRequest): Promise<RowChange[]> {
  const { baseline: choice, asOf, stayWithin } = request;
  const { scope } = editing;
  const baseline = await baselineChanges(editing, start, choice);
  const date = asOf == null ? [] : settingChange(editing, start, 'as_of', asOf);
  let tolerance: RowChange[] = [];
  // Without a baseline the setting would only earn a warning that it has no effect.
  if (choice === 'none' && scope.coversSomeOf('settings'))
    tolerance = settingChange(editing, start, 'stay_within', null);
  if (choice !== 'none' && stayWithin != null && stayWithin !== start.stayWithin)
    tolerance = settingChange(editing, start, 'stay_within', stayWithin);

  const refuse = (changes: RowChange[], what: string): void => {
    if (outOfScope(scope, changes).length > 0)
      throw new UserError('FORBIDDEN', `None of your teams may ${what}. Re-plan in a draft of your own instead.`);
  };
  refuse(start.hasOwnBaseline ? baseline : [], "replace this scenario's own baseline");
  refuse(
    date.filter((change) => !isUsualDate(start, change)),
    'choose another planning date',
  );
  refuse(tolerance, 'change how much a re-plan may give up');
  return [...baseline, ...date, ...tolerance];
}

/** The baseline and the date go into the scenario, so that the plan can always be made again from its revision. */
export async function prepareReplan(
  tx: Tx,
  actor: Actor,
  request: ReplanRequest,
): Promise<{ scenario: Scenario; pins: Buy[] }> {
  const { scenarioId, draftName, pins } = request;
  authorise(actor, 'SOLVE', (await findScenario(tx, actor, scenarioId)).firmId);
  const editing = await knowingGroups(
    await (draftName == null
      ? openScenario(tx, actor, scenarioId)
      : copyScenario(tx, actor, { scenarioId, name: draftName })),
  );
  const start = await readStart(tx, editing.catalogue, editing.scenario);
  const changes = await changesFor(editing, start, request);
  const allowed = { ...editing, scope: Scope.EVERYTHING };
  const scenario = await commitChanges(allowed, changes, 'EDIT', SUMMARIES[request.baseline]);
  return { scenario, pins: pins ?? start.pins };
}

export function startReplan({ db, actor }: Caller, request: ReplanRequest): Promise<Job> {
  return db.$transaction(async (tx) => {
    const { scenario, pins } = await prepareReplan(tx, actor, request);
    return addJob(tx, actor, scenario, { name: request.name, pins });
  });
}
