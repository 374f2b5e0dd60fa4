import { groupBy } from '@reachplan/model/tables';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { downloadCsv } from '@/lib/download';
import { inWords, nameOf } from '@/lib/format';
import { graphql, type ResultOf } from '@/lib/graphql';
import { useColours, useFormat } from '@/lib/session';
import { useChoice } from '@/lib/url';
import { Button, Card, EmptyState, Notice, QueryView, Segmented, Stack } from '@/ui';
import { AdjustmentKinds, ADJUSTMENTS, NAMED_KINDS, REACH_EARNED, UNALLOCATED, type AdjustmentKind } from './breakdown';
import { sum } from './figures';
import { FlowchartGrid, type FlowGroup, type FlowRow } from './flowchart-grid';
import { LineFilterBar, useLineFilter, type LineFilter } from './line-filter';
import { useInFirmOrder } from './member-name';
import { Bought, needsUnits, UNIT_NAMES } from './quantity';

const MOST_CELLS = 10_000;
const GROUPINGS = ['medium', 'segment', 'product'] as const;
const MEASURES = ['spend', 'insertions', 'reach'] as const;
const PLACEMENT = ['medium', 'vehicle', 'slot', 'segment'] as const;

const PlanFlowchart = graphql(
  `
    query PlanFlowchart($id: ID!, $filter: LineFilter, $groups: [Dimension!]!, $cells: [Dimension!]!, $most: Int!) {
      plan(id: $id) {
        id
        periods {
          period
          start
          closed
        }
        split(by: PERIOD, filter: $filter) {
          parts {
            ...FlowchartTotal
          }
          total {
            ...FlowchartTotal
          }
        }
        byPeriod: breakdown(by: [PERIOD], filter: $filter, first: 2000) {
          ...FlowchartCell
        }
        groups: breakdown(by: $groups, filter: $filter) {
          ...FlowchartCell
        }
        cells: breakdown(by: $cells, filter: $filter, first: $most) {
          ...FlowchartCell
        }
      }
    }

    fragment FlowchartTotal on SplitPart {
      name
      spend
      reach
      ...AdjustmentKinds
    }

    fragment FlowchartCell on LineSum {
      period
      segment
      medium
      vehicle
      slot
      product
      bought {
        ...Bought
        segment
      }
      spend
      reach
    }
  `,
  [Bought, AdjustmentKinds],
);

type Plan = ResultOf<typeof PlanFlowchart>['plan'];

interface FlowchartProps {
  planId: string;
  filter?: LineFilter;
  grouping?: (typeof GROUPINGS)[number];
  measure?: (typeof MEASURES)[number];
  controls?: ReactNode;
}

/** The name of the one unit that they are all in, if they are. */
function unitOf(quantities: Plan['cells'][number]['bought'][]): string | undefined {
  const [first] = quantities;
  const isAlike = quantities.every((other) => other?.unit === first?.unit && other?.segment === first?.segment);
  return first && isAlike ? `${UNIT_NAMES[first.unit]}s` : undefined;
}

function Chart({
  plan,
  planId,
  filter,
  grouping = 'medium',
  measure = 'spend',
  controls,
}: FlowchartProps & { plan: Plan }): ReactNode {
  const format = useFormat();
  const colourOf = useColours();
  const inFirmOrder = useInFirmOrder();
  const periods = plan.periods.filter(({ period }) => (filter?.period ?? period) === period);
  const tooMany = plan.cells.length >= MOST_CELLS;
  const rowKeys = PLACEMENT.filter((key) => key !== grouping);
  const groupOf = (cell: Plan['cells'][number]): string => cell[grouping] ?? '';
  const withUnits = measure === 'insertions' && needsUnits(plan.groups.map(({ bought }) => bought));

  /** A row has no figures where it would add spots to points, or one segment's points to another's. */
  function figuresOf(cells: Plan['cells']): Pick<FlowRow, 'weights' | 'unit'> {
    const unit = withUnits ? unitOf(cells.map(({ bought }) => bought)) : '';
    const weights = periods.map(({ period }) => {
      const cell = cells.find((each) => each.period === period);
      if (!cell || unit === undefined) return null;
      return measure === 'insertions' ? (cell.bought?.amount ?? null) : cell[measure];
    });
    return { weights, unit };
  }

  const cellsOf = groupBy(tooMany ? [] : plan.cells, groupOf);

  const groups = inFirmOrder(grouping, groupBy(plan.groups, groupOf), ([name]) => name).map(
    ([name, sums]): FlowGroup => {
      const own = { ...filter, [grouping]: name };
      const placements = groupBy(cellsOf.get(name) ?? [], (cell) =>
        JSON.stringify([...rowKeys.map((key) => cell[key]), withUnits && cell.bought?.unit]),
      );
      const rows = [...placements.values()].map((cells) => ({
        label: nameOf(
          rowKeys
            .map((key) => cells[0][key])
            .filter(Boolean)
            .join(' · '),
        ),
        colour: colourOf('medium', cells[0].medium ?? ''),
        filter: { ...own, ...Object.fromEntries(rowKeys.map((key) => [key, cells[0][key] ?? ''])) },
        ...figuresOf(cells),
      }));
      rows.sort((a, b) => a.label.localeCompare(b.label, format.locale, { numeric: true }));
      return { label: name, colour: colourOf(grouping, name), filter: own, ...figuresOf(sums), rows };
    },
  );

  const totals = [
    ...periods.map(({ period }) => plan.split.parts.find(({ name }) => name === period)),
    plan.split.total,
  ];
  const footOf = (label: string, has: (kind: AdjustmentKind) => boolean) => ({
    label,
    figures: totals.map((total) =>
      sum(total?.adjustmentKinds ?? [], (one) => (measure !== 'insertions' && has(one.kind) ? one[measure] : 0)),
    ),
  });
  const adjustments = [
    footOf(UNALLOCATED.label, (kind) => !NAMED_KINDS.includes(kind)),
    ...NAMED_KINDS.map((named) => footOf(ADJUSTMENTS[named], (kind) => kind === named)),
  ].filter(({ figures }) => figures.some(Boolean));
  const all = figuresOf(plan.byPeriod);
  const grand =
    measure === 'insertions'
      ? [...all.weights.map((weight) => weight ?? 0), sum(all.weights, (weight) => weight)]
      : totals.map((total) => total?.[measure] ?? 0);
  const hasOthers = adjustments.some(({ label }) => label === UNALLOCATED.label);
  const isEarned = measure === 'reach' && (grouping === 'product' || filter?.product !== undefined);

  const download = (): void =>
    downloadCsv(`Flowchart of ${measure}`, [
      [inWords(grouping), 'Placement', ...(withUnits ? ['Unit'] : []), ...periods.map(({ period }) => period)],
      ...groups.flatMap((group) =>
        tooMany
          ? [[nameOf(group.label), 'All', ...(withUnits ? [group.unit] : []), ...group.weights]]
          : group.rows.map((row) => [nameOf(group.label), row.label, ...(withUnits ? [row.unit] : []), ...row.weights]),
      ),
      ...adjustments.map(({ label, figures }) => [label, '', ...figures.slice(0, -1)]),
    ]);

  return (
    <Card
      flush
      title="Media flowchart"
      description={`${isEarned ? REACH_EARNED.label : withUnits ? 'What is bought' : inWords(measure)} in each placement, period by period. Darker is heavier.${hasOthers ? ` ${UNALLOCATED.noteBesideNamed}` : ''}`}
      actions={
        <>
          {controls}
          <Button
            variant="ghost"
            size="sm"
            icon={Download}
            aria-label="Download data: Media flowchart"
            onClick={download}
          />
        </>
      }
    >
      {tooMany && (
        <Notice className="mx-4 mb-3">
          There are too many placements to list at once. Filter the plan to see them.
        </Notice>
      )}
      {groups.length === 0 ? (
        <EmptyState title="Nothing is bought here" />
      ) : (
        <FlowchartGrid
          planId={planId}
          periods={periods}
          groups={groups}
          feet={[...adjustments, ...(all.unit === undefined ? [] : [{ label: 'Total', figures: grand }])]}
          short={
            {
              spend: format.compactMoney,
              reach: format.compact,
              insertions: withUnits ? format.compact : format.number,
            }[measure]
          }
          exact={measure === 'spend' ? format.money : format.number}
        />
      )}
    </Card>
  );
}

export function Flowchart(props: FlowchartProps): ReactNode {
  const { planId, filter, grouping = 'medium' } = props;
  const group = grouping.toUpperCase() as Uppercase<typeof grouping>;
  const query = useQuery({
    query: PlanFlowchart,
    variables: {
      id: planId,
      filter,
      groups: ['PERIOD', group],
      cells: ['PERIOD', 'MEDIUM', 'VEHICLE', 'SLOT', 'SEGMENT', group],
      most: MOST_CELLS,
    },
  });
  return <QueryView query={query}>{({ plan }) => <Chart {...props} plan={plan} />}</QueryView>;
}

export function FlowchartView({ planId }: { planId: string }): ReactNode {
  const filter = useLineFilter();
  const [grouping, setGrouping] = useChoice('group', GROUPINGS);
  const [measure, setMeasure] = useChoice('measure', MEASURES);
  return (
    <Stack>
      <LineFilterBar planId={planId}>
        <div className="sm:ml-auto">
          <Segmented
            label="Group by"
            value={grouping}
            onChange={setGrouping}
            options={GROUPINGS.map((value) => ({ value, label: `By ${value}` }))}
          />
        </div>
      </LineFilterBar>
      <Flowchart
        key={grouping}
        planId={planId}
        filter={filter}
        grouping={grouping}
        measure={measure}
        controls={
          <Segmented
            label="Weight"
            value={measure}
            onChange={setMeasure}
            options={MEASURES.map((value) => ({ value, label: inWords(value) }))}
          />
        }
      />
    </Stack>
  );
}
