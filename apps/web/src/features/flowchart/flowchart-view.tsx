import { useMemo, useRef, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { errorMessage } from '@/lib/errors';
import { useColours, useFormat, useMay, useSeesPrices } from '@/lib/session';
import { useChoice } from '@/lib/url';
import { Button, Card, Checkbox, EmptyState, Notice, QueryView } from '@/ui';
import { GrainSwitch } from '../calendar/grain-switch';
import { MOST_PERIODS_ON_SCREEN } from '../calendar/grains';
import { ProblemList } from '../problems/problem-list';
import { FlowchartQuery, type Flowchart, type PlanInView, type Results } from './flowchart-data';
import './flowchart.css';
import { Grid } from './grid';
import { KeepBar } from './keep';
import { Legend } from './legend';
import { feetOf, type Picture } from './picture';
import { PinList } from './pin-list';
import { Pages } from './printed';
import { ResultsStrip } from './results';
import { chartOf } from './state/chart';
import { StatusLine } from './status-line';
import { EditBar, ViewBar } from './toolbar';
import { useColumns } from './use-columns';
import { useDraft } from './use-draft';
import { useEditor } from './use-editor';
import { useLayout } from './use-layout';
import { useMeasured, type Measurement } from './use-measured';
import { usePrinting } from './use-printing';

function BrokenLimits({ measurement, scenarioId }: { measurement: Measurement; scenarioId: string }): ReactNode {
  const format = useFormat();
  const { broken, brokenCount = 0, current, error } = measurement;
  if (brokenCount === 0 || error) return null;
  return (
    <div id="broken-limits" aria-busy={!current} className="aria-busy:invisible">
      <Card
        title="Broken limits"
        description={brokenCount > broken.length && `The first ${broken.length} of ${format.number(brokenCount)}.`}
      >
        <ProblemList kind="warning" problems={broken} scenarioId={scenarioId} />
      </Card>
    </div>
  );
}

function Desk({ plan, flowchart, saved }: { plan: PlanInView; flowchart: Flowchart; saved: Results }): ReactNode {
  const [format, colourOf, printing] = [useFormat(), useColours(), usePrinting()];
  const chart = useMemo(() => chartOf(flowchart), [flowchart]);
  const mayExplore = useMay()('EXPLORE');
  const mayEdit = mayExplore && chart.priced && chart.periods.some(({ closed }) => !closed);
  const drafting = useDraft(plan.id, chart, mayEdit);
  const { draft, lost } = drafting;
  const measurement = useMeasured(plan.id, saved, draft, mayEdit);
  const { adjustments, brokenAt, changedCount, current, error } = measurement;
  const layout = useLayout(draft);
  const { measure, lines, rows } = layout;
  const { columns, months, choice } = useColumns(chart);
  const [zoom, setZoom] = useChoice('zoom', ['figures', 'fit']);
  const canFit = columns.length > MOST_PERIODS_ON_SCREEN;

  const picture = useMemo(
    (): Picture => ({
      draft,
      measure,
      columns,
      months,
      format,
      colourOf,
      breaks: (...cell) => brokenAt(...cell).length > 0,
    }),
    [draft, measure, columns, months, format, colourOf, brokenAt],
  );
  const isWhole = layout.search.trim() === '';
  const feet = useMemo(
    () => feetOf(picture, lines, isWhole ? adjustments : null),
    [picture, lines, isWhole, adjustments],
  );

  function whyReadOnly(): string | undefined {
    if (!mayExplore) return 'Your role cannot change a plan. Planners and approvers can try out changes.';
    if (!chart.priced) return 'Changing a cell would show its price, and prices are confidential.';
    if (!mayEdit) return 'Every period is closed, so this plan only records what was bought.';
    return columns.length < chart.periods.length ? 'These cells are sums. Switch to Week to change them.' : undefined;
  }
  const editor = useEditor(picture, rows, drafting, whyReadOnly());
  const gridRef = useRef<HTMLDivElement>(null);
  const dockRef = useRef<HTMLDivElement>(null);

  return (
    <div className="space-y-3">
      <ViewBar planId={plan.id} layout={layout} edited={changedCount > 0}>
        <GrainSwitch choice={choice} />
      </ViewBar>
      {lost > 0 && (
        <Notice tone="warn">
          {format.count(lost, 'earlier edit is', 'earlier edits are')} left out, because a name in the plan has changed.
        </Notice>
      )}
      <ResultsStrip saved={saved} results={measurement.results} current={current} />
      {error && (
        <Notice
          tone="bad"
          title="The edits could not be measured"
          action={<Button onClick={measurement.retry}>Try again</Button>}
        >
          {errorMessage(error)}
        </Notice>
      )}
      <Card flush className="print:hidden">
        <EditBar
          {...{ layout, editor, drafting, mayEdit }}
          focusGrid={() => gridRef.current?.focus({ preventScroll: true })}
        >
          {canFit && (
            <Checkbox
              label="Fit to screen"
              checked={zoom === 'fit'}
              onChange={({ target }) => setZoom(target.checked ? 'fit' : 'figures')}
            />
          )}
        </EditBar>
        {rows.length === 0 ? (
          <EmptyState title={isWhole ? 'Nothing is bought' : 'No placement matches'}>
            {!layout.unbought && 'Tick "Unbought placements" to see the whole rate card.'}
          </EmptyState>
        ) : (
          <>
            <Grid
              {...{ gridRef, dockRef, picture, rows, feet, editor }}
              provisional={!current && measure === 'spend' && isWhole}
              fit={canFit && zoom === 'fit'}
              toggle={layout.toggle}
            />
            <div className="px-4 py-2">
              <Legend editing={mayEdit} />
            </div>
          </>
        )}
      </Card>
      <div
        ref={dockRef}
        className="bottom-0 z-10 divide-y rounded-xl border border-edge bg-white shadow-card empty:hidden sm:sticky print:hidden"
      >
        {rows.length > 0 && (
          <StatusLine planId={plan.id} row={rows[editor.cursor.row]} {...{ picture, editor, measurement }} />
        )}
        {draft.edits.size > 0 && <KeepBar plan={plan} drafting={drafting} measurement={measurement} />}
      </div>
      {printing && (
        <div className="space-y-2 not-print:hidden">
          {changedCount > 0 && (
            <p className="font-semibold">
              This is not the saved plan: it has edits in {format.count(changedCount, 'cell')}.
              {!current && ' Its fees and credits have not been worked out again.'}
            </p>
          )}
          <Pages picture={picture} rows={rows} feet={feet} />
        </div>
      )}
      <BrokenLimits measurement={measurement} scenarioId={plan.scenario.id} />
      <PinList drafting={drafting} mayEdit={mayEdit} />
    </div>
  );
}

export function FlowchartView({ plan }: { plan: PlanInView }): ReactNode {
  // One answer to a visit: a second, after the cache's, would start the undo history again.
  const query = useQuery({
    query: FlowchartQuery,
    variables: { id: plan.id, prices: useSeesPrices() },
    requestPolicy: 'network-only',
  });
  return (
    <QueryView query={query}>
      {({ plan: { flowchart, totals } }) => <Desk plan={plan} flowchart={flowchart} saved={totals} />}
    </QueryView>
  );
}
