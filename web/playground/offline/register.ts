import type { Navigation } from '../model/navigation.ts';

const QUIET_MS = 3000;

/**
 * Installs the service worker, which downloads the whole site for offline use. That waits until the sandbox
 * has started and nothing is running, so that it takes no bandwidth from the first run.
 */
export function goOfflineWhenQuiet(navigation: Navigation): void {
  if (!import.meta.env.PROD) return;
  let wasQuiet = false;
  const timer = setInterval(async () => {
    const bench = navigation.bench.value;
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
