// `tidepool-sh/react`.
export { TidePool, type TidePoolProps } from './TidePool.ts';
export { type Tidepool, useTidepool } from './use-tidepool.ts';
