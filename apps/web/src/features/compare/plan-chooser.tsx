import { ArrowLeftToLine, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { href, setParams } from '@/lib/url';
import { Button, Card, Link, Menu } from '@/ui';
import { MOST_COMPARED_PLANS } from '../plan/compare-link';
import { PlanBadges, planTitle, type LabelledPlan } from '../plan/plan-badges';
import { PlanLetter, letterOf } from './plan-letter';

const ComparablePlans = graphql(`
  query ComparablePlans($firmId: ID!) {
    firm(id: $firmId) {
      id
      cycles {
        id
        planOfRecord {
          id
          name
          scenario {
            id
            name
          }
        }
      }
      scenarios {
        id
        plans(first: 20) {
          id
          name
          isPlanOfRecord
          scenario {
            id
            name
          }
        }
      }
    }
  }
`);

function choose(ids: string[]): void {
  setParams({ plans: ids.join(',') || null }, 'push');
}

export function AddPlan({ ids }: { ids: string[] }): ReactNode {
  const { id: firmId } = useSession().firm;
  const [{ data }] = useLiveQuery({ query: ComparablePlans, variables: { firmId } });
  if (ids.length >= MOST_COMPARED_PLANS) return null;
  const records = data?.firm.cycles.flatMap(({ planOfRecord }) => planOfRecord ?? []) ?? [];
  const others = data?.firm.scenarios.flatMap(({ plans }) => plans.filter((plan) => !plan.isPlanOfRecord)) ?? [];

  const plans = [...records, ...others].filter(({ id }) => !ids.includes(id));
  if (data && plans.length === 0)
    return (
      <Button icon={Plus} disabled>
        No more plans
      </Button>
    );

  return (
    <Menu
      label="Add a plan"
      icon={Plus}
      items={plans.map((plan) => ({
        label: planTitle(plan) + (records.includes(plan) ? ' (plan of record)' : ''),
        onSelect: () => choose([...ids, plan.id]),
      }))}
    />
  );
}

export function ChosenPlans({ plans }: { plans: LabelledPlan[] }): ReactNode {
  const ids = plans.map(({ id }) => id);
  return (
    <div className={`grid grid-cols-1 gap-3 xl:gap-5 ${plans.length === 3 ? 'md:grid-cols-3' : 'md:grid-cols-2'}`}>
      {plans.map((plan, position) => {
        const others = ids.filter((id) => id !== plan.id);
        return (
          <Card key={plan.id}>
            <div className="flex items-start gap-2.5">
              <PlanLetter position={position} />
              <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-1">
                <Link
                  className="min-w-0 font-semibold break-words hover:text-brand hover:underline"
                  href={href('/plan', { id: plan.id })}
                >
                  {planTitle(plan)}
                </Link>
                <PlanBadges plan={plan} />
              </div>
              <div className="-my-1.5 -mr-2 flex">
                {position > 0 && (
                  <Button
                    variant="ghost"
                    size="sm"
                    icon={ArrowLeftToLine}
                    aria-label={`Measure from ${letterOf(position)}`}
                    onClick={() => choose([plan.id, ...others])}
                  />
                )}
                <Button
                  variant="ghost"
                  size="sm"
                  icon={X}
                  aria-label={`Remove ${letterOf(position)}`}
                  onClick={() => choose(others)}
                />
              </div>
            </div>
            <p className="mt-2 text-xs break-words text-muted empty:hidden">{plan.scenario.description}</p>
          </Card>
        );
      })}
    </div>
  );
}
