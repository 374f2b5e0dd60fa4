import type { Buy } from '@reachplan/model';
import { Save } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql, useAction, useLiveQuery } from '@/lib/graphql';
import { useFormat, useMay } from '@/lib/session';
import { Button } from '@/ui';
import { KeepDialog } from '../variation/keep-dialog';
import type { SavedPlan } from '../variation/saved-plan';
import { SaveWhatIf } from '../variation/trial';

const ScenarioArchived = graphql(`
  query ScenarioArchived($id: ID!) {
    scenario(id: $id) {
      id
      archivedAt
    }
  }
`);

const SolveWithPins = graphql(`
  mutation SolveWithPins($scenarioId: ID!, $name: String!, $pins: [BuyInput!]!) {
    job: solveScenario(scenarioId: $scenarioId, name: $name, pins: $pins) {
      id
      scenario {
        id
      }
    }
  }
`);

/** A scenario that has moved on would give other figures than those on show, so then a draft keeps the old inputs. */
export function KeepPlan({ plan, pins }: { plan: SavedPlan; pins: Buy[] }): ReactNode {
  const format = useFormat();
  const may = useMay();
  const [asking, setAsking] = useState(false);
  const [{ data }] = useLiveQuery({ query: ScenarioArchived, variables: { id: plan.scenario.id } });
  const [solve] = useAction(SolveWithPins);
  const [saveDraft] = useAction(SaveWhatIf);
  if (!may('SOLVE')) return <p className="text-[0.8125rem] text-muted">A planner can keep this as a plan.</p>;

  const pinned = format.count(pins.length, 'pinned line');
  const how =
    plan.stale || data?.scenario.archivedAt
      ? {
          description: `The scenario has ${plan.stale ? 'changed' : 'been archived'} since this plan was solved. The new plan goes in a draft of your own, with the inputs as they were.`,
          label: 'Name of the draft',
          suggestion: `${plan.scenario.name}, adjusted`,
          onKeep: (name: string) => saveDraft({ planId: plan.id, name, pins }),
        }
      : {
          description: `This adds a plan to "${plan.scenario.name}", with ${pinned}. The present plan stays as it is.`,
          label: 'Name of the plan',
          suggestion: `${plan.name}, adjusted`,
          onKeep: (name: string) => solve({ scenarioId: plan.scenario.id, name, pins }),
        };

  return (
    <>
      <Button variant="primary" icon={Save} onClick={() => setAsking(true)}>
        Keep as a plan
      </Button>
      {asking && <KeepDialog title="Keep as a plan" {...how} onClose={() => setAsking(false)} />}
    </>
  );
}
