import clsx from 'clsx';
import { Check } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { href } from '@/lib/url';
import { Button, ButtonLink, Card, Link } from '@/ui';
import { NewScenarioDialog } from '../scenarios/scenario-dialogs';

const ProgressQuery = graphql(`
  query GettingStarted($firmId: ID!) {
    firm(id: $firmId) {
      id
      scenarios {
        id
        latestPlan {
          id
        }
        tables {
          table
          rowCount
        }
      }
    }
  }
`);

interface Step {
  title: string;
  text: string;
  done: boolean;
  /** The button's label, and its page. Without a page it starts a scenario. */
  action: [label: string, page?: string];
}

/** The steps from an empty firm to a plan. It shows nothing once the firm has one. */
export function GettingStarted(): ReactNode {
  const { firm } = useSession();
  const path = usePathname();
  const [starting, setStarting] = useState(false);
  const scenarios = useLiveQuery({ query: ProgressQuery, variables: { firmId: firm.id } })[0].data?.firm.scenarios;
  if (!scenarios || scenarios.some(({ latestPlan }) => latestPlan)) return null;

  const scenario = scenarios.at(-1);
  const id = scenario?.id;
  const filled = (name: string): boolean =>
    !!scenario?.tables.some(({ table, rowCount }) => table === name && rowCount > 0);
  const steps: Step[] = [
    {
      title: 'Name what you plan',
      text: 'Products, segments, periods and media.',
      done: !!scenario || [firm.products, firm.segments, firm.periods, firm.media].every((list) => list.length > 0),
      action: ['Go to set-up', '/setup'],
    },
    {
      title: 'Make a planning cycle',
      text: 'The periods that you plan together.',
      done: firm.cycles.length > 0,
      action: ['Go to set-up', '/setup'],
    },
    { title: 'Start a scenario', text: 'One full set of inputs.', done: !!scenario, action: ['New scenario'] },
    {
      title: 'Fill in the rate card',
      text: 'Type it, or paste it from Excel.',
      done: filled('RATES'),
      action: ['Open the rate card', href('/scenario/tables', { id, table: 'rates' })],
    },
    {
      title: 'Set the budgets',
      text: 'Every other table is optional.',
      done: filled('BUDGETS'),
      action: ['Open the budgets', href('/scenario/tables', { id, table: 'budgets' })],
    },
    {
      title: 'Solve',
      text: 'Reachplan finds the best plan.',
      done: false,
      action: ['Open the scenario', href('/scenario', { id })],
    },
  ];
  const next = steps.find(({ done }) => !done);

  function button([label, page]: Step['action']): ReactNode {
    const look = { variant: 'primary', size: 'sm', className: 'mt-2' } as const;
    if (!firm.canSetUp || page === path) return null;
    return page ? (
      <ButtonLink {...look} href={page}>
        {label}
      </ButtonLink>
    ) : (
      <Button {...look} onClick={() => setStarting(true)}>
        {label}
      </Button>
    );
  }

  return (
    <Card
      title="Getting started"
      description={
        firm.canSetUp ? (
          <>
            Six steps lead to your first plan. If it is all in a workbook already,{' '}
            <Link className="link" href="/import">
              import that
            </Link>{' '}
            instead.
          </>
        ) : (
          'An admin, or a planner who may edit everything, takes these steps.'
        )
      }
    >
      <ol className="grid gap-x-6 gap-y-4 sm:grid-cols-2 xl:grid-cols-3">
        {steps.map((step, index) => (
          <li key={step.title} aria-current={step === next ? 'step' : undefined} className="flex gap-3">
            <span
              className={clsx(
                'grid size-6 shrink-0 place-items-center rounded-full text-xs font-semibold',
                step.done ? 'bg-good-wash text-good' : step === next ? 'bg-brand text-white' : 'bg-wash text-soft',
              )}
            >
              {step.done ? <Check role="img" aria-label="Done" className="size-3.5" /> : index + 1}
            </span>
            <div>
              <p className="font-medium">{step.title}</p>
              <p className="text-[0.8125rem] text-muted">{step.text}</p>
              {step === next && button(step.action)}
            </div>
          </li>
        ))}
      </ol>
      {starting && <NewScenarioDialog onClose={() => setStarting(false)} />}
    </Card>
  );
}
