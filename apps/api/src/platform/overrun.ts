// The model keeps its own time limit. The server stops it only when that has plainly failed, since stopping loses the plan.

/** How long work with this time limit may run: twice the limit, and at least `overrunSeconds` past it. */
export function secondsAllowed(limitSeconds: number, overrunSeconds: number): number {
  return limitSeconds + Math.max(limitSeconds, overrunSeconds);
}

export function describeOverrun(limitSeconds: number): string {
  return `The solver was stopped because it ran far past its time limit of ${limitSeconds.toLocaleString('en')} s`;
}
