import type { Actor } from '../access/actor.js';
import type { TaskTools } from '../platform/threads/task.js';
import type { Caller } from './context.js';

/** The input of a use case that runs in a thread. */
export interface WithActor<Input> {
  actor: Actor;
  input: Input;
}

/** Lets a use case run in a thread, on behalf of the actor who asked. */
export function asTask<Input, Output>(
  useCase: (caller: Caller & TaskTools, input: Input) => Promise<Output>,
): (tools: TaskTools, request: WithActor<Input>) => Promise<Output> {
  return (tools, { actor, input }) => useCase({ ...tools, actor }, input);
}
