import { nameKey, recordedDelivery } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import { badInput, UserError } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { describeSpan, positionOf, readPeriodStates } from '../scenarios/close-period.js';
import { knowingGroups, openScenario } from '../scenarios/commit-changes.js';
import { applyEdits, type Edit } from '../scenarios/edit-scenario.js';
import { loadInputs } from '../scenarios/load-inputs.js';
import { latest } from '../scenarios/row-store.js';
import { optionsFor, resultOf } from './ask-model.js';

/** More is surely a percentage that was meant as a share. */
const MOST_SHARE = 5;

export interface RecordRequest {
  scenarioId: string;
  firstPeriod: string;
  lastPeriod: string;
  medium?: string | null;
  vendor?: string | null;
  share: number;
}

export interface Recorded {
  scenario: Scenario;
  lineCount: number;
  outOfScopeCount: number;
}

const matches = (wanted: string | null | undefined, name: string): boolean =>
  wanted == null || nameKey(wanted) === nameKey(name);

/** Sets `delivered` on the chosen actuals that the caller's teams cover, to a share of the rate card's audience. */
export function recordDelivery({ db, actor }: Caller, request: RecordRequest): Promise<Recorded> {
  const { medium, vendor, share } = request;
  return db.$transaction(async (tx) => {
    const editing = await knowingGroups(await openScenario(tx, actor, request.scenarioId));
    const { scenario, catalogue, scope } = editing;
    if (!(share >= 0 && share <= MOST_SHARE)) throw badInput(`The share must be from 0 to ${MOST_SHARE}: 0.9 is 90%.`);
    const periods = await readPeriodStates(editing);
    const [first, last] = [request.firstPeriod, request.lastPeriod].map((name) => positionOf(periods, name, scenario));
    if (last < first) throw badInput(`${periods[last].period} comes before ${periods[first].period}.`);
    const chosen = periods.slice(first, last + 1);
    const open = chosen.find(({ closed }) => !closed);
    if (open) throw badInput(`${open.period} is still open. Close it first.`);

    const names = new Set(chosen.map(({ period }) => period));
    const covers = scope.covers('actuals');
    let [lineCount, outOfScopeCount] = [0, 0];
    const inputs = await loadInputs(tx, catalogue, latest(scenario));
    const answer = recordedDelivery(
      inputs.tables,
      (line) => {
        if (!names.has(line.period) || !matches(medium, line.medium) || !matches(vendor, line.vendor)) return undefined;
        if (covers({ ...line })) lineCount++;
        else outOfScopeCount++;
        return covers({ ...line }) ? share : undefined;
      },
      optionsFor(inputs),
    );
    const rows = resultOf(answer, inputs, 'recording delivery');
    const what = [vendor, medium].filter(Boolean).join(' ');
    const when = describeSpan(chosen);
    if (lineCount === 0 && outOfScopeCount > 0)
      throw new UserError('FORBIDDEN', 'None of your teams covers these actuals.');
    if (lineCount === 0) throw badInput(`The actuals have no lines${what && ` of ${what}`} that ran in ${when}.`);

    const edits = rows.map(({ insertions, delivered, ...key }): Edit => ({
      table: 'actuals',
      key,
      values: { insertions, delivered },
    }));
    const percent = share.toLocaleString('en', { style: 'percent', maximumFractionDigits: 2 });
    const summary = `Recorded ${percent} delivery${what && ` of ${what}`} in ${when}`;
    return { scenario: await applyEdits(editing, scenario.revision, edits, summary), lineCount, outOfScopeCount };
  });
}
