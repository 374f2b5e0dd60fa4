import { useSyncExternalStore } from 'react';
import { useSession } from '@/lib/session';
import { createStore } from '@/lib/store';

const texts = createStore<Record<string, string>>({});

/** A comment or note that is being typed. It outlives its field, and a reload, until it is set to blank. */
export function useUnsentText(place: string): [text: string, setText: (text: string) => void] {
  const key = `reachplan.unsent.${useSession().user.id}.${place}`;
  const text = useSyncExternalStore(texts.subscribe, () => texts.get()[key] ?? sessionStorage.getItem(key) ?? '');

  function setText(next: string): void {
    texts.set({ ...texts.get(), [key]: next });
    try {
      if (next === '') sessionStorage.removeItem(key);
      else sessionStorage.setItem(key, next);
    } catch {
      // With the browser's storage full, the text lasts until a reload.
    }
  }
  return [text, setText];
}
