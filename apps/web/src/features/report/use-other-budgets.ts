import { useQuery } from 'urql';
import { errorMessage } from '@/lib/errors';
import { graphql, type ResultOf } from '@/lib/graphql';
import { Sentence } from '../problems/sentence';
import { Results, type ReportedPlan } from './report-data';

const OtherBudgetQuery = graphql(
  `
    query OtherBudget($id: ID!, $percentage: Float!, $goalsOf: ID!) {
      budgetSensitivity(planId: $id, percentages: [$percentage]) {
        status
        gap
        totalBudget
        problems {
          ...Sentence
        }
        totalsAgainst(goalsOf: $goalsOf) {
          ...Results
        }
      }
    }
  `,
  [Results, Sentence],
);

export const PERCENT = 10;

export interface OtherBudget {
  /** "10% less". */
  label: string;
  pending: boolean;
  point: ResultOf<typeof OtherBudgetQuery>['budgetSensitivity'][number] | undefined;
  failure: string | undefined;
  retry: () => void;
}

function useOtherBudget({ id, results }: ReportedPlan, percentage: number, pause: boolean): OtherBudget {
  const [{ data, error, fetching }, run] = useQuery({
    query: OtherBudgetQuery,
    variables: { id, percentage, goalsOf: results.goalsOf },
    // The plan may have been booked since the last answer. The server remembers those that still hold.
    requestPolicy: 'network-only',
    pause,
  });
  const pending = fetching || (!data && !error);
  return {
    label: `${PERCENT}% ${percentage < 0 ? 'less' : 'more'}`,
    pending,
    // While it asks again, the answer in hand is against other goals.
    point: pending ? undefined : data?.budgetSensitivity[0],
    failure: !pending && error ? errorMessage(error) : undefined,
    retry: () => run({ requestPolicy: 'network-only' }),
  };
}

/** The plan made again with less money and with more, each with a time limit of its own. None once every period is closed. */
export function useOtherBudgets(plan: ReportedPlan): OtherBudget[] {
  const isOver = plan.timeline.every(({ closed }) => closed);
  const budgets = [useOtherBudget(plan, -PERCENT, isOver), useOtherBudget(plan, PERCENT, isOver)];
  return isOver ? [] : budgets;
}
