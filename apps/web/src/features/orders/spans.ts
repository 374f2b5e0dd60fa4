/** A period or a group, as a choice for either end of what is booked. */
export interface Span {
  name: string;
  /** Positions among the open periods. */
  first: number;
  last: number;
}

export interface SpanChoices {
  periods: Span[];
  /** A year comes before its halves, quarters and months. */
  groups: Span[];
  /** The few long groups that are worth a button. */
  shortcuts: Span[];
}

const MOST_SHORTCUTS = 8;
/** A quarter of a year of weeks is long enough, and a month is not. */
const LEAST_SHORTCUT_SHARE = 1 / 6;

/** A group is offered for its open periods, unless it has none or they have gaps, which no range could skip. */
export function spanChoices(
  periods: { period: string; closed: boolean }[],
  groups: { name: string; periods: string[] }[],
): SpanChoices {
  const open = periods.filter(({ closed }) => !closed).map(({ period }) => period);
  const offered = groups.flatMap(({ name, periods: members }) => {
    const positions = open.flatMap((period, at) => (members.includes(period) ? [at] : []));
    const [first, last] = [positions[0], positions[positions.length - 1]];
    if (last - first + 1 !== positions.length) return [];
    return [{ span: { name, first, last }, size: members.length }];
  });
  // Months of four and five weeks are of one kind.
  const kindOf = (size: number): number =>
    Math.max(...offered.map((other) => (other.size < size * 1.4 ? other.size : 0)));
  offered.sort((a, b) => kindOf(b.size) - kindOf(a.size) || a.span.first - b.span.first);
  return {
    periods: open.map((name, at) => ({ name, first: at, last: at })),
    groups: offered.map(({ span }) => span),
    shortcuts: offered
      .filter(({ size }) => size >= LEAST_SHORTCUT_SHARE * periods.length)
      .slice(0, MOST_SHORTCUTS)
      .map(({ span }) => span),
  };
}

/** The names of the first and last period or group. */
export interface Range {
  from: string;
  to: string;
}

export function spanNamed({ groups, periods }: SpanChoices, name: string): Span | undefined {
  return [...groups, ...periods].find((span) => span.name === name);
}

/** None if either end has been closed since it was chosen. */
export function periodsIn(choices: SpanChoices, { from, to }: Range): string[] {
  const [start, end] = [spanNamed(choices, from), spanNamed(choices, to)];
  return start && end ? choices.periods.slice(start.first, end.last + 1).map(({ name }) => name) : [];
}

/** Moves one end, and takes the other along if they would cross. */
export function moveEnd(choices: SpanChoices, range: Range, end: keyof Range, name: string): Range {
  const moved = { ...range, [end]: name };
  return periodsIn(choices, moved).length > 0 ? moved : { from: name, to: name };
}
