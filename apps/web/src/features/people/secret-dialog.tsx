import { Copy } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { toast } from '@/lib/toast';
import { Button, Dialog, TextField } from '@/ui';

export interface Secret {
  title: string;
  description: string;
  label: string;
  value: string;
}

/** Shows a link or a token, which the server cannot show again. */
export function SecretDialog({
  secret: { label, value, ...heading },
  onClose,
}: {
  secret: Secret;
  onClose: () => void;
}): ReactNode {
  const input = useRef<HTMLInputElement>(null);

  async function copy(): Promise<void> {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(value);
      toast.success('Copied.');
    } catch {
      // A page that is not served over TLS has no clipboard.
      toast.error('It is selected: copy it with your keyboard.');
    }
  }

  return (
    <Dialog
      {...heading}
      size="lg"
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Done</Button>
          <Button variant="primary" icon={Copy} onClick={() => void copy()}>
            Copy
          </Button>
        </>
      }
    >
      <TextField
        ref={input}
        label={label}
        hint="Copy it now. It cannot be shown again."
        readOnly
        value={value}
        onFocus={(event) => event.target.select()}
      />
    </Dialog>
  );
}
