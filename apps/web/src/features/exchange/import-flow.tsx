import type { Mapping, SheetMapping } from '@reachplan/files';
import { FileSpreadsheet } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useQuery, useSubscription } from 'urql';
import { errorCode, errorMessage } from '@/lib/errors';
import { graphql, useAction, type ResultOf } from '@/lib/graphql';
import { Button, Card, Notice, Progress, Stack } from '@/ui';
import { FilePicker } from './file-picker';
import { Findings, Questions } from './findings';
import { ImportChanges } from './import-changes';
import { ImportOptions, type Options } from './import-options';
import { fits, withSheet } from './mapping';
import { type ImportInput, PreviewImport, type Sheet } from './preview';
import { LayoutActions, type SavedLayout, SavedLayoutsCard, useSavedLayouts } from './saved-layouts';
import { SheetsCard } from './sheets-card';
import type { Upload } from './transfer';

const ApplyImport = graphql(`
  mutation ApplyImport($input: ImportInput!, $baseRevision: Int) {
    applyImport(input: $input, baseRevision: $baseRevision) {
      id
      revision
    }
  }
`);

const ImportProgress = graphql(`
  subscription ImportProgress($uploadId: ID!) {
    importProgress(uploadId: $uploadId) {
      fraction
      message
    }
  }
`);

type Destination = Pick<ImportInput, 'scenarioId' | 'newScenario'>;

interface FlowProps {
  destination: Destination;
  /** What to import into, where it is only known once `fields` have been filled in. */
  finalDestination?: (form: FormData) => Destination;
  fields?: (upload: Upload) => ReactNode;
  /** For the template. */
  cycleId?: string;
  onDone: (scenario: ResultOf<typeof ApplyImport>['applyImport'], upload: Upload) => void;
}

interface ReviewProps extends FlowProps {
  upload: Upload;
  mapping?: Mapping;
  onMapping: (mapping: Mapping) => void;
  onCancel: () => void;
}

function Review({
  destination,
  finalDestination,
  fields,
  onDone,
  upload,
  mapping,
  onMapping,
  onCancel,
}: ReviewProps): ReactNode {
  const [options, setOptions] = useState<Options>({
    mode: 'MERGE',
    addNames: !destination.scenarioId,
    skipOutOfScope: false,
  });
  const [layoutName, setLayoutName] = useState<string>();
  const input = { uploadId: upload.id, mapping, ...options };
  const [{ data, error, fetching }, refresh] = useQuery({
    query: PreviewImport,
    variables: { input: { ...input, ...destination } },
    requestPolicy: 'network-only',
  });
  const [{ data: live }] = useSubscription({ query: ImportProgress, variables: { uploadId: upload.id } });
  const [apply, applying] = useAction(ApplyImport);
  const saved = useSavedLayouts();

  const preview = error ? undefined : data?.previewImport;
  const busy = fetching || applying.fetching;
  const unmapped = preview?.problems.some(({ question }) => question?.kind === 'TABLE' || question?.kind === 'COLUMN');
  const recognised = preview && unmapped && !layoutName && saved.find((layout) => fits(layout.mapping, preview.sheets));
  const change = (sheet: Sheet, entry: SheetMapping): void => onMapping(withSheet(mapping ?? {}, sheet, entry));
  const adopt = (layout: SavedLayout): void => {
    setLayoutName(layout.name);
    onMapping(layout.mapping);
  };

  async function submit(form: FormData): Promise<void> {
    const done = await apply({
      input: { ...input, ...(finalDestination?.(form) ?? destination) },
      baseRevision: preview?.baseRevision,
    });
    if (done) onDone(done.applyImport, upload);
    else refresh();
  }

  return (
    <Stack>
      <Card>
        <div className="flex flex-wrap items-center gap-3">
          <FileSpreadsheet aria-hidden className="size-6 shrink-0 text-brand" />
          <div className="min-w-0 flex-1 basis-40">
            <p className="font-semibold break-words">{upload.filename}</p>
            <p role="status" className="text-[0.8125rem] text-muted">
              {busy
                ? `${live?.importProgress?.message ?? 'Reading the file'}…`
                : 'This is a preview. Nothing has changed yet.'}
            </p>
          </div>
          <Button disabled={applying.fetching} onClick={onCancel}>
            Choose another file
          </Button>
        </div>
        {busy && (
          <div data-loading className="mt-3">
            <Progress value={live?.importProgress?.fraction} label="Importing" />
          </div>
        )}
      </Card>
      {error && !fetching && (
        <Notice tone="bad" action={!errorCode(error) && <Button onClick={() => refresh()}>Try again</Button>}>
          {errorMessage(error)}
        </Notice>
      )}
      {preview && (
        <fieldset disabled={busy} className="min-w-0 space-y-5">
          {recognised && (
            <Notice
              action={
                <Button variant="primary" onClick={() => adopt(recognised)}>
                  Use this layout
                </Button>
              }
            >
              This looks like the saved layout “{recognised.name}”.
            </Notice>
          )}
          <SheetsCard
            preview={preview}
            onChange={change}
            actions={
              <LayoutActions
                saved={saved}
                mapping={unmapped ? undefined : mapping}
                name={layoutName ?? upload.filename.replace(/\.\w+$/, '')}
                onUse={adopt}
              />
            }
          />
          <Questions preview={preview} onAnswer={change} />
          {!unmapped && (
            <ImportOptions
              preview={preview}
              options={options}
              onChange={(changed) => setOptions({ ...options, ...changed })}
            />
          )}
          <Findings preview={preview} />
          {!unmapped && preview.sheets.some(({ table }) => table) && (
            <form
              className="space-y-5"
              onSubmit={(event) => {
                event.preventDefault();
                void submit(new FormData(event.currentTarget));
              }}
            >
              <ImportChanges preview={preview} />
              <Card>
                {fields?.(upload)}
                <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
                  <Button
                    type="submit"
                    variant="primary"
                    busy={applying.fetching}
                    disabled={preview.problems.length > 0 || preview.counts.length === 0}
                  >
                    {destination.scenarioId ? 'Import' : 'Create the scenario'}
                  </Button>
                  <p className="min-w-0 flex-1 basis-60 text-muted">
                    {applying.fetching
                      ? `${live?.importProgress?.message ?? 'Importing'}…`
                      : preview.problems.length > 0
                        ? 'Settle the questions and problems above first.'
                        : preview.counts.length === 0
                          ? 'The file changes nothing.'
                          : 'It goes in whole, as one revision that you can undo.'}
                  </p>
                </div>
              </Card>
            </form>
          )}
        </fieldset>
      )}
    </Stack>
  );
}

/** From choosing a file, through its questions and preview, to importing it. */
export function ImportFlow(props: FlowProps): ReactNode {
  const [upload, setUpload] = useState<Upload>();
  // A corrected file of the same name keeps the answers given for it.
  const [answers, setAnswers] = useState<{ filename: string; mapping: Mapping }>();
  if (!upload) {
    return (
      <Stack>
        <FilePicker cycleId={props.cycleId} onUploaded={setUpload} />
        <SavedLayoutsCard />
      </Stack>
    );
  }
  return (
    <Review
      {...props}
      upload={upload}
      mapping={answers?.filename === upload.filename ? answers.mapping : undefined}
      onMapping={(mapping) => setAnswers({ filename: upload.filename, mapping })}
      onCancel={() => setUpload(undefined)}
      onDone={(scenario) => {
        setUpload(undefined);
        setAnswers(undefined);
        props.onDone(scenario, upload);
      }}
    />
  );
}
