import { Check, Reply } from 'lucide-react';
import { useState, type FormEvent, type ReactNode } from 'react';
import { graphql, useAction, useLiveQuery, type FragmentOf } from '@/lib/graphql';
import { useFormat, useMay } from '@/lib/session';
import { Button, Card, QueryView, TextArea } from '@/ui';
import { Activity } from './activity';
import { MAX_TEXT } from './review-dialogs';

const ThreadFields = graphql(`
  fragment Thread on Thread {
    id
    resolvedAt
    comments {
      id
      body
      createdAt
      author {
        id
        name
      }
    }
  }
`);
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
const CommentOnPlan = graphql(`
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

type Thread = FragmentOf<typeof ThreadFields>;
type Send = (body: string) => Promise<unknown>;

/** What was typed stays until the server has taken it. */
function Composer({
  label,
  action,
  onSend,
  onDone,
}: {
  label: string;
  action: string;
  onSend: Send;
  onDone?: () => void;
}): ReactNode {
  const [body, setBody] = useState('');
  const [busy, setBusy] = useState(false);

  async function send(event: FormEvent): Promise<void> {
    event.preventDefault();
    setBusy(true);
    if (await onSend(body)) {
      setBody('');
      onDone?.();
    }
    setBusy(false);
  }

  return (
    <form onSubmit={(event) => void send(event)} className="space-y-2 print:hidden">
      <TextArea
        label={label}
        hideLabel
        placeholder={label}
        rows={2}
        maxLength={MAX_TEXT}
        autoFocus={!!onDone}
        readOnly={busy}
        value={body}
        onChange={(event) => setBody(event.target.value)}
      />
      <div className="flex justify-end gap-2">
        {onDone && (
          <Button size="sm" variant="ghost" onClick={onDone}>
            Cancel
          </Button>
        )}
        <Button size="sm" type="submit" busy={busy} disabled={body.trim() === ''}>
          {action}
        </Button>
      </div>
    </form>
  );
}

function ThreadView({ thread: { id, comments, resolvedAt }, hidden }: { thread: Thread; hidden: boolean }): ReactNode {
  const may = useMay();
  const [replying, setReplying] = useState(false);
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
      {replying ? (
        <Composer
          label="Write a reply"
          action="Send reply"
          onSend={(body) => reply({ id, body })}
          onDone={() => setReplying(false)}
        />
      ) : (
        may('COMMENT') && (
          <div className="flex gap-1 pl-8.5">
            <Button size="sm" variant="ghost" icon={Reply} onClick={() => setReplying(true)}>
              Reply
            </Button>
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

function Threads({ threads, onSend }: { threads: Thread[]; onSend: Send }): ReactNode {
  const may = useMay();
  const format = useFormat();
  const [showResolved, setShowResolved] = useState(false);
  const resolved = threads.filter(({ resolvedAt }) => resolvedAt).length;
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
          <ThreadView key={thread.id} thread={thread} hidden={!!thread.resolvedAt && !showResolved} />
        ))}
        {may('COMMENT') && <Composer label="Write a comment" action="Comment" onSend={onSend} />}
      </div>
    </Card>
  );
}

export function ScenarioComments({ scenarioId: id }: { scenarioId: string }): ReactNode {
  const query = useLiveQuery({ query: ScenarioThreads, variables: { id } });
  const [comment] = useAction(CommentOnScenario);
  return (
    <QueryView query={query}>
      {({ scenario }) => <Threads threads={scenario.threads} onSend={(body) => comment({ id, body })} />}
    </QueryView>
  );
}

export function PlanComments({ planId: id }: { planId: string }): ReactNode {
  const query = useLiveQuery({ query: PlanThreads, variables: { id } });
  const [comment] = useAction(CommentOnPlan);
  return (
    <QueryView query={query}>
      {({ plan }) => <Threads threads={plan.threads} onSend={(body) => comment({ id, body })} />}
    </QueryView>
  );
}
