import { useState, type ReactNode } from 'react';
import { Stack } from '@/ui';
import { FilePicker } from './file-picker';
import { type Answers, ImportReview, type ImportTarget } from './import-review';
import { SavedLayoutsCard } from './saved-layouts';
import type { Upload } from './transfer';
import type { AppliedImport } from './use-apply-import';

interface FlowProps extends ImportTarget {
  /** For the template. */
  cycleId?: string;
  /** A file to start with. */
  uploaded?: Upload;
  onStart?: () => void;
  onDone: (applied: AppliedImport, upload: Upload) => void;
}

/** From choosing a file, through its questions and preview, to importing it. */
export function ImportFlow({ cycleId, uploaded: given, onStart, onDone, ...target }: FlowProps): ReactNode {
  const [upload, setUpload] = useState(given);
  // A corrected file of the same name keeps the answers given for it.
  const [history, setHistory] = useState<{ filename: string; steps: Answers[] }>();
  if (!upload) {
    return (
      <Stack>
        <FilePicker
          cycleId={cycleId}
          onUploaded={(uploaded) => {
            setUpload(uploaded);
            onStart?.();
          }}
        />
        <SavedLayoutsCard />
      </Stack>
    );
  }
  const { filename } = upload;
  const steps = history?.filename === filename ? history.steps : [];
  return (
    <ImportReview
      {...target}
      upload={upload}
      answers={steps.at(-1)}
      onAnswers={(answers) => setHistory({ filename, steps: [...steps, answers] })}
      onTakeBack={() => setHistory({ filename, steps: steps.slice(0, -1) })}
      onCancel={() => setUpload(undefined)}
      onDone={(applied) => {
        setUpload(undefined);
        setHistory(undefined);
        onDone(applied, upload);
      }}
    />
  );
}
