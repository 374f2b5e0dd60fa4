import { useEffect, useState } from 'react';
import { useSession } from '@/lib/session';
import { toast } from '@/lib/toast';
import type { Chart } from './state/chart';
import type { Draft } from './state/draft';
import { record, redo, startHistory, undo, type History } from './state/history';
import { readEdits, writeEdits } from './state/stored-edits';

export interface Drafting {
  draft: Draft;
  /** How many stored edits fit no cell any more. */
  lost: number;
  set: (draft: Draft) => void;
  /** Each is missing while there is no step to take. */
  undo?: () => void;
  redo?: () => void;
}

/** The user's edits of a plan. The browser keeps them, and its tabs share them. */
export function useDraft(planId: string, chart: Chart, mayEdit: boolean): Drafting {
  const key = `reachplan.flowchart.${useSession().user.id}.${planId}`;
  const load = (): { history: History; lost: number } => {
    const { draft, lost } = readEdits(chart, mayEdit ? localStorage.getItem(key) : null);
    return { history: startHistory(draft), lost };
  };
  const [{ history, lost }, setState] = useState(load);
  if (history.draft.chart !== chart) setState(load());

  useEffect(() => {
    function follow(event: StorageEvent): void {
      if (event.key !== key || !mayEdit) return;
      setState((now) => ({ ...now, history: record(now.history, readEdits(chart, event.newValue).draft) }));
    }
    addEventListener('storage', follow);
    return () => removeEventListener('storage', follow);
  }, [key, chart, mayEdit]);

  function go(next: History): void {
    setState({ history: next, lost: 0 });
    const text = writeEdits(next.draft);
    localStorage.removeItem(key);
    try {
      if (text) localStorage.setItem(key, text);
    } catch {
      toast.error('The browser has no room for these edits. Keep the plan before you leave this page.');
    }
  }

  return {
    draft: history.draft,
    lost,
    set: (draft) => go(record(history, draft)),
    undo: history.past.length > 0 ? () => go(undo(history)) : undefined,
    redo: history.future.length > 0 ? () => go(redo(history)) : undefined,
  };
}
