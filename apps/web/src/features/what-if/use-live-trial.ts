import { useEffect, useState } from 'react';
import type { CombinedError } from 'urql';
import { client } from '@/lib/client';
import { graphql, type ResultOf, type VariablesOf } from '@/lib/graphql';
import { MovedLineFigures } from '../compare/moved-lines';
import { TrialFigures } from '../variation/trial';
import type { LatestAnswer } from '@/lib/use-latest-answer';

const LiveWhatIf = graphql(
  `
    subscription LiveWhatIf(
      $planId: ID!
      $mostLines: Int!
      $prices: Boolean!
      $budgets: [BudgetInput!]
      $campaignWeights: [CampaignWeightInput!]
    ) {
      whatIf: liveWhatIf(planId: $planId, budgets: $budgets, campaignWeights: $campaignWeights) {
        ...TrialFigures
        improving
        gap
        movedLines(first: $mostLines) @include(if: $prices) {
          ...MovedLineFigures
        }
      }
    }
  `,
  [TrialFigures, MovedLineFigures],
);

const LoadPlan = graphql(`
  subscription LoadPlan($planId: ID!) {
    liveWhatIf(planId: $planId) {
      status
    }
  }
`);

/** A slider that is being dragged asks nothing until it rests for this long. */
const REST_MS = 100;

type Question = VariablesOf<typeof LiveWhatIf>;
type Data = ResultOf<typeof LiveWhatIf>;

export interface LiveTrial extends LatestAnswer<Data> {
  /** Whether `data` answers the present question, and a better plan may follow. */
  improving: boolean;
  /** Ends the search, and keeps what is on show. */
  stop: () => void;
}

/** Has the server read a plan's scenario, so that the first move is as fast as the others. */
export function useLoadedPlan(planId: string | null): void {
  useEffect(() => {
    if (!planId) return undefined;
    const { unsubscribe } = client.subscription(LoadPlan, { planId }).subscribe(() => unsubscribe());
    return unsubscribe;
  }, [planId]);
}

/** Each better plan for a what-if. A new question stops the search for the last one, and null asks nothing. */
export function useLiveTrial(variables: Question | null): LiveTrial {
  const question = variables && JSON.stringify(variables);
  const [answer, setAnswer] = useState<{ question: string; data?: Data; error?: CombinedError }>();
  const [stoppedAt, setStoppedAt] = useState<string | null>(null);
  const [tries, setTries] = useState(0);
  if (!question && answer) setAnswer(undefined);
  if (stoppedAt && stoppedAt !== question) setStoppedAt(null);

  useEffect(() => {
    if (!question || stoppedAt) return undefined;
    let unsubscribe: (() => void) | undefined;
    const timer = setTimeout(() => {
      ({ unsubscribe } = client
        .subscription(LiveWhatIf, JSON.parse(question) as Question)
        .subscribe(({ data, error }) => setAnswer({ question, data: error ? undefined : data, error })));
    }, REST_MS);
    return () => {
      clearTimeout(timer);
      unsubscribe?.();
    };
  }, [question, stoppedAt, tries]);

  const pending = !!question && question !== answer?.question;
  return {
    data: answer?.data,
    error: answer?.error,
    pending,
    improving: !pending && !stoppedAt && !!answer?.data?.whatIf.improving,
    stop: () => setStoppedAt(question),
    retry() {
      setAnswer(undefined);
      setTries(tries + 1);
    },
  };
}
