import { isApartFromPrices, TABLES } from '@reachplan/model/tables';
import { ChevronRight, Copy, GitCompareArrows, History, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFormat, useMay, useSeesPrices } from '@/lib/session';
import { href, setParams, useParam } from '@/lib/url';
import { Badge, ButtonLink, Card, Menu, Pager, QueryView } from '@/ui';
import { CopyScenarioDialog } from '../scenarios/scenario-dialogs';
import { ScenarioFrame, type FramedScenario } from '../scenarios/scenario-frame';
import { fromApiName } from '../tables/table-names';
import { DiffView, useCountsInWords } from './diff-view';
import { RestoreDialog, UndoDialog } from './revert-dialogs';

const RevisionsQuery = graphql(`
  query Revisions($id: ID!, $before: Int, $first: Int!) {
    scenario(id: $id) {
      id
      revisions(before: $before, first: $first) {
        number
        summary
        createdAt
        tables
        added: rowsAdded
        changed: rowsChanged
        removed: rowsRemoved
        author {
          id
          name
        }
      }
    }
  }
`);

const PAGE = 30;
const MOST_TABLES_NAMED = 3;

type Revision = ResultOf<typeof RevisionsQuery>['scenario']['revisions'][number];

function Entry({ scenario, revision }: { scenario: FramedScenario; revision: Revision }): ReactNode {
  const format = useFormat();
  const inWords = useCountsInWords();
  const plans = useMay()('EDIT');
  const [dialog, setDialog] = useState<'undo' | 'restore' | 'copy' | null>(null);
  const { id, canEdit } = scenario;
  const { number, summary, author, createdAt, tables } = revision;
  const open = useParam('revision') === String(number);
  const mayUndo = useSeesPrices() || tables.every((table) => isApartFromPrices(fromApiName(table)));
  const isLatest = number >= scenario.revision;
  const where =
    tables.length > MOST_TABLES_NAMED
      ? `${tables.length} tables`
      : tables.map((table) => TABLES[fromApiName(table)].label).join(', ');
  const dialogProps = { scenario, revision: number, onClose: () => setDialog(null) };

  return (
    <li aria-label={`Revision ${number}`} className="border-t">
      <div className="flex items-center gap-2 pr-3 hover:bg-canvas/70">
        <button
          type="button"
          aria-expanded={open}
          onClick={() => setParams({ revision: open ? null : number })}
          className="group flex min-w-0 flex-1 items-center gap-3 py-2.5 pl-4 text-left -outline-offset-2 sm:pl-5"
        >
          <ChevronRight aria-hidden className="size-4 shrink-0 text-muted group-aria-expanded:rotate-90" />
          <span className="min-w-6 font-semibold text-muted tabular-nums">{number}</span>
          <span className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-x-6">
            <span className="min-w-0 break-words">
              <span className="font-medium">{summary}</span> {isLatest && <Badge tone="info">Current</Badge>}
              <span className="block text-[0.8125rem] text-muted">
                {[inWords(revision), where].filter(Boolean).join(' in ')}
              </span>
            </span>
            <span className="text-[0.8125rem] text-soft">
              {author.name}, <time dateTime={createdAt}>{format.dateTime(createdAt)}</time>
            </span>
          </span>
        </button>
        <Menu
          iconOnly
          size="sm"
          variant="ghost"
          label={`Actions for revision ${number}`}
          items={[
            canEdit &&
              mayUndo &&
              number > 1 && { label: 'Undo this change', icon: Undo2, onSelect: () => setDialog('undo') },
            canEdit &&
              !isLatest && { label: 'Restore this revision', icon: History, onSelect: () => setDialog('restore') },
            plans && { label: 'Copy from this revision', icon: Copy, onSelect: () => setDialog('copy') },
            {
              label: 'Compare with now',
              icon: GitCompareArrows,
              href: href('/scenario/diff', { from: id, fromRevision: number, to: id }),
            },
          ]}
        />
      </div>
      {open && (
        <div className="mx-3 mb-3 overflow-clip rounded-xl border *:first:border-t-0 sm:mx-5">
          <DiffView from={{ scenarioId: id, revision: number - 1 }} to={{ scenarioId: id, revision: number }} />
        </div>
      )}
      {dialog === 'undo' && <UndoDialog {...dialogProps} />}
      {dialog === 'restore' && <RestoreDialog {...dialogProps} />}
      {dialog === 'copy' && <CopyScenarioDialog {...dialogProps} />}
    </li>
  );
}

function Revisions({ scenario }: { scenario: FramedScenario }): ReactNode {
  const { id, revision: latest } = scenario;
  // Older pages are fixed by number, so that they hold still while others edit.
  const before = Math.trunc(Number(useParam('before'))) || null;
  const query = useLiveQuery({ query: RevisionsQuery, variables: { id, before, first: PAGE } });

  return (
    <Card
      title="History"
      description="Every change to the tables. Open one to see the old and new values."
      actions={
        <ButtonLink size="sm" icon={GitCompareArrows} href={href('/scenario/diff', { to: id })}>
          Compare revisions
        </ButtonLink>
      }
      flush
    >
      <QueryView query={query}>
        {(data) => (
          <ol aria-label="Revisions">
            {data.scenario.revisions.map((revision) => (
              <Entry key={revision.number} scenario={scenario} revision={revision} />
            ))}
          </ol>
        )}
      </QueryView>
      <Pager
        offset={before ? Math.max(0, latest + 1 - before) : 0}
        pageSize={PAGE}
        total={latest}
        onChange={(offset) => setParams({ before: offset > 0 ? latest + 1 - offset : null }, 'push')}
      />
    </Card>
  );
}

export function HistoryPage(): ReactNode {
  return <ScenarioFrame>{(scenario) => <Revisions scenario={scenario} />}</ScenarioFrame>;
}
