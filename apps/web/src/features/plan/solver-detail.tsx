import { SETTINGS, type Cell } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { inWords, type Format } from '@/lib/format';
import { graphql } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Card, Facts, QueryView, Stack } from '@/ui';
import { isTelling } from './figures';
import { PeriodsCard } from './periods-card';

const PlanSolver = graphql(`
  query PlanSolver($id: ID!) {
    plan(id: $id) {
      id
      status
      cutShort
      stopped
      bestFound
      typed
      objective
      gap
      solveMs
      moneyMoved
      settings
      solver {
        methods
        decisions
        models
      }
    }
  }
`);

function settingText(type: string, value: Cell | undefined, format: Format): string {
  if (type === 'date') return format.date(String(value));
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value !== 'number') return inWords(value ?? '');
  return type === 'fraction' ? `${format.number(100 * value, 6)}%` : `${format.number(value, 3)} s`;
}

export function SolverView({ planId }: { planId: string }): ReactNode {
  const format = useFormat();
  const query = useQuery({ query: PlanSolver, variables: { id: planId } });

  return (
    <QueryView query={query}>
      {({
        plan: { status, cutShort, stopped, bestFound, typed, objective, gap, solveMs, moneyMoved, settings, solver },
      }) => (
        <Stack>
          <Stack columns={2}>
            <Card
              className="break-inside-avoid"
              title="The solve"
              description="Every figure and limit was checked again, apart from the solver, before the plan was kept."
            >
              <Facts
                facts={[
                  [
                    'Result',
                    status === 'OPTIMAL'
                      ? 'Optimal, within the precision asked for'
                      : bestFound
                        ? 'Best found: the search ended when it stopped improving'
                        : cutShort
                          ? `The best found ${stopped ? 'before the search was stopped' : 'within the time limit'}`
                          : typed
                            ? 'Typed by hand, and not optimised'
                            : 'It meets every limit, but is not proven the best',
                  ],
                  ['Gap of the whole plan', isTelling(gap, bestFound) ? format.percent(gap, 4) : 'Not known'],
                  ['Objective', format.number(objective, 6)],
                  ['Time', `${format.number(solveMs / 1000, 3)} s`],
                  [
                    'Methods',
                    solver.methods.map((method) => inWords(method).replace(/highs/i, 'HiGHS')).join(', ') ||
                      'None needed',
                  ],
                  ['Decisions', format.number(solver.decisions)],
                  ['Integer programmes solved', format.number(solver.models)],
                ]}
              />
            </Card>
            <Card className="break-inside-avoid" title="Settings">
              <Facts
                facts={SETTINGS.filter(
                  ({ name }) =>
                    name !== 'format_version' &&
                    settings[name] != null &&
                    (name !== 'stay_within' || moneyMoved !== null),
                ).map(({ name, label, type }) => [label, settingText(type, settings[name], format)])}
              />
            </Card>
          </Stack>
          <PeriodsCard planId={planId} />
        </Stack>
      )}
    </QueryView>
  );
}
