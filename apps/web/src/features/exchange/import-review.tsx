import { forReuse, withAnswer, type Mapping } from '@reachplan/files/mapping';
import { FileSpreadsheet, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useQuery, useSubscription } from 'urql';
import { MOST_LISTED_CONFLICTS, resolveConflicts } from '@/features/history/resolve-conflicts';
import { ConflictList } from '@/features/tables/conflict-list';
import type { Side } from '@/features/tables/state/types';
import { fromApiName } from '@/features/tables/table-names';
import { errorCode, errorMessage } from '@/lib/errors';
import { graphql } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Button, Card, Notice, Progress, Stack } from '@/ui';
import { type OnAnswer, otherProblems, Problems, Questions, Warnings } from './findings';
import { ImportChanges, KeptChanges } from './import-changes';
import { ImportOptions, type Options } from './import-options';
import { ImportSummary } from './import-summary';
import { fits, layoutOf, withEntries } from './mapping';
import { type ImportInput, PreviewImport } from './preview';
import { LayoutActions, type SavedLayout, useSavedLayouts } from './saved-layouts';
import { SheetsCard } from './sheets-card';
import type { Upload } from './transfer';
import { UnknownNames } from './unknown-names';
import { type AppliedImport, useApplyImport } from './use-apply-import';

const ImportProgress = graphql(`
  subscription ImportProgress($uploadId: ID!) {
    importProgress(uploadId: $uploadId) {
      fraction
      message
    }
  }
`);

type Destination = Pick<ImportInput, 'scenarioId' | 'newScenario'>;

export interface ImportTarget {
  destination: Destination;
  /** What to import into, where it is only known once `fields` have been filled in. */
  finalDestination?: (form: FormData) => Destination;
  fields?: (upload: Upload) => ReactNode;
  /** Whether unknown names are added unless the user says not. They always are for a new scenario. */
  addNames?: boolean;
}

/** The answers so far, and the saved layout that they started from. */
export interface Answers {
  mapping: Mapping;
  layoutName?: string;
}

interface ReviewProps extends ImportTarget {
  upload: Upload;
  answers?: Answers;
  onAnswers: (answers: Answers) => void;
  onTakeBack: () => void;
  onCancel: () => void;
  onDone: (applied: AppliedImport) => void;
}

/** An uploaded file's questions and preview, and the button that imports it. */
export function ImportReview(props: ReviewProps): ReactNode {
  const { destination, finalDestination, fields, upload, answers, onAnswers, onTakeBack, onCancel, onDone } = props;
  const format = useFormat();
  const [options, setOptions] = useState<Options>({
    mode: 'MERGE',
    addNames: !!props.addNames || !destination.scenarioId,
    skipOutOfScope: false,
  });
  const [choices, setChoices] = useState<ReadonlyMap<string, Side>>(new Map());
  const [showRows, setShowRows] = useState<{ sheet: string; from: number }[]>([]);
  const mapping = answers?.mapping ?? {};
  const input = { uploadId: upload.id, mapping, showRows, ...options };
  const [{ data, error, fetching }, refresh] = useQuery({
    query: PreviewImport,
    variables: { input: { ...input, ...destination } },
    requestPolicy: 'network-only',
  });
  const [{ data: live }] = useSubscription({ query: ImportProgress, variables: { uploadId: upload.id } });
  const [apply, stage] = useApplyImport(upload.id, onDone, refresh);
  const saved = useSavedLayouts();

  const preview = error ? undefined : data?.previewImport;
  const importing = stage === 'importing';
  const busy = fetching || importing;
  const unmapped = preview?.problems.some(({ question }) => question?.kind === 'TABLE' || question?.kind === 'COLUMN');
  const isRead = !unmapped && !!preview?.sheets.some(({ table }) => table);
  const recognised =
    preview && unmapped && !answers?.layoutName && saved.find((layout) => fits(layout.mapping, preview.sheets));
  const conflicts = preview?.conflicts.map((conflict) => ({ ...conflict, table: fromApiName(conflict.table) })) ?? [];
  const { complete, answer: resolutions } = resolveConflicts(conflicts, choices);
  const obstacle = [
    preview?.problems.some(({ question }) => question) && 'Answer the questions above first.',
    preview && otherProblems(preview).length > 0 && 'Settle the problems above first.',
    !!preview?.problems.length && 'Correct or add the names above first.',
    !complete && 'Choose a value for each conflict first.',
    preview?.tables.length === 0 && conflicts.length === 0 && 'The file changes nothing.',
  ].find(Boolean);

  const setMapping = (changed: Mapping): void => onAnswers({ ...answers, mapping: changed });
  const onAnswer: OnAnswer = (sheet, answer) => setMapping(withAnswer(mapping, sheet, answer));
  const adopt = (layout: SavedLayout): void =>
    onAnswers({ mapping: forReuse(layout.mapping), layoutName: layout.name });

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
                : stage === 'ready' && 'This is a preview. Nothing has changed yet.'}
            </p>
          </div>
          {answers && (
            <Button variant="ghost" icon={Undo2} disabled={busy} onClick={onTakeBack}>
              Take back my last answer
            </Button>
          )}
          <Button disabled={importing} onClick={onCancel}>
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
          {!unmapped && <Questions preview={preview} onAnswer={onAnswer} />}
          <Problems preview={preview} />
          {isRead && (
            <>
              <ImportSummary preview={preview} />
              {conflicts.length > 0 && (
                <Card
                  title={format.count(preview.conflictCount, 'conflict')}
                  description={`Since the export, these have changed both in the scenario and in the file.${conflicts.length >= MOST_LISTED_CONFLICTS ? ' They are too many to list in full, so all must go the same way.' : ''}`}
                >
                  <ConflictList
                    conflicts={conflicts}
                    labels={{ THEIRS: 'In the scenario', YOURS: 'In the file' }}
                    choices={choices}
                    onChange={setChoices}
                  />
                </Card>
              )}
              <UnknownNames
                preview={preview}
                corrections={mapping.corrections ?? []}
                addNames={!!options.addNames}
                onCorrections={(corrections) => setMapping({ ...mapping, corrections })}
                onAddNames={(addNames) => setOptions({ ...options, addNames })}
              />
              <KeptChanges preview={preview} />
              <ImportOptions
                preview={preview}
                options={options}
                onChange={(changed) => setOptions({ ...options, ...changed })}
              />
            </>
          )}
          <SheetsCard
            preview={preview}
            onAnswer={onAnswer}
            onEntries={(entries) => setMapping(withEntries(mapping, entries))}
            onShowRows={(sheet, from) => setShowRows([...showRows, { sheet, from }])}
            actions={
              <LayoutActions
                saved={saved}
                mapping={answers && isRead ? layoutOf(mapping, preview.sheets) : undefined}
                name={answers?.layoutName ?? upload.filename.replace(/\.\w+$/, '')}
                onUse={adopt}
              />
            }
          />
          {isRead && (
            <>
              <Warnings preview={preview} onAnswer={onAnswer} />
              <ImportChanges preview={preview} />
              <form
                onSubmit={(event) => {
                  event.preventDefault();
                  const target = finalDestination?.(new FormData(event.currentTarget)) ?? destination;
                  void apply({ input: { ...input, ...target }, baseRevision: preview.baseRevision, ...resolutions });
                }}
              >
                <Card>
                  {fields?.(upload)}
                  {stage === 'unanswered' && (
                    <Notice tone="warn" title="The server's reply did not arrive" className="mb-4">
                      This page will say so as soon as it learns that the file went in. You can also try again: it
                      cannot go in twice.
                    </Notice>
                  )}
                  <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
                    <Button type="submit" variant="primary" busy={importing} disabled={!!obstacle}>
                      {destination.scenarioId ? 'Import' : 'Create the scenario'}
                    </Button>
                    <p className="min-w-0 flex-1 basis-60 text-muted">
                      {importing
                        ? `${live?.importProgress?.message ?? 'Importing'}…`
                        : (obstacle ?? 'It goes in whole, as one revision that you can undo.')}
                    </p>
                  </div>
                </Card>
              </form>
            </>
          )}
        </fieldset>
      )}
    </Stack>
  );
}
