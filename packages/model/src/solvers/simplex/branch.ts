import { copyRanges } from '../../milp/restrict.js';
import { breathe } from '../breathe.js';
import type { Search } from '../search.js';
import { Diver } from './dive.js';
import { BoundQueue } from './queue.js';
import { Rounding } from './rounding.js';

/** The part of its parent in which one column has these bounds. The root is null. */
interface Node {
  parent: Node | null;
  column: number;
  lower: number;
  upper: number;
  bound: number;
}

const MOST_NODES = 1_000_000;
/** Dives may take this share of the work. */
const DIVING_SHARE = 0.25;
const FIRST_DIVES = 4;
const WORK_FOR_A_FIRST_POINT = 2e8;

/** Branch and bound, lowest bound first, with dives for good points. It gives up after `mostWork` of the simplex method. */
export function branchAndBound(search: Search, mostWork: number): void {
  const steps = branching(search, mostWork);
  while (!steps.next().done);
}

/** The same search, for when it may be long enough to be stopped or watched. */
export async function branchAndBreathe(search: Search, mostWork: number): Promise<void> {
  const steps = branching(search, mostWork);
  while (!steps.next().done) await breathe(search.options);
}

function* branching(search: Search, mostWork: number): Generator<void> {
  const rounding = new Rounding(search);
  const { simplex } = rounding;
  const root = search.milp.columns;
  const wanted = copyRanges(root);
  const queue = new BoundQueue<Node>();
  /** The lowest bounds of the nodes that were closed, and of those that had to be left undecided. */
  let closed = Infinity;
  let undecided = Infinity;
  let divingWork = 0;
  let nodes = 0;
  let diver: Diver | undefined;

  const enter = (node: Node | null): void => {
    wanted.lower.set(root.lower);
    wanted.upper.set(root.upper);
    for (let step = node; step; step = step.parent) {
      wanted.lower[step.column] = Math.max(wanted.lower[step.column], step.lower);
      wanted.upper[step.column] = Math.min(wanted.upper[step.column], step.upper);
      simplex.work += 4;
    }
    for (let c = 0; c < root.integer.length; c++) {
      const changed = simplex.lower[c] !== wanted.lower[c] || simplex.upper[c] !== wanted.upper[c];
      if (changed && root.integer[c]) simplex.restrict(c, wanted.lower[c], wanted.upper[c]);
    }
    simplex.work += root.integer.length;
  };

  const visit = (node: Node | null): void => {
    enter(node);
    const status = rounding.solve();
    if (status === 'infeasible') return;
    if (status === 'failed') {
      undecided = Math.min(undecided, node?.bound ?? -Infinity);
      return;
    }
    if (!node) rounding.weighColumns();
    const bound = rounding.objective;
    const column = status === 'cutoff' ? 'whole' : rounding.nextFractional();
    if (column === 'whole') closed = Math.min(closed, bound);
    else if (column === 'rejected') undecided = Math.min(undecided, bound);
    else {
      const floor = rounding.floorOf(column);
      queue.push({ parent: node, column, lower: -Infinity, upper: floor, bound: rounding.coarseObjective });
      queue.push({ parent: node, column, lower: floor + 1, upper: Infinity, bound: rounding.coarseObjective });
      diver ??= new Diver(rounding);
      if (diver.dives >= FIRST_DIVES && divingWork > DIVING_SHARE * simplex.work) return;
      const before = simplex.work;
      diver.dive(simplex.work + Math.max(10 * mostWork, search.objective === Infinity ? WORK_FOR_A_FIRST_POINT : 0));
      divingWork += simplex.work - before;
    }
  };

  search.method = 'core';
  visit(null);
  while (Math.max(queue.lowest, search.bound) < search.cutoff && ++nodes < MOST_NODES) {
    if (simplex.work > mostWork && nodes > FIRST_DIVES) break;
    if (nodes % 16 === 0) {
      yield;
      if (search.finished) break;
    }
    visit(queue.pop());
  }
  const open = Math.min(queue.lowest, undecided);
  if (open >= search.cutoff) search.conclude(Math.min(open, closed));
  else search.raise(Math.min(open, closed));
}
