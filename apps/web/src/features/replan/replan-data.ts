import { graphql, type ResultOf } from '@/lib/graphql';
import { sameName } from '../plan/figures';
import { PlanLabel } from '../plan/plan-badges';
import { CycleApprovals, PlanFigures } from '../plan/plan-data';

export const ReplanQuery = graphql(
  `
    query Replan($id: ID!) {
      scenario(id: $id) {
        id
        revision
        archivedAt
        rowCount
        tables {
          table
          editable
        }
        calendar: rows(table: PERIODS, first: 5000) {
          rows
        }
        budgets: rows(table: BUDGETS, first: 5000) {
          rows
        }
        latestJob {
          id
          state
        }
        latestPlan {
          ...PlanLabel
          ...PlanFigures
        }
        cycle {
          ...CycleApprovals
          periods {
            id
            name
          }
        }
      }
    }
  `,
  [PlanLabel, PlanFigures, CycleApprovals],
);

export type ReplanScenario = ResultOf<typeof ReplanQuery>['scenario'];

export interface ScenarioPeriod {
  name: string;
  closed: boolean;
  budget: number | null;
}

/** The scenario's periods in the firm's order. Its budgets name them where its own table of periods is empty. */
export function periodsOf({ calendar, budgets, cycle }: ReplanScenario): ScenarioPeriod[] {
  const listed = calendar.rows.length > 0 ? calendar.rows : budgets.rows;
  return cycle.periods.flatMap(({ name }) => {
    const isOwn = (row: (typeof listed)[number]): boolean => sameName(String(row.period ?? ''), name);
    const row = listed.find(isOwn);
    const budget = budgets.rows.find(isOwn)?.budget ?? budgets.rows.find(({ period }) => !period)?.budget;
    return row ? [{ name, closed: row.closed === true, budget: typeof budget === 'number' ? budget : null }] : [];
  });
}

/** The first of these plans that still had the period open. In the others, its figures are actuals. */
export function plannedIn<Plan extends { periods: readonly { period: string; closed: boolean }[] }>(
  plans: readonly (Plan | null)[],
  name: string,
): { plan: Plan; figures: Plan['periods'][number] } | undefined {
  for (const plan of plans) {
    const figures = plan?.periods.find(({ period, closed }) => !closed && sameName(period, name));
    if (plan && figures) return { plan, figures };
  }
  return undefined;
}

export function mayEdit({ tables }: ReplanScenario, name: 'PERIODS' | 'ACTUALS'): boolean {
  return tables.some(({ table, editable }) => table === name && editable);
}
