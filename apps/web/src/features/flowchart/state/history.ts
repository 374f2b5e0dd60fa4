import type { Draft } from './draft';

const MOST_STEPS = 200;

export interface History {
  past: readonly Draft[];
  draft: Draft;
  future: readonly Draft[];
}

export function startHistory(draft: Draft): History {
  return { past: [], draft, future: [] };
}

export function record(history: History, draft: Draft): History {
  if (draft === history.draft) return history;
  return { past: [...history.past, history.draft].slice(-MOST_STEPS), draft, future: [] };
}

export function undo(history: History): History {
  const { past, draft, future } = history;
  return past.length > 0
    ? { past: past.slice(0, -1), draft: past[past.length - 1], future: [draft, ...future] }
    : history;
}

export function redo(history: History): History {
  const { past, draft, future } = history;
  return future.length > 0 ? { past: [...past, draft], draft: future[0], future: future.slice(1) } : history;
}
