import { MEDIUM, PERIOD, PRODUCT, SEGMENT } from '../tables/lookup.js';
import { attainedOf, scoreOf } from './stages.js';
import type { FreeLine, TrialPlan } from './trial-plan.js';

/** A walk makes this many moves for each line, within these limits. */
const [MOVES_PER_LINE, FEWEST_MOVES, MOST_MOVES] = [1000, 15_000, 150_000];
const MOVES_BETWEEN_CLOCKS = 256;
/** Walks start at these heats in turn, as shares of what one bought line attains. */
const HEATS = [0.03, 0.3, 0.003, 0.1];
/** A walk ends at this share of the heat that it started with. */
const COOLING = 0.003;
/** The share of moves that start with a swap. */
const SWAPS = 0.1;

/** Simulated annealing, whose moves shift money between lines. Its random numbers are seeded, so it can be repeated. */
export class Annealing {
  private seed = 0x2545f491;
  private walks = 0;
  /** The lines that the current move has changed, each with the count that it had. */
  private readonly changed: FreeLine[] = [];
  private readonly counts: number[] = [];

  /** For periods and for segments: the lines of each, by their other ids. */
  private readonly axes: { axis: number; members: Map<number, Map<number, FreeLine>> }[];

  constructor(private readonly trial: TrialPlan) {
    this.axes = [PERIOD, SEGMENT].flatMap((axis) => {
      const members = new Map<number, Map<number, FreeLine>>();
      const keys = new Map<string, number>();
      for (const line of trial.lines) {
        const [member, others] = [line.ids[axis], line.ids.with(axis, 0).join()];
        if (!keys.has(others)) keys.set(others, keys.size);
        if (!members.has(member)) members.set(member, new Map());
        members.get(member)!.set(keys.get(others)!, line);
      }
      return members.size > 1 ? [{ axis, members }] : [];
    });
  }

  /** The best plan on one walk from `start`. If that breaks a limit, the walk first mends it, and is null if it cannot. */
  walk(start: Float64Array[], isLate: () => boolean): Float64Array[] | null {
    const { trial } = this;
    const { lines, stage } = trial;
    if (lines.length === 0) return null;
    for (const free of lines) trial.set(free, start[free.offset][free.line]);
    const moves = Math.max(FEWEST_MOVES, Math.min(MOST_MOVES, MOVES_PER_LINE * lines.length));
    const bought = lines.filter(({ count }) => count > 0).length;
    const firstHeat = HEATS[this.walks++ % HEATS.length] / Math.max(1, bought);
    let breach = trial.keepsRunsAndLots ? trial.breach() : Infinity;
    let [score, size] = [scoreOf(stage, trial.measure()), attainedOf(stage, trial.measure())];
    let [best, bestScore] = breach === 0 ? [start, score] : [null, Infinity];

    for (let move = 0; move < moves && (move % MOVES_BETWEEN_CLOCKS > 0 || !isLate()); move++) {
      this.move();
      const leeway = -Math.log(this.random()) * firstHeat * COOLING ** (move / moves);
      const possible = (breach > 0 || !trial.isOverCap) && trial.keepsRunsAndLots;
      const nextBreach = possible ? trial.breach() : Infinity;
      const nextScore = nextBreach === 0 ? scoreOf(stage, trial.measure()) : Infinity;
      if (breach > 0 ? nextBreach > breach + leeway : nextScore > score + leeway * size) {
        this.undo();
        continue;
      }
      [breach, score] = [nextBreach, nextScore];
      if (score < bestScore) [best, bestScore, size] = [trial.insertions, score, attainedOf(stage, trial.measure())];
    }
    return best;
  }

  /** Takes insertions from up to three lines, and spends about what they cost on up to three others. */
  private move(): void {
    const { trial } = this;
    this.changed.length = this.counts.length = 0;
    const spent = trial.spend;
    if (this.axes.length > 0 && this.random() < SWAPS) this.swap();
    for (let takes = this.howMany(); takes > 0; takes--) {
      const from = this.pick(true);
      const [spare, kind] = [from.count - from.least, this.random()];
      this.change(from, -(kind < 0.35 ? 1 : kind < 0.6 ? spare : this.upTo(spare)));
    }
    const toSpend = trial.stage.kind !== 'cost' && this.random() < 0.6 ? trial.cap : spent;
    for (let gives = this.howMany(); gives > 0; gives--) {
      const to = this.pick(false);
      const affordable = to.cost > 0 ? Math.floor((toSpend - trial.spend) / to.cost) : to.count + 1;
      const kind = this.random();
      if (gives > 1 || kind < 0.2) this.change(to, this.upTo(Math.max(1, affordable)));
      else this.change(to, kind < 0.3 ? affordable + 1 : affordable);
    }
  }

  /** Two periods or two segments exchange a product's money. S-shaped curves punish every step on the way there. */
  private swap(): void {
    const { axis, members } = this.axes[Math.floor(this.random() * this.axes.length)];
    const [from, to] = [this.pick(true), this.pick(false)];
    if (from.ids[axis] === to.ids[axis]) return;
    const others = members.get(to.ids[axis])!;
    const [oneMedium, byMoney] = [this.random() < 0.4, this.random() < 0.5];
    for (const [key, line] of members.get(from.ids[axis])!) {
      const other = others.get(key);
      if (!other || line.ids[PRODUCT] !== from.ids[PRODUCT]) continue;
      if (oneMedium && line.ids[MEDIUM] !== from.ids[MEDIUM]) continue;
      const rate = byMoney && line.cost * other.cost > 0 ? line.cost / other.cost : 1;
      const [given, taken] = [Math.round(line.count * rate), Math.round(other.count / rate)];
      this.change(line, taken - line.count);
      this.change(other, given - other.count);
    }
  }

  private howMany(): number {
    const kind = this.random();
    return kind < 0.08 ? 0 : kind < 0.7 ? 1 : kind < 0.92 ? 2 : 3;
  }

  /** A line that has something to give up, or one that has room, if any does. */
  private pick(toLower: boolean): FreeLine {
    const { lines } = this.trial;
    for (let tries = lines.length; ; tries--) {
      const line = lines[Math.floor(this.random() * lines.length)];
      if (tries <= 0 || (toLower ? line.count > line.least : line.count < line.most)) return line;
    }
  }

  private change(line: FreeLine, by: number): void {
    this.changed.push(line);
    this.counts.push(line.count);
    this.trial.set(line, Math.max(line.least, Math.min(line.most, line.count + by)));
  }

  private undo(): void {
    while (this.changed.length > 0) this.trial.set(this.changed.pop()!, this.counts.pop()!);
  }

  /** A whole number from 1 to `most`, as likely to be in the tens as in the thousands. */
  private upTo(most: number): number {
    return Math.floor((most + 1) ** this.random());
  }

  /** Above 0 and below 1, by Marsaglia's xorshift. */
  private random(): number {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    this.seed ^= this.seed << 5;
    return (this.seed >>> 0) / 2 ** 32;
  }
}
