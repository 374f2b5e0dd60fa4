import { FLOWCHART_MEASURES, type FlowchartMeasure } from '@reachplan/model/flowchart';
import { useMemo, useState } from 'react';
import { useChoice } from '@/lib/url';
import { useInFirmOrder } from '../plan/member-name';
import { isInPlan, type Line } from './state/chart';
import type { Draft } from './state/draft';
import { depthFor, matches, outlineOf, rowsOf, type Nesting, type Order, type Row } from './state/outline';

/** Rows start as far open as keeps them to about this many. */
const MOST_ROWS_AT_FIRST = 45;

export interface Layout {
  measure: FlowchartMeasure;
  measures: readonly FlowchartMeasure[];
  setMeasure: (measure: FlowchartMeasure) => void;
  nesting: Nesting;
  setNesting: (nesting: Nesting) => void;
  depth: number;
  setDepth: (depth: number) => void;
  search: string;
  setSearch: (search: string) => void;
  /** Whether placements that the plan does not buy are on view too. */
  unbought: boolean;
  setUnbought: (unbought: boolean) => void;
  lines: Line[];
  rows: Row[];
  toggle: (row: Row) => void;
}

export function useOrder(): Order {
  // The first render's, since an order that was new each time would draw every row again at every key.
  const first = useInFirmOrder();
  const [order] = useState(
    (): Order => (key, items, nameOfItem) => (key === 'vendor' ? items : first(key, items, nameOfItem)),
  );
  return order;
}

/** Which rows are on view, and in what measure. */
export function useLayout({ chart, edits }: Draft): Layout {
  const measures = FLOWCHART_MEASURES.filter(
    (measure) => (measure !== 'grps' || chart.hasGrps) && (measure !== 'spend' || chart.priced),
  );
  const [measure, setMeasure] = useChoice('measure', measures);
  const [nesting, setNesting] = useChoice('group', ['product', 'medium', 'segment']);
  const [chosenDepth, setChosenDepth] = useChoice('depth', ['auto', '0', '1', '2', '3']);
  const [placements, setPlacements] = useChoice('placements', ['bought', 'all']);
  const [search, setSearch] = useState('');
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const order = useOrder();

  const planned = useMemo(() => new Set(chart.lines.filter((line) => isInPlan(chart, line))), [chart]);
  const lines = useMemo(
    () =>
      chart.lines.filter(
        (line) => (placements === 'all' || planned.has(line) || edits.has(line.id)) && matches(line, search),
      ),
    [chart, planned, edits, placements, search],
  );
  const outline = useMemo(() => outlineOf(lines, nesting, order), [lines, nesting, order]);
  // It goes by the saved plan, so that an edit never folds the rows.
  const firstDepth = useMemo(
    () =>
      depthFor(
        outlineOf(
          [...planned].filter((line) => matches(line, search)),
          nesting,
        ),
        MOST_ROWS_AT_FIRST,
      ),
    [planned, nesting, search],
  );
  const depth = chosenDepth === 'auto' ? Math.max(1, firstDepth) : Number(chosenDepth);
  const rows = useMemo(() => rowsOf(outline, depth, toggled), [outline, depth, toggled]);

  return {
    measure,
    measures,
    setMeasure,
    nesting,
    setNesting,
    depth,
    setDepth(next) {
      setToggled(new Map());
      setChosenDepth((['0', '1', '2', '3'] as const)[next]);
    },
    search,
    setSearch,
    unbought: placements === 'all',
    setUnbought: (unbought) => setPlacements(unbought ? 'all' : 'bought'),
    lines,
    rows,
    toggle: ({ id, open }) => setToggled(new Map(toggled).set(id, !open)),
  };
}
