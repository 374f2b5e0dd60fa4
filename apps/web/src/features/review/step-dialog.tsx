import { MAX_TEXT_LENGTH } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { refreshLiveQueries } from '@/lib/client';
import { useAction } from '@/lib/graphql';
import { useMay } from '@/lib/session';
import { FormDialog, Notice, TextArea } from '@/ui';
import { CommentOnPlan } from './comments';
import { mayTake, notePlace, openStep, whyOvertaken, type Step } from './review-steps';
import type { ReviewedPlan } from './reviewed-plan';
import { useUnsentText } from './unsent-text';

interface StepDialogProps {
  plan: ReviewedPlan;
  step: Step;
  title: string;
  description: string;
  submitLabel: string;
  note?: { label: string; required?: boolean };
  onSubmit: (note: string, form: FormData) => Promise<unknown>;
  /** What to read first. */
  children?: ReactNode;
  /** What to tick last. */
  options?: ReactNode;
}

/** One step of a review. If a colleague gets there first, it stays open and offers to post the note as a comment. */
export function StepDialog({ plan, step, note, onSubmit, children, options, ...words }: StepDialogProps): ReactNode {
  const may = useMay();
  const [text, setText] = useUnsentText(notePlace(plan, step));
  const [comment] = useAction(CommentOnPlan, { success: 'Posted as a comment on the plan.' });
  const overtaken = !mayTake(plan, step);
  const close = (): void => openStep.set(null);

  async function send(form: FormData): Promise<boolean> {
    const sent = await (overtaken ? comment({ id: plan.id, body: text }) : onSubmit(text.trim(), form));
    if (sent) setText('');
    else refreshLiveQueries();
    return !!sent;
  }

  return (
    <FormDialog
      title={words.title}
      description={!overtaken && words.description}
      submitLabel={overtaken && note ? 'Post as a comment' : words.submitLabel}
      disabled={overtaken && (text.trim() === '' || !may('COMMENT'))}
      onClose={close}
      onSubmit={send}
    >
      <div className="space-y-4 empty:hidden" onClick={({ target }) => (target as Element).closest('a') && close()}>
        {overtaken ? (
          <Notice tone="warn" title={whyOvertaken(plan, step)}>
            {text !== '' && 'Your note has not been sent.'}
          </Notice>
        ) : (
          children
        )}
      </div>
      {note && (
        <TextArea {...note} maxLength={MAX_TEXT_LENGTH} value={text} onChange={({ target }) => setText(target.value)} />
      )}
      {!overtaken && options}
    </FormDialog>
  );
}
