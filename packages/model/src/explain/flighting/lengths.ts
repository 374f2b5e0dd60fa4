import { canAgree, cheapestSequence, type Nesting, type Pattern } from '../../features/flighting/patterns.js';
import { describeFlight } from '../../features/flighting/read.js';
import { describeLength, LENGTHS, lengthsSet, type LengthColumn } from '../../features/flighting/wording.js';
import { describePeriods } from '../../horizon/naming.js';
import type { Problem } from '../../tables/index.js';
import { formatNumber, listOf, plural, sentence } from '../../words.js';
import { MOST_NAMED } from '../bounds-behind.js';
import { patternOf, type Mark, type Track, type TrackStep } from './tracks.js';

/** One thing that narrows a flight's sequences. `lift` takes it out of a pattern. */
interface Cause {
  track: Track;
  lift(pattern: Pattern): void;
  name: string;
  column?: LengthColumn;
  mark?: Mark;
}

const isMaximum = (column: LengthColumn) => column.startsWith('max');

function markCause(step: TrackStep, mark: Mark): Cause {
  return { track: step.track, lift: ({ fixed }) => (fixed[step.at] = null), name: mark.cause(), mark };
}

/** In the order in which they are tried, so that a conflict is told by its first periods. */
function causesOf(track: Track, isAlone: boolean): Cause[] {
  const { flight, steps, before } = track;
  const causes = steps
    .flatMap((step) => ((step.on ?? step.off) ? markCause(step, (step.on ?? step.off)!) : []))
    .reverse();
  if (before.length > 0) {
    const name = `a ${before.on ? 'burst' : 'gap'} of ${plural(before.length, 'period')} at the end of the closed periods`;
    causes.push({ track, name, lift: (pattern) => (pattern.before = { on: false, length: 0, followsRun: false }) });
  }
  for (const column of lengthsSet(flight.from)) {
    const length = describeLength(flight.from, column);
    const name = isAlone ? `its ${length}` : `the ${length} of ${describeFlight(flight)}`;
    causes.push({
      track,
      name,
      column,
      lift: (pattern) => (pattern[LENGTHS[column]] = isMaximum(column) ? Infinity : 0),
    });
  }
  return causes;
}

/** One flight, or two nested ones, that allow no sequence. It is narrowed down to what is to blame. */
class LengthConflict {
  causes: Cause[];
  private readonly lifted: Cause[] = [];
  /** A length that has been eased as far as it can be while the conflict remains. */
  private eased?: { cause: Cause; to: number };

  constructor(
    private readonly tracks: Track[],
    private readonly nesting?: Nesting,
    private readonly mustRun?: Track,
  ) {
    this.causes = tracks.flatMap((track) => causesOf(track, tracks.length === 1));
  }

  /** The length that would do in place of one that is set, if any would. */
  ease(): { cause: Cause; to: number } | undefined {
    // A gap usually has the least far to give.
    const lengths = Object.keys(LENGTHS).flatMap((name) => this.causes.filter(({ column }) => column === name));
    const cause = lengths.find((one) => !this.remains([one]));
    if (!cause) return undefined;
    const { track, column } = cause;
    let tight = track[LENGTHS[column!]];
    let loose = isMaximum(column!) ? track.flight.parts.length : 0;
    while (Math.abs(loose - tight) > 1) {
      this.eased = { cause, to: Math.floor((loose + tight) / 2) };
      if (this.remains([])) tight = this.eased.to;
      else loose = this.eased.to;
    }
    this.eased = { cause, to: tight };
    return { cause, to: loose };
  }

  /** Drops every cause that the conflict can do without, by halves. */
  narrow(causes = this.causes): void {
    if (this.remains(causes)) {
      this.lifted.push(...causes);
      this.causes = this.causes.filter((cause) => !causes.includes(cause));
    } else if (causes.length > 1) {
      this.narrow(causes.slice(0, causes.length >> 1));
      this.narrow(causes.slice(causes.length >> 1));
    }
  }

  private remains(without: Cause[]): boolean {
    const [one, other] = this.tracks.map((track) => {
      const pattern = patternOf(track, track === this.mustRun);
      if (this.eased?.cause.track === track) pattern[LENGTHS[this.eased.cause.column!]] = this.eased.to;
      for (const cause of [...this.lifted, ...without]) if (cause.track === track) cause.lift(pattern);
      return pattern;
    });
    return other ? !canAgree(one, other, this.nesting!) : cheapestSequence(one) === null;
  }
}

/** A burst must end within the flight, so that few periods are a cause too. */
function spanOf({ flight, steps }: Track): string {
  const span = `${plural(steps.length, 'open period')} (${describePeriods(steps.map(({ period }) => period))})`;
  return flight.shortened ? `its product on sale for only ${span}` : `only ${span}`;
}

function clashOf(track: Track, column: LengthColumn, possible: number, because: string): string {
  const asked = track[LENGTHS[column]];
  const what = column.endsWith('run') ? 'burst' : 'gap';
  const off = formatNumber(Math.abs(asked - possible));
  if (!isMaximum(column)) {
    return `needs a ${what} to last at least ${plural(asked, 'period')}, but ${because} the most possible is ${formatNumber(possible)}, which is ${off} short`;
  }
  const allows = asked === 0 ? 'must always be on' : `allows a ${what} of at most ${plural(asked, 'period')}`;
  return `${allows}, but ${because} a ${what} of ${plural(possible, 'period')} cannot be avoided, which is ${off} over`;
}

/**
 * Says which lengths and periods leave one flight, or two nested ones, with no sequence, and how far one length must
 * give. With `mustRun`, a sequence in which that flight stays off does not count.
 */
export function explainLengths(tracks: Track[], nesting?: Nesting, mustRun?: Track): Problem[] {
  const conflict = new LengthConflict(tracks, nesting, mustRun);
  let eased = conflict.ease();
  conflict.narrow();
  eased ??= conflict.ease();
  const { causes } = conflict;
  const marks = causes.flatMap(({ mark }) => mark ?? []).reverse();
  // Two flights can clash in one period with no length to blame.
  if (!eased) return marks.slice(0, MOST_NAMED).flatMap((mark) => mark.explain());

  const { track, column } = eased.cause;
  const others = causes.filter((cause) => cause !== eased.cause);
  const names = others.map(({ name }) => name).reverse();
  for (const { track, column } of causes) {
    if (column === 'min_run' && (track.flight.shortened || track.steps.length < track.minRun))
      names.push(spanOf(track));
  }
  const because = `with ${listOf([...new Set(names)], 4) || spanOf(track)},`;
  const message = sentence(`${describeFlight(track.flight)} ${clashOf(track, column!, eased.to, because)}`);
  return [
    { ...track.flight.from.where(column), message },
    ...others.flatMap(({ track: { flight }, column }) =>
      column
        ? {
            ...flight.from.where(column),
            message: `Part of the conflict: ${describeFlight(flight)}, with its ${describeLength(flight.from, column)}.`,
          }
        : [],
    ),
    ...marks.slice(0, MOST_NAMED).flatMap((mark) => mark.explain()),
  ];
}
