import type { ReachCurve } from '../../horizon/curves.js';

/**
 * An independent source of exposures, which one total drives. It writes the shares that it exposes 0, 1, … times, and
 * how fast each of those shares flows on to the next count as the total rises.
 */
export type Exposer = (total: number, shares: Float64Array, flows: Float64Array) => void;

/** Its total is the channel's exposures for each person. */
export function channelExposer({ ceiling, shape }: ReachCurve): Exposer {
  const spread = 1 / shape;
  return (weight, shares, flows) => {
    const mean = weight / ceiling;
    let share = Math.exp(spread === 0 ? -mean : -shape * Math.log1p(mean * spread));
    for (let n = 0; n < shares.length; n++) {
      shares[n] = ceiling * share;
      flows[n] = (share * (1 + n * spread)) / (1 + mean * spread);
      share = (flows[n] * mean) / (n + 1);
    }
    shares[0] += 1 - ceiling;
  };
}

/** Its total counts insertions that have the same chance. Half an insertion is one with half the chance. */
export function insertionExposer(chance: number): Exposer {
  const logMissed = Math.log1p(-chance);
  return (count, shares, flows) => {
    const whole = Math.floor(count);
    let ways = 1;
    for (let n = 0; n < shares.length; n++) {
      const share = n < whole ? ways * Math.exp((whole - n) * logMissed) : n === whole ? ways : 0;
      flows[n] = chance * share;
      shares[n] = share + (count - whole) * ((n > 0 ? flows[n - 1] : 0) - flows[n]);
      ways *= ((whole - n) * chance) / (n + 1);
    }
  };
}

/**
 * What one insertion adds to each total of a pool of small chances. The totals are the coefficients of the log of the
 * generating function, without their signs, so they add up over any number of lines.
 */
export function poolTerms(chance: number, frequency: number): number[] {
  return Array.from({ length: frequency }, (_, n) => (n === 0 ? -Math.log1p(-chance) : (chance / (1 - chance)) ** n));
}

function convolve(first: Float64Array, second: Float64Array, into: Float64Array): void {
  for (let total = 0; total < into.length; total++) {
    let sum = 0;
    for (let n = 0; n <= total; n++) sum += first[n] * second[total - n];
    into[total] = sum;
  }
}

/** The share that is exposed `frequency` times or more. Its totals are one for each exposer, and then any of a pool. */
export class FrequencyCurve {
  private readonly shares: Float64Array[];
  private readonly flows: Float64Array[];
  /** The distribution from the pool and the exposers before each position, and from the exposers at it and after. */
  private readonly before: Float64Array[];
  private readonly after: Float64Array[];
  private readonly others: Float64Array;

  constructor(
    private readonly exposers: Exposer[],
    private readonly frequency: number,
    private readonly pooled: boolean,
  ) {
    const arrays = () => Array.from({ length: exposers.length + 1 }, () => new Float64Array(frequency));
    [this.shares, this.flows, this.before, this.after] = [arrays(), arrays(), arrays(), arrays()];
    this.others = new Float64Array(frequency);
    this.before[0][0] = this.after[exposers.length][0] = 1;
  }

  at(totals: Float64Array, gradient?: Float64Array): number {
    const { exposers, frequency, shares, flows, before } = this;
    if (this.pooled) this.expandPool(totals);
    for (let index = 0; index < exposers.length; index++) {
      exposers[index](Math.max(0, totals[index]), shares[index], flows[index]);
      convolve(before[index], shares[index], before[index + 1]);
    }
    let reached = 1;
    for (let n = 0; n < frequency; n++) reached -= before[exposers.length][n];
    if (gradient) this.differentiate(gradient);
    return Math.max(0, reached);
  }

  /** Turns the log of the pool's generating function back into its shares. */
  private expandPool(totals: Float64Array): void {
    const first = this.exposers.length;
    const pool = this.before[0];
    pool[0] = Math.exp(-totals[first]);
    for (let n = 1; n < pool.length; n++) {
      let sum = 0;
      for (let power = 1; power <= n; power++) sum += (power % 2 ? 1 : -1) * totals[first + power] * pool[n - power];
      pool[n] = sum / n;
    }
  }

  /** The share rises as people who are one exposure short get one more. */
  private differentiate(gradient: Float64Array): void {
    const { exposers, frequency, shares, flows, before, after, others } = this;
    for (let index = exposers.length - 1; index >= 0; index--) {
      convolve(before[index], after[index + 1], others);
      let slope = 0;
      for (let n = 0; n < frequency; n++) slope += flows[index][n] * others[frequency - 1 - n];
      gradient[index] = slope;
      if (index > 0) convolve(shares[index], after[index + 1], after[index]);
    }
    if (!this.pooled) return;
    for (let power = frequency - 1, fewer = 0; power >= 0; power--) {
      fewer += before[exposers.length][frequency - 1 - power];
      gradient[exposers.length + power] = power === 0 ? fewer : ((power % 2 ? -1 : 1) * fewer) / power;
    }
  }
}
