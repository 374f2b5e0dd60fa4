import type { Progress } from '@reachplan/model';
import type { Actor } from '../../access/actor.js';
import type { Caller } from '../../request/context.js';
import type { Db } from '../database/db.js';

/** A task's first argument. Each thread has its own connections. */
export interface TaskTools {
  db: Db;
  report(progress: Progress): void;
}

/** Lets a use case run in a thread, on behalf of the actor who asked. */
export function asTask<Input, Output>(
  useCase: (caller: Caller & TaskTools, input: Input) => Promise<Output>,
): (tools: TaskTools, request: { actor: Actor; input: Input }) => Promise<Output> {
  return (tools, { actor, input }) => useCase({ ...tools, actor }, input);
}
