import { Sparkles } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Button, Card, Notice, Progress, Stack } from '@/ui';
import { MOST_MOVED_LINES } from '../compare/moved-lines';
import { ProblemList } from '../problems/problem-list';
import { ChangeChart } from '../variation/change-chart';
import { ChangedLines } from '../variation/changed-lines';
import { NoPlan, RequestFailure } from '../variation/no-plan';
import { VariationFrame, type SavedPlan } from '../variation/saved-plan';
import { hasPlan, TrialFigures, WhatIfQuery } from '../variation/trial';
import { useLatestAnswer } from '@/lib/use-latest-answer';
import { EditableLines } from './editable-lines';
import { KeepPlan } from './keep-plan';
import { PinnedLines } from './pinned-lines';
import { usePins } from './pins';
import { FiguresAgainstOptimum, PlanVersion } from './plan-version';

const EvaluatePlan = graphql(
  `
    query EvaluatePlan($planId: ID!, $overrides: [BuyInput!]!) {
      evaluatePlan(planId: $planId, overrides: $overrides) {
        optimum {
          ...TrialFigures
        }
        typed {
          ...TrialFigures
        }
        broken {
          table
          row
          rowId
          column
          message
          parts
        }
        problems {
          message
          parts
        }
      }
    }
  `,
  [TrialFigures],
);

const NAMES: [string, string] = ['Saved plan', 'Re-optimised'];

function Adjust({ plan }: { plan: SavedPlan }): ReactNode {
  const format = useFormat();
  const pins = usePins(plan.id, plan.pins);
  const [wanted, setWanted] = useState(false);
  const anyPinned = pins.list.length > 0;
  const appraisal = useLatestAnswer(
    EvaluatePlan,
    anyPinned || plan.pins.length > 0 ? { planId: plan.id, overrides: pins.list } : null,
  );
  const again = useLatestAnswer(
    WhatIfQuery,
    wanted && anyPinned ? { planId: plan.id, pins: pins.list, mostLines: MOST_MOVED_LINES } : null,
  );
  const evaluation = appraisal.data?.evaluatePlan;
  const unpinned = evaluation?.optimum ?? (plan.pins.length === 0 ? plan : undefined);
  const optimum = hasPlan(unpinned) ? unpinned : undefined;
  const trial = again.data?.whatIf;

  return (
    <Stack>
      <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[minmax(0,1fr)_23.5rem]">
        <EditableLines plan={plan} pins={pins} />
        <div className="space-y-5 max-xl:order-first">
          <Card flush title="Cost against the optimum" description="Nothing is stored until you keep it.">
            <PlanVersion title="Optimum" description="The best plan, with nothing pinned.">
              {optimum && <FiguresAgainstOptimum outcome={optimum} />}
              {evaluation && !optimum && <NoPlan title="There is no plan without pins" {...evaluation.optimum} />}
              {!unpinned && appraisal.pending && <Progress label="Finding the optimum" />}
            </PlanVersion>
            <PlanVersion
              title="As typed"
              description={
                anyPinned
                  ? `${format.count(pins.list.length, 'pinned line')}, and the others as planned.`
                  : 'Change or pin a line to see what it costs.'
              }
              busy={appraisal.pending}
            >
              <RequestFailure answer={appraisal} />
              {anyPinned && !evaluation && appraisal.pending && <Progress label="Measuring the plan" />}
              {anyPinned && evaluation && (
                <>
                  {hasPlan(evaluation.typed) ? (
                    <FiguresAgainstOptimum outcome={evaluation.typed} optimum={optimum} />
                  ) : (
                    <NoPlan title="These lines cannot be bought" status="INVALID" problems={evaluation.problems} />
                  )}
                  {evaluation.broken.length > 0 && (
                    <div className="rounded-xl bg-warn-wash p-3 text-[0.8125rem]">
                      <p className="mb-2 font-semibold text-warn">
                        It breaks {format.count(evaluation.broken.length, 'limit')}
                      </p>
                      <ProblemList kind="warning" problems={evaluation.broken} scenarioId={plan.scenario.id} />
                    </div>
                  )}
                  {evaluation.typed && evaluation.broken.length === 0 && (
                    <Notice tone="good">It keeps within every limit.</Notice>
                  )}
                </>
              )}
            </PlanVersion>
            <PlanVersion
              title="Re-optimised"
              description="Pinned lines stay, even beyond their own limits. The others are chosen again, within the budget and the rules."
              busy={again.pending}
            >
              <RequestFailure answer={again} />
              {!trial && !again.error && (
                <Button
                  variant="primary"
                  icon={Sparkles}
                  disabled={!anyPinned}
                  busy={again.pending}
                  onClick={() => setWanted(true)}
                >
                  Re-optimise the rest
                </Button>
              )}
              {trial && !hasPlan(trial) && <NoPlan title="No plan fits around these pins" {...trial} />}
              {hasPlan(trial) && (
                <>
                  <FiguresAgainstOptimum outcome={trial} optimum={optimum} />
                  {optimum && trial.totalReach > optimum.totalReach && (
                    <p className="text-[0.8125rem] text-muted">
                      Total reach can pass the optimum's, which serves each product's own goal and weight within every
                      limit.
                    </p>
                  )}
                  <KeepPlan plan={plan} pins={pins.list} />
                </>
              )}
            </PlanVersion>
          </Card>
          <PinnedLines pins={pins} />
        </div>
      </div>
      {hasPlan(trial) && (
        <>
          <Stack columns={2}>
            <ChangeChart before={plan.totals} after={trial.totals} names={NAMES} dimension="product" measure="reach" />
            <ChangeChart before={plan.totals} after={trial.totals} names={NAMES} dimension="medium" measure="spend" />
          </Stack>
          <ChangedLines moved={trial.movedLines} names={NAMES} />
        </>
      )}
    </Stack>
  );
}

export function AdjustPage(): ReactNode {
  return <VariationFrame needs="EXPLORE">{(plan) => <Adjust plan={plan} />}</VariationFrame>;
}
