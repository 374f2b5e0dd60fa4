import { useMemo } from 'react';
import type { CombinedError } from 'urql';
import { useLatestAnswer } from '@/lib/use-latest-answer';
import { MeasurePlan, type Measured, type Results } from './flowchart-data';
import type { Chart, Line } from './state/chart';
import type { Draft } from './state/draft';
import type { Column } from './state/figures';

type Limit = Measured['broken'][number];

/** A limit over more periods than this marks only the edited cells, or it would mark the whole chart. */
const MOST_MARKED_PERIODS = 6;

export interface Measurement {
  changedCount: number;
  /** False while the figures below are of earlier edits, or could not be worked out. */
  current: boolean;
  results: Results | undefined;
  adjustments: Chart['adjustments'];
  /** Undefined until the limits have been checked. */
  brokenCount: number | undefined;
  broken: Limit[];
  /** The broken limits that a cell has a part in. None while the figures are not current. */
  brokenAt: (lines: readonly Line[], column: Column) => Limit[];
  error: CombinedError | undefined;
  retry: () => void;
}

/** What the draft achieves and breaks. With no edits it still asks, so that the server is ready for the first. */
export function useMeasured(planId: string, saved: Results, draft: Draft, mayEdit: boolean): Measurement {
  const edits = useMemo(() => draft.buys(draft.changed()), [draft]);
  const { data, error, pending, retry } = useLatestAnswer(MeasurePlan, mayEdit ? { planId, edits } : null);
  const answer = data?.measurePlan;
  const isSaved = edits.length === 0;
  const latest = pending ? undefined : answer;

  const brokenAt = useMemo(() => {
    const limits = (latest?.broken ?? []).map((limit) => ({
      limit,
      ids: new Set(limit.rows.map((row) => draft.chart.lines[row].id)),
      isNarrow: limit.rows.length > 0 && limit.periods.length <= MOST_MARKED_PERIODS,
    }));
    return (lines: readonly Line[], { first, last }: Column): Limit[] =>
      limits
        .filter(({ limit, ids, isNarrow }) =>
          limit.periods.some(
            (period) =>
              period >= first &&
              period <= last &&
              lines.some(
                (line) =>
                  (ids.size === 0 || ids.has(line.id)) &&
                  (draft.isChanged(line, period) ||
                    (isNarrow && (ids.size === 1 || draft.insertions(line, period) > 0))),
              ),
          ),
        )
        .map(({ limit }) => limit);
  }, [latest, draft]);

  const checked = isSaved ? latest : answer;
  return {
    changedCount: edits.length,
    current: isSaved || !!latest,
    results: isSaved ? saved : answer?.totals,
    adjustments: isSaved || !answer ? draft.chart.adjustments : answer.adjustments,
    brokenCount: checked?.brokenCount,
    broken: checked?.broken ?? [],
    brokenAt,
    error: isSaved || pending ? undefined : error,
    retry,
  };
}
