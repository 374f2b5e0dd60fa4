/** A binary heap that gives up the entry with the lowest bound first. */
export class BoundQueue<T extends { bound: number }> {
  private readonly heap: T[] = [];

  get lowest(): number {
    return this.heap.length > 0 ? this.heap[0].bound : Infinity;
  }

  push(entry: T): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].bound > entry.bound; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = entry;
  }

  pop(): T {
    const { heap } = this;
    const top = heap[0];
    const last = heap.pop() as T;
    if (heap.length === 0) return top;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].bound < heap[child].bound) child++;
      if (heap[child].bound >= last.bound) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return top;
  }
}
