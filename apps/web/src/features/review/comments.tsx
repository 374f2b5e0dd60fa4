import { Check, Reply } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql, useAction, useLiveQuery } from '@/lib/graphql';
import { useFormat, useMay } from '@/lib/session';
import { Button, Card, QueryView } from '@/ui';
import { Activity } from './activity';
import { Composer, type Send } from './composer';
import { ThreadFields, type Thread } from './reviewed-plan';
import { useUnsentText } from './unsent-text';

const ScenarioThreads = graphql(
  `
    query ScenarioThreads($id: ID!) {
      scenario(id: $id) {
        id
        threads {
          ...Thread
        }
      }
    }
  `,
  [ThreadFields],
);
const PlanThreads = graphql(
  `
    query PlanThreads($id: ID!) {
      plan(id: $id) {
        id
        threads {
          ...Thread
        }
      }
    }
  `,
  [ThreadFields],
);
const CommentOnScenario = graphql(`
  mutation CommentOnScenario($id: ID!, $body: String!) {
    commentOnScenario(scenarioId: $id, body: $body) {
      id
    }
  }
`);
export const CommentOnPlan = graphql(`
  mutation CommentOnPlan($id: ID!, $body: String!) {
    commentOnPlan(planId: $id, body: $body) {
      id
    }
  }
`);
const ReplyToThread = graphql(`
  mutation ReplyToThread($id: ID!, $body: String!) {
    replyToThread(threadId: $id, body: $body) {
      id
    }
  }
`);
export const ResolveThread = graphql(`
  mutation ResolveThread($id: ID!) {
    resolveThread(threadId: $id) {
      id
    }
  }
`);
const ReopenThread = graphql(`
  mutation ReopenThread($id: ID!) {
    reopenThread(threadId: $id) {
      id
    }
  }
`);

export const DismissInboxItem = graphql(`
  mutation DismissInboxItem($id: ID!) {
    dismissInboxItem(id: $id)
  }
`);

function ThreadView({ thread, hidden }: { thread: Thread; hidden: boolean }): ReactNode {
  const { id, comments, resolvedAt, unread } = thread;
  const may = useMay();
  const [unsent] = useUnsentText(id);
  const [replying, setReplying] = useState(unsent !== '');
  const [dismiss] = useAction(DismissInboxItem);
  const [reply] = useAction(ReplyToThread);
  const [resolve] = useAction(ResolveThread);
  const [reopen] = useAction(ReopenThread);
  // Someone else may resolve the thread while a reply is being typed.
  if (hidden && !replying) return null;

  return (
    <article aria-label={`Thread by ${comments[0].author.name}`} className="space-y-3 rounded-xl border p-3.5">
      {comments.map((comment) => (
        <Activity key={comment.id} name={comment.author.name} at={comment.createdAt} text={comment.body} />
      ))}
      {resolvedAt && <p className="pl-11 text-xs text-muted">This thread is resolved.</p>}
      {replying ? (
        <Composer
          place={id}
          autoFocus={unsent === ''}
          label="Write a reply"
          action="Send reply"
          onSend={(body) => reply({ id, body })}
          onDone={() => setReplying(false)}
        />
      ) : (
        may('COMMENT') && (
          <div className="flex flex-wrap gap-1 pl-8.5">
            <Button size="sm" variant="ghost" icon={Reply} onClick={() => setReplying(true)}>
              Reply
            </Button>
            {unread && (
              <Button size="sm" variant="ghost" icon={Check} onClick={() => void dismiss({ id })}>
                Mark as read
              </Button>
            )}
            {resolvedAt ? (
              <Button size="sm" variant="ghost" onClick={() => void reopen({ id })}>
                Reopen
              </Button>
            ) : (
              <Button size="sm" variant="ghost" icon={Check} onClick={() => void resolve({ id })}>
                Resolve
              </Button>
            )}
          </div>
        )
      )}
    </article>
  );
}

const isSettled = ({ resolvedAt, unread }: Thread): boolean => !!resolvedAt && !unread;

function Threads({ place, threads, onSend }: { place: string; threads: Thread[]; onSend: Send }): ReactNode {
  const may = useMay();
  const format = useFormat();
  const [showResolved, setShowResolved] = useState(false);
  const resolved = threads.filter(isSettled).length;
  return (
    <Card
      title="Comments"
      className="self-start"
      description={threads.length === 0 && 'No comments yet.'}
      actions={
        resolved > 0 && (
          <Button size="sm" variant="ghost" onClick={() => setShowResolved(!showResolved)}>
            {showResolved ? 'Hide' : 'Show'} {format.count(resolved, 'resolved thread')}
          </Button>
        )
      }
    >
      <div className="space-y-3">
        {threads.map((thread) => (
          <ThreadView key={thread.id} thread={thread} hidden={isSettled(thread) && !showResolved} />
        ))}
        {may('COMMENT') && <Composer place={place} label="Write a comment" action="Comment" onSend={onSend} />}
      </div>
    </Card>
  );
}

export function ScenarioComments({ scenarioId: id }: { scenarioId: string }): ReactNode {
  const query = useLiveQuery({ query: ScenarioThreads, variables: { id } });
  const [comment] = useAction(CommentOnScenario);
  return (
    <QueryView query={query}>
      {({ scenario }) => <Threads place={id} threads={scenario.threads} onSend={(body) => comment({ id, body })} />}
    </QueryView>
  );
}

export function PlanComments({ planId: id }: { planId: string }): ReactNode {
  const query = useLiveQuery({ query: PlanThreads, variables: { id } });
  const [comment] = useAction(CommentOnPlan);
  return (
    <QueryView query={query}>
      {({ plan }) => <Threads place={id} threads={plan.threads} onSend={(body) => comment({ id, body })} />}
    </QueryView>
  );
}
