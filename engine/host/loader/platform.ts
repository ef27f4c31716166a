// One build serves browsers and Node.

interface NodeModules {
  'fs/promises': typeof import('node:fs/promises');
  worker_threads: typeof import('node:worker_threads');
}

export const isNode = typeof process === 'object' && typeof process.versions?.node === 'string';

/** The name is computed, so that bundlers for the browser leave it alone. */
export function importNode<Name extends keyof NodeModules>(name: Name): Promise<NodeModules[Name]> {
  return importUrl(`node:${name}`) as Promise<NodeModules[Name]>;
}

export function importUrl(url: string): Promise<unknown> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ url);
}
