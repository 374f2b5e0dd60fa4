import clsx from 'clsx';
import { FileUp, FolderOpen } from 'lucide-react';
import { useRef, useState, type ChangeEvent, type ReactNode } from 'react';
import { useSession } from '@/lib/session';
import { href } from '@/lib/url';
import { Button, Card, Notice, Progress } from '@/ui';
import { type Upload, uploadFiles } from './transfer';
import { YearTemplate } from './year-template';

/** The last two cannot be read, but whoever chooses one is then told how to save it. */
const EXTENSIONS = ['.xlsx', '.xlsm', '.csv', '.tsv', '.txt', '.zip', '.xls', '.ods'];

/** A chosen folder brings its subfolders too, and whatever else is in it. */
function tablesAmong(files: File[]): File[] {
  return files.filter(
    ({ name, webkitRelativePath }) =>
      webkitRelativePath.split('/').length === 2 && /\.(csv|tsv|txt|xls[xm])$/i.test(name),
  );
}

export function FilePicker({
  cycleId,
  onUploaded,
}: {
  cycleId?: string;
  onUploaded: (upload: Upload) => void;
}): ReactNode {
  const { firm } = useSession();
  const fileInput = useRef<HTMLInputElement>(null);
  const folderInput = useRef<HTMLInputElement>(null);
  const [sent, setSent] = useState<number>();
  const [error, setError] = useState<string>();
  const [over, setOver] = useState(false);

  function send(files: File[]): void {
    setError(files.length === 0 ? 'There is no workbook or CSV file in that.' : undefined);
    if (files.length === 0 || sent !== undefined) return;
    setSent(0);
    uploadFiles(firm.id, files, setSent)
      .then(onUploaded, ({ message }: Error) => setError(message))
      .finally(() => setSent(undefined));
  }

  function taken({ currentTarget: input }: ChangeEvent<HTMLInputElement>): File[] {
    const files = [...(input.files ?? [])];
    // Otherwise the same file, once corrected, could not be chosen again.
    input.value = '';
    return files;
  }

  return (
    <Card>
      <div
        onDragOver={(event) => {
          event.preventDefault();
          setOver(true);
        }}
        onDragLeave={() => setOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          setOver(false);
          send([...event.dataTransfer.files]);
        }}
        className={clsx(
          'rounded-xl border-2 border-dashed px-4 py-10 text-center',
          over ? 'border-brand bg-brand-wash' : 'border-edge',
        )}
      >
        <FileUp aria-hidden className="mx-auto mb-3 size-8 text-brand" />
        <p className="text-base font-semibold">Drop a workbook, a rate card or CSV files here</p>
        <p className="mx-auto mt-1 max-w-md text-muted">
          A vendor's own layout is fine. Nothing changes until you have seen a preview. Up to 100 MB and 3 million rows.
        </p>
        {sent === undefined ? (
          <div className="mt-5 flex flex-wrap justify-center gap-2">
            <Button variant="primary" icon={FileUp} onClick={() => fileInput.current?.click()}>
              Choose files
            </Button>
            <Button icon={FolderOpen} onClick={() => folderInput.current?.click()}>
              Choose a folder
            </Button>
          </div>
        ) : (
          <div className="mx-auto mt-8 max-w-xs">
            <Progress value={sent} label="Uploading" />
          </div>
        )}
        <input
          ref={fileInput}
          hidden
          type="file"
          multiple
          aria-label="Files"
          accept={EXTENSIONS.join()}
          onChange={(event) => send(taken(event))}
        />
        <input
          ref={folderInput}
          hidden
          type="file"
          aria-label="Folder"
          {...{ webkitdirectory: '' }}
          onChange={(event) => send(tablesAmong(taken(event)))}
        />
      </div>
      {error && (
        <Notice tone="bad" className="mt-4">
          {error}
        </Notice>
      )}
      <p className="mt-4 text-muted">
        Starting from nothing?{' '}
        <a className="link" href={href(`/files/firms/${firm.id}/template.xlsx`, { cycleId })} download>
          Download the template
        </a>
        . It explains every column, and has your own names in it.
      </p>
      <YearTemplate firmId={firm.id} />
    </Card>
  );
}
