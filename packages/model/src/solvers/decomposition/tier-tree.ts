import type { Box } from './ladders.js';

export function isLeaf(box: Box): boolean {
  return box.every(([low, high]) => low === high);
}

export function leafOf(pieces: number[]): Box {
  return pieces.map((piece) => [piece, piece]);
}

/** Branch and bound over the ladders' pieces. Every bound that is found anywhere is a cut, which says something of every box. */
export class TierTree {
  private readonly cuts: { bound: number; surcharges: number[][] }[] = [];
  private readonly open: Box[];
  private readonly closed: Box[] = [];

  constructor(whole: Box) {
    this.open = [whole];
  }

  /** No solution is below this. */
  get bound(): number {
    return Math.min(...[...this.open, ...this.closed].map((box) => this.boundOf(box)));
  }

  addCut(bound: number, surcharges: number[][]): void {
    if (bound > -Infinity) this.cuts.push({ bound, surcharges });
  }

  boundOf(box: Box): number {
    let best = -Infinity;
    for (const { bound, surcharges } of this.cuts) {
      const least = box.map(([low, high], ladder) => Math.min(...surcharges[ladder].slice(low, high + 1)));
      best = Math.max(
        best,
        least.reduce((sum, each) => sum + each, bound),
      );
    }
    return best;
  }

  /** The open box with the lowest bound, if that is below the cutoff. */
  next(cutoff: number): Box | undefined {
    const [lowest] = this.open.sort((a, b) => this.boundOf(a) - this.boundOf(b) || 0);
    return this.open.length > 0 && this.boundOf(lowest) < cutoff ? lowest : undefined;
  }

  close(box: Box): void {
    this.closed.push(...this.open.splice(this.open.indexOf(box), 1));
  }

  /** Splits a box just above this piece of a ladder, or just below it if it is the last. */
  split(box: Box, ladder: number, piece: number): void {
    const [low, high] = box[ladder];
    const last = Math.min(piece, high - 1);
    this.open.splice(this.open.indexOf(box), 1, box.with(ladder, [low, last]), box.with(ladder, [last + 1, high]));
  }
}
