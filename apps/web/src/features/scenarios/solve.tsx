import { useRouter } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';
import { useSubscription } from 'urql';
import { graphql, useAction, useLiveQuery, type FragmentOf } from '@/lib/graphql';
import { useFormat, useMay, useSession } from '@/lib/session';
import { href } from '@/lib/url';
import { Button, Card, Notice, Progress } from '@/ui';
import { isTelling } from '../plan/figures';
import { ProblemList, ProblemPlace } from '../problems/problem-list';

const JobState = graphql(
  `
    fragment JobState on Job {
      id
      state
      revision
      progress
      message
      hasPlan
      gap
      stopping
      requestedBy {
        id
        name
      }
      problems {
        ...ProblemPlace
      }
      plan {
        id
      }
    }
  `,
  [ProblemPlace],
);

const JobQuery = graphql(
  `
    query Job($id: ID!) {
      job(id: $id) {
        ...JobState
      }
    }
  `,
  [JobState],
);

const JobChanged = graphql(
  `
    subscription JobChanged($id: ID!) {
      jobChanged(jobId: $id) {
        ...JobState
      }
    }
  `,
  [JobState],
);

const CancelJob = graphql(`
  mutation CancelJob($id: ID!) {
    cancelJob(jobId: $id) {
      id
    }
  }
`);

const StopJob = graphql(`
  mutation StopJob($id: ID!) {
    stopJob(jobId: $id) {
      id
    }
  }
`);

type Job = FragmentOf<typeof JobState>;

export function isUnderWay(job: Pick<Job, 'state'> | null | undefined): boolean {
  return job?.state === 'QUEUED' || job?.state === 'RUNNING';
}

/** A job, kept up to date. */
export function useJob(id: string | undefined): Job | undefined {
  const variables = { id: id ?? '' };
  const [{ data: asked }] = useLiveQuery({ query: JobQuery, variables, pause: !id });
  const [{ data: told }] = useSubscription({ query: JobChanged, variables, pause: !isUnderWay(asked?.job) });
  return (isUnderWay(asked?.job) && told?.jobChanged) || asked?.job;
}

/** A failure stands until the scenario changes. */
export function gaveNoPlan(job: Job | undefined, scenario: { revision: number }): boolean {
  return job?.state === 'FAILED' && job.revision === scenario.revision;
}

interface SolveStatusProps {
  jobId: string;
  scenario: { id: string; revision: number };
  /** The user is waiting for this solve, so its plan opens when it is ready. */
  awaited: boolean;
}

/** A solve's progress as it runs, or why it gave no plan. */
export function SolveStatus({ jobId: id, scenario, awaited }: SolveStatusProps): ReactNode {
  const { membership } = useSession().firm;
  const may = useMay();
  const router = useRouter();
  const [cancel, { fetching: cancelling }] = useAction(CancelJob);
  const [stop, { fetching: askingToStop }] = useAction(StopJob);
  const format = useFormat();
  const job = useJob(id);
  const planId = job?.plan?.id;

  useEffect(() => {
    if (awaited && planId) router.replace(href('/plan', { id: planId }));
  }, [awaited, planId, router]);

  if (!job) return null;
  if (isUnderWay(job) || (awaited && planId)) {
    const isOwn = job.requestedBy.id === membership.id;
    return (
      <Card
        title={isOwn ? 'Solving' : `${job.requestedBy.name} is solving`}
        description={
          <span aria-live="polite">{job.state === 'QUEUED' ? 'Waiting for a worker' : job.message || 'Starting'}</span>
        }
        actions={
          isUnderWay(job) &&
          (isOwn || may('ADMINISTER')) && (
            <>
              {job.state === 'RUNNING' && (
                <Button size="sm" busy={askingToStop || job.stopping} onClick={() => void stop({ id })}>
                  Stop and keep the best
                </Button>
              )}
              <Button size="sm" busy={cancelling} onClick={() => void cancel({ id })}>
                Cancel solve
              </Button>
            </>
          )
        }
      >
        <Progress label="Progress of the solve" value={job.state === 'QUEUED' ? null : job.progress} />
        {job.hasPlan && (
          <p className="mt-3 text-[0.8125rem] text-muted tabular-nums">
            It has a plan that meets every limit.
            {job.gap !== null && isTelling(job.gap) && ` The best may be up to ${format.percent(job.gap, 2)} better.`}
          </p>
        )}
      </Card>
    );
  }
  if (job.state === 'CANCELLED' && awaited)
    return <Notice tone="neutral">The solve was cancelled. Nothing was kept.</Notice>;
  if (!gaveNoPlan(job, scenario)) return null;
  // A failure with no place in a table, such as lack of memory, is its own only problem.
  const problems = job.problems.filter(({ table, message }) => table || message !== job.message);
  return (
    <Notice tone="bad" title="The solve gave no plan">
      <p className="mb-2 last:mb-0">{job.message}</p>
      {problems.length > 0 && <ProblemList problems={problems} scenarioId={scenario.id} />}
    </Notice>
  );
}
