import { useEffect, type ComponentType, type ReactElement } from 'react';
import { notify, withProgress } from './notices.ts';
import { Store } from './store.ts';
import { useStore } from './hooks.ts';

/** Loads a part of the page. If that fails, it says so and gives undefined. */
export async function loadPart<T>(name: string, load: () => Promise<T>): Promise<T | undefined> {
  try {
    return await withProgress(`Loading ${name}`, load());
  } catch {
    // A browser may remember that a module failed, so only a reload is sure to ask for it again.
    const action = { label: 'Reload', perform: () => location.reload() };
    const text = `Could not download ${name}. Check the connection, then reload.`;
    notify({ topic: 'failure', tone: 'error', text, action });
    return undefined;
  }
}

/** A component that is downloaded when first shown. Unlike with React's `lazy`, a failure is not for ever. */
export function onDemand<Props extends object>(
  name: string,
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  const loaded = new Store<ComponentType<Props> | undefined>(undefined);

  return function OnDemand(props: Props): ReactElement | null {
    const Component = useStore(loaded);
    useEffect(() => {
      if (!loaded.value) void loadPart(name, load).then((component) => loaded.set(component));
    }, []);
    return Component ? <Component {...props} /> : null;
  };
}
