// `tidepool-sh/element`: defines `<tide-pool>` in a site that has a bundler. On a server it does nothing.
import { defineTidePool } from './element.ts';

export type { TidePoolElement } from './element.ts';
export { enhance, type EnhanceOptions } from './enhance.ts';

defineTidePool({ runtime: () => import('./runtime.ts'), terminal: () => import('./terminal.ts') });
