import type { Store } from '../ui/store.ts';
import type { Workbench } from '../workbench/model/workbench.ts';

const QUIET_MS = 3000;

/**
 * Installs the service worker, which downloads the whole site for offline use. That waits until the sandbox
 * has started and nothing is running, so that it takes no bandwidth from the first run.
 */
export function goOfflineWhenQuiet(open: Store<Workbench | undefined>): void {
  if (!import.meta.env.PROD) return;
  let wasQuiet = false;
  const timer = setInterval(async () => {
    const bench = open.value;
    const isQuiet = bench?.engine.started.value !== undefined && bench.runner.state.value.phase !== 'running';
    const isTime = wasQuiet && isQuiet;
    wasQuiet = isQuiet;
    if (!isTime) return;
    clearInterval(timer);
    try {
      await navigator.serviceWorker.register('service-worker.js');
    } catch {
      // Service workers are blocked or missing. The page works as before, only not offline.
    }
  }, QUIET_MS);
}
