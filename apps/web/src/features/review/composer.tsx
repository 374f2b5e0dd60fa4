import { MAX_TEXT_LENGTH } from '@reachplan/model/tables';
import { useRef, useState, type FormEvent, type ReactNode } from 'react';
import { Button, TextArea } from '@/ui';
import { MentionChoices } from './mention-choices';
import { useUnsentText } from './unsent-text';

export type Send = (body: string) => Promise<unknown>;

interface ComposerProps {
  /** Where its text is kept until the server has taken it. */
  place: string;
  label: string;
  action: string;
  autoFocus?: boolean;
  onSend: Send;
  /** With this, it offers to discard the text. It is called once the text is sent or discarded. */
  onDone?: () => void;
}

export function Composer({ place, label, action, autoFocus, onSend, onDone }: ComposerProps): ReactNode {
  const [body, setBody] = useUnsentText(place);
  const [busy, setBusy] = useState(false);
  const field = useRef<HTMLTextAreaElement>(null);

  function finish(): void {
    setBody('');
    onDone?.();
  }

  async function send(event: FormEvent): Promise<void> {
    event.preventDefault();
    setBusy(true);
    if (await onSend(body)) finish();
    setBusy(false);
  }

  return (
    <form onSubmit={(event) => void send(event)} className="space-y-2 print:hidden">
      <TextArea
        ref={field}
        label={label}
        hideLabel
        placeholder={`${label}. Type @ to mention someone.`}
        rows={2}
        maxLength={MAX_TEXT_LENGTH}
        autoFocus={autoFocus}
        readOnly={busy}
        value={body}
        onChange={(event) => setBody(event.target.value)}
      />
      <MentionChoices
        text={body}
        onChoose={(text) => {
          setBody(text);
          field.current?.focus();
        }}
      />
      <div className="flex justify-end gap-2">
        {onDone && (
          <Button size="sm" variant="ghost" onClick={finish}>
            {body === '' ? 'Cancel' : 'Discard'}
          </Button>
        )}
        <Button size="sm" type="submit" busy={busy} disabled={body.trim() === ''}>
          {action}
        </Button>
      </div>
    </form>
  );
}
