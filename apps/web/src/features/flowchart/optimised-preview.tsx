import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/lib/graphql';
import { Button, Notice, Progress, QueryView } from '@/ui';
import { ProblemList } from '../problems/problem-list';
import { Sentence } from '../problems/sentence';
import { ResultTotals } from './flowchart-data';
import { ResultsStrip } from './results';
import type { Draft } from './state/draft';

const AroundPins = graphql(
  `
    query AroundPins($planId: ID!, $pins: [BuyInput!]!) {
      plan(id: $planId) {
        id
        totals {
          ...ResultTotals
        }
      }
      whatIf(planId: $planId, pins: $pins) {
        status
        totals {
          ...ResultTotals
        }
        problems {
          ...Sentence
        }
      }
    }
  `,
  [ResultTotals, Sentence],
);

/** What optimising around the pins would give, against the saved plan. Nothing is stored. */
export function OptimisedPreview({ planId, draft }: { planId: string; draft: Draft }): ReactNode {
  const [wanted, setWanted] = useState(false);
  const query = useQuery({
    query: AroundPins,
    variables: { planId, pins: draft.buys(draft.pinned()) },
    pause: !wanted,
  });
  if (!wanted) return <Button onClick={() => setWanted(true)}>Try it without saving</Button>;
  if (query[0].fetching) return <Progress label="Optimising the rest" />;
  return (
    <QueryView query={query}>
      {({ plan, whatIf: { totals, status, problems } }) =>
        totals ? (
          <ResultsStrip current saved={plan.totals} results={totals} />
        ) : (
          <Notice
            tone="warn"
            title={status === 'TIMEOUT' ? 'No plan was found in the time allowed' : 'No plan fits around these pins'}
          >
            <ProblemList kind="warning" problems={problems} />
          </Notice>
        )
      }
    </QueryView>
  );
}
