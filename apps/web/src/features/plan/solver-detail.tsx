import { SETTINGS, type Cell } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { ChartCard } from '@/charts';
import { inWords, type Format } from '@/lib/format';
import { graphql } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Card, Facts, QueryView, Stack } from '@/ui';

const PlanSolver = graphql(`
  query PlanSolver($id: ID!) {
    plan(id: $id) {
      id
      status
      cutShort
      gap
      solveMs
      settings
      solver {
        methods
        decisions
        models
      }
      periods {
        period
        closed
        ownBudget
        rolledIn
        spend
        left
        objective
        gap
        marginalReach
      }
    }
  }
`);

function settingText(name: string, value: Cell | undefined, format: Format): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value !== 'number') return inWords(value ?? '');
  return name === 'gap' ? `${format.number(100 * value, 6)}%` : `${format.number(value, 3)} s`;
}

export function SolverView({ planId }: { planId: string }): ReactNode {
  const format = useFormat();
  const query = useQuery({ query: PlanSolver, variables: { id: planId } });

  return (
    <QueryView query={query}>
      {({ plan: { status, cutShort, gap, solveMs, settings, solver, periods } }) => (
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
                      : cutShort
                        ? 'The best found within the time limit'
                        : 'It meets every limit, but is not proven the best',
                  ],
                  ['Gap of the whole plan', format.percent(gap, 4)],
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
                facts={SETTINGS.filter(({ name }) => name !== 'format_version').map(({ name, label }) => [
                  label,
                  settingText(name, settings[name], format),
                ])}
              />
            </Card>
          </Stack>
          <ChartCard
            title="Each period"
            description="The objective is what the solver minimises. The gap is how much better the best possible may be, in that period alone."
            rows={periods}
            columns={[
              { header: 'Period', value: ({ period, closed }) => (closed ? `${period} (closed)` : period) },
              { header: 'Budget', value: ({ ownBudget }) => ownBudget, format: format.money },
              periods.some(({ rolledIn }) => rolledIn !== 0) && {
                header: 'Rolled in',
                value: ({ rolledIn }) => rolledIn,
                format: format.money,
              },
              { header: 'Spend', value: ({ spend }) => spend, format: format.money },
              { header: 'Left', value: ({ left }) => left, format: format.money },
              { header: 'Objective', value: ({ objective }) => objective, format: (value) => format.number(value, 6) },
              { header: 'Gap', value: (period) => period.gap, format: (value) => format.percent(value, 4) },
              {
                header: `Reach from ${format.money(1)} more`,
                value: ({ marginalReach }) => marginalReach,
                format: (value) => format.number(value, 4),
              },
            ]}
          />
        </Stack>
      )}
    </QueryView>
  );
}
