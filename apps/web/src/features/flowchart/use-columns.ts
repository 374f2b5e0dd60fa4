import { useMemo } from 'react';
import { type GrainChoice, useGrain } from '../calendar/use-grain';
import type { Picture } from './picture';
import { columnsOf } from './state/bands';
import type { Chart } from './state/chart';

export function useColumns({ calendar }: Chart): Pick<Picture, 'columns' | 'months'> & { choice: GrainChoice } {
  const choice = useGrain(calendar, 'week');
  const columns = useMemo(() => columnsOf(calendar, choice.grain), [calendar, choice.grain]);
  return { ...columns, choice };
}
