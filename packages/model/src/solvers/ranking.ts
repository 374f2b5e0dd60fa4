/**
 * Items in ascending order of a key, sorted only as far as they are asked for. Finding one position takes linear time,
 * and its neighbours are then nearly free.
 */
export class Ranking {
  /** By position. Before a position is settled, its item is only known to lie between the settled ones around it. */
  readonly items: Int32Array;
  readonly keys: Float64Array;
  count = 0;
  /** The total size of the items before the position that `fill` returned. */
  filled = 0;

  private readonly settled: Uint8Array;
  private equalFrom = 0;
  private equalTo = 0;

  constructor(room: number) {
    this.items = new Int32Array(room);
    this.keys = new Float64Array(room);
    this.settled = new Uint8Array(room);
  }

  add(item: number, key: number): void {
    this.items[this.count] = item;
    this.keys[this.count] = key;
    this.settled[this.count++] = 0;
  }

  at(position: number): number {
    const { settled } = this;
    if (!settled[position]) {
      let from = position;
      let to = position + 1;
      while (from > 0 && !settled[from - 1]) from--;
      while (to < this.count && !settled[to]) to++;
      while (!settled[position]) {
        this.split(from, to);
        if (position < this.equalFrom) to = this.equalFrom;
        else from = this.equalTo;
      }
    }
    return this.items[position];
  }

  /** Takes items in order, and returns the position of the first that does not fit, or `count`. Call it before `at`. */
  fill(size: Float64Array, capacity: number): number {
    const { items } = this;
    let from = 0;
    let to = this.count;
    this.filled = 0;
    while (from < to) {
      this.split(from, to);
      let filled = this.filled;
      for (let i = from; i < this.equalFrom; i++) filled += size[items[i]];
      if (filled > capacity) {
        to = this.equalFrom;
        continue;
      }
      for (from = this.equalFrom; from < this.equalTo; from++) {
        this.filled = filled;
        filled += size[items[from]];
        if (filled > capacity) return from;
      }
      this.filled = filled;
    }
    return from;
  }

  /** One step of a three-way quicksort, which settles every item whose key equals the pivot. */
  private split(from: number, to: number): void {
    const { items, keys } = this;
    const length = to - from;
    const a = keys[from + (length >> 2)];
    const b = keys[from + (length >> 1)];
    const c = keys[to - 1 - (length >> 3)];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    for (let i = from; i < to;) {
      const key = keys[i];
      const item = items[i];
      const target = key < pivot ? from++ : key > pivot ? --to : i;
      keys[i] = keys[target];
      items[i] = items[target];
      keys[target] = key;
      items[target] = item;
      if (!(key > pivot)) i++;
    }
    for (let i = from; i < to; i++) this.settled[i] = 1;
    this.equalFrom = from;
    this.equalTo = to;
  }
}
