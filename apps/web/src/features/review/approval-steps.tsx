import { groupBy } from '@reachplan/model/tables';
import { Circle, CircleCheck, Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Format } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';

export const ApprovalProgress = graphql(`
  fragment ApprovalProgress on Submission {
    steps {
      kind
      state
      carried
      note
      approvedAt
      product {
        id
        name
      }
      approvedBy {
        id
        name
      }
      approvers {
        id
        name
      }
    }
  }
`);

type Progress = FragmentOf<typeof ApprovalProgress>;
type Step = Progress['steps'][number];

const ALL = new Intl.ListFormat('en-GB');
const EITHER = new Intl.ListFormat('en-GB', { type: 'disjunction' });
const MOST_NAMED = 3;

function stepName({ kind, product }: Step): string {
  return product?.name ?? (kind === 'FINAL' ? 'Final approval' : 'Further approval');
}

function whom({ approvers }: Step): string {
  if (approvers.length === 0) return 'another approver, whom an admin must add';
  return approvers.length > MOST_NAMED ? 'any approver' : EITHER.format(approvers.map(({ name }) => name));
}

/** "Waiting for Ann and Bo.", or nothing if any one approver decides. */
export function describeWait({ steps }: Progress): string {
  const awaited = new Set(steps.filter(({ state }) => state === 'WAITING').map(whom));
  return awaited.size === 0 ? '' : `Waiting for ${ALL.format(awaited)}.`;
}

/** Who has approved what so far, and who is waited for, in two sentences at most. */
export function describeProgress({ steps }: Progress, format: Format): string {
  const given = steps.flatMap(({ product, approvedBy, approvedAt }) =>
    approvedAt
      ? [{ by: `${approvedBy?.name} on ${format.date(approvedAt)}`, what: product?.name ?? 'the whole plan' }]
      : [],
  );
  const approvals = [...groupBy(given, ({ by }) => by)].map(
    ([by, own]) => `${by} (${ALL.format(own.map(({ what }) => what))})`,
  );
  return `${approvals.length > 0 ? `Approvals: ${approvals.join('; ')}. ` : ''}${describeWait({ steps })}`.trim();
}

function describeStep(step: Step, format: Format): string {
  const { state, approvedBy, approvedAt, carried } = step;
  if (approvedAt)
    return `${carried ? 'Unchanged since' : 'Approved by'} ${approvedBy?.name}${carried ? ' approved it' : ''} on ${format.date(approvedAt)}`;
  return state === 'ENDED' ? 'Not given' : `${state === 'WAITING' ? 'Waiting for' : 'Then'} ${whom(step)}`;
}

/** The steps that this member's approval would give, if others are then still to come. */
export function partialSteps({ steps }: Progress, memberId: string): Step[] {
  const own = steps.filter(
    ({ state, approvers }) => state === 'WAITING' && approvers.some(({ id }) => id === memberId),
  );
  return steps.some((step) => step.state !== 'APPROVED' && !own.includes(step)) ? own : [];
}

const LOOKS = {
  APPROVED: [CircleCheck, 'text-good'],
  WAITING: [Clock, 'text-warn'],
  LATER: [Circle, 'text-muted'],
  ENDED: [Circle, 'text-muted'],
} as const;

export function ApprovalSteps({ steps }: Progress): ReactNode {
  const format = useFormat();
  if (steps.length === 0) return null;
  return (
    <ol aria-label="Approvals needed" className="divide-y rounded-xl border">
      {steps.map((step, at) => {
        const [Icon, colour] = LOOKS[step.state];
        return (
          <li key={at} className="flex gap-2.5 px-3 py-2">
            <Icon aria-hidden className={`mt-0.5 size-4 shrink-0 ${colour}`} />
            <div className="min-w-0 flex-1 break-words">
              <p className="flex flex-wrap justify-between gap-x-4">
                <span className="min-w-0 font-medium">{stepName(step)}</span>{' '}
                <span className="min-w-0 text-soft">{describeStep(step, format)}</span>
              </p>
              {step.note && <p className="whitespace-pre-wrap text-muted">{step.note}</p>}
            </div>
          </li>
        );
      })}
    </ol>
  );
}
