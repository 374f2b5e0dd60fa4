import type { Format } from '@/lib/format';
import { ratio } from '../plan/figures';
import type { Totals } from './report-data';

export const listOf = (names: string[]): string => new Intl.ListFormat('en-GB').format(names);

export function moreOrLess(change: number, write: (size: number) => string): string {
  const size = write(Math.abs(change));
  return size === write(0) ? 'the same' : `${size} ${change > 0 ? 'more' : 'less'}`;
}

/** What going from one plan to another does to the results, in sentences. Both must be held to the same goals. */
export function effectOf(from: Totals, to: Totals, format: Format, { withReach }: { withReach: boolean }): string {
  const growth = ratio(to.reach - from.reach, from.reach);
  const sentences = withReach && growth !== null ? [`Reach is ${moreOrLess(growth, format.percent)}.`] : [];
  if (from.attainment !== null && to.attainment !== null) {
    const [before, after] = [format.percent(from.attainment), format.percent(to.attainment)];
    const verb = to.attainment > from.attainment ? 'rises' : 'falls';
    sentences.push(
      before === after ? `Attainment stays at ${after}.` : `Attainment ${verb} from ${before} to ${after}.`,
    );
  }
  return sentences.join(' ');
}
