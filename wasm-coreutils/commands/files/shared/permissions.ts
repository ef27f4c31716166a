import { Char } from '../../../lib/ascii.ts';
import { modeText } from '../../../lib/modes.ts';

/** Such as `0644`. */
export function permissionDigits(mode: i32): string {
  let digits = '';
  for (let shift = 9; shift >= 0; shift -= 3)
    digits += String.fromCharCode(Char.Zero + ((mode >> shift) & 7));
  return digits;
}

/** Such as `rw-r--r--`. */
export function permissionLetters(mode: i32): string {
  return modeText(mode).substring(1);
}

export function describePermissions(mode: i32): string {
  return permissionDigits(mode) + ' (' + permissionLetters(mode) + ')';
}
