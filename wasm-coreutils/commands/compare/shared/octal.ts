import { digitValue } from '../../../lib/ascii.ts';
import { byteAt } from '../../../lib/bytes.ts';

/** The octal number that `text` starts with, or 0. */
export function octalOf(text: string): i32 {
  let value = 0;
  for (let at = 0; digitValue(byteAt(text, at)) < 8; at++) value = value * 8 + digitValue(byteAt(text, at));
  return value;
}
