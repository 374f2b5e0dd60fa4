import { useMemo } from 'react';
import { useChoice } from '@/lib/url';
import type { Picture } from './picture';
import { columnsOf, GRAINS, type Grain } from './state/bands';
import type { Chart } from './state/chart';

/** More columns than this do not fit on a screen with their figures. */
export const MOST_COLUMNS_ON_SCREEN = 13;

interface Columns extends Pick<Picture, 'columns' | 'months'> {
  grain: Grain;
  /** Missing where the periods are few, or cannot be put into months. */
  setGrain?: (grain: Grain) => void;
}

export function useColumns(chart: Chart): Columns {
  const [chosen, setGrain] = useChoice('by', GRAINS);
  const hasChoice = chart.months.length > 0 && chart.periods.length > MOST_COLUMNS_ON_SCREEN;
  const grain = hasChoice ? chosen : 'week';
  const columns = useMemo(() => columnsOf(chart, grain), [chart, grain]);
  return { ...columns, grain, setGrain: hasChoice ? setGrain : undefined };
}
