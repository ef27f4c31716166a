// The table that `gzip -l` prints, and the ratio that `-v` does.
import { strftime } from '../../text/strftime.ts';
import type { Totals } from './format.ts';

export const LIST_HEADING = '         compressed        uncompressed  ratio uncompressed_name\n';
export const DETAILS_HEADING = 'method  crc     date  time  ';

export function ratio({ plain, packed, framing }: Totals): string {
  const saved = plain === 0 ? 0 : (100 * (plain - (packed - framing))) / plain;
  return `${saved.toFixed(1).padStart(5)}%`;
}

export function listLine(totals: Totals, name: string): string {
  return `${String(totals.packed).padStart(19)} ${String(totals.plain).padStart(19)} ${ratio(totals)} ${name}\n`;
}

export function listDetails(totals: Totals, modifiedMs: number, tz: string | undefined): string {
  return `defla ${totals.crc.toString(16).padStart(8, '0')} ${strftime('%b %e %H:%M', Math.floor(modifiedMs / 1000), tz)} `;
}

/** As in GNU's, only the last file's framing is left out of the ratio. */
export function sumOf(all: readonly Totals[]): Totals {
  return all.reduce((sum, each) => ({
    ...each,
    plain: sum.plain + each.plain,
    packed: sum.packed + each.packed,
  }));
}
