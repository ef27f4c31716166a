// Line ranges as diffs write them. `start` counts from 0.
import { decimal } from '../../../lib/bytes.ts';

/** `first,last`. An empty range is the line before it. */
export function lineRange(start: i32, count: i32, separator: string = ','): string {
  return count > 1 ? decimal(start + 1) + separator + decimal(start + count) : decimal(start + count);
}

/** `first,count`, for a unified diff. */
export function countedRange(start: i32, count: i32): string {
  if (count == 1) return decimal(start + 1);
  return decimal(count == 0 ? start : start + 1) + ',' + decimal(count);
}
