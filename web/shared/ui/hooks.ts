import { useCallback, useState, useSyncExternalStore } from 'react';
import type { Store } from './store.ts';

export function useStore<T>(store: Store<T>): T {
  return useSyncExternalStore(store.watch, () => store.value);
}

export const NARROW = '(max-width: 760px)';
export const TOUCH = '(pointer: coarse)';

export function useMedia(query: string): boolean {
  const subscribe = useCallback(
    (listener: () => void) => {
      const list = matchMedia(query);
      list.addEventListener('change', listener);
      return () => list.removeEventListener('change', listener);
    },
    [query],
  );
  return useSyncExternalStore(subscribe, () => matchMedia(query).matches);
}

/** State that this browser remembers, where it can. */
export function usePreference<T>(name: string, initial: T): [T, (value: T) => void] {
  const key = `tidepool.${name}`;
  const [chosen, setChosen] = useState<ReadonlyMap<string, T>>(new Map());
  const choose = (value: T): void => {
    setChosen(new Map(chosen).set(key, value));
    try {
      localStorage.setItem(key, JSON.stringify(value));
    } catch {
      // Storage is blocked, so the choice lasts as long as the page.
    }
  };
  return [chosen.get(key) ?? readPreference(key, initial), choose];
}

function readPreference<T>(key: string, initial: T): T {
  try {
    const saved: unknown = JSON.parse(localStorage.getItem(key) ?? 'null');
    return typeof saved === typeof initial ? (saved as T) : initial;
  } catch {
    return initial;
  }
}
