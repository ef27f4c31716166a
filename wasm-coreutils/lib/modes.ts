// File modes as people write and read them: `u+x`, `644`, `-rw-r--r--`.

import { Char, code, isDigit } from './ascii.ts';
import { byteAt } from './bytes.ts';
import { FileType } from './stat.ts';

const ALL_BITS = 0o7777;
const SET_ID_BITS = 0o6000;

function octalMode(text: string): i32 {
  let mode = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = byteAt(text, at) - Char.Zero;
    mode = mode * 8 + digit;
    if (<u32>digit > 7 || mode > ALL_BITS) return -1;
  }
  return mode;
}

/** The bits of u, g, o or a; otherwise 0. */
function bitsOfClass(letter: i32): i32 {
  if (letter == code('u')) return 0o4700;
  if (letter == code('g')) return 0o2070;
  if (letter == code('o')) return 0o1007;
  return letter == code('a') ? ALL_BITS : 0;
}

/** The bits that the letters after an operator stand for, in every class; or -1. */
function bitsOfLetters(letters: string, mode: i32, isDirectory: bool): i32 {
  const source = letters.length == 1 ? 'ogu'.indexOf(letters) : -1;
  if (source >= 0) return ((mode >> (3 * source)) & 7) * 0o111;
  let bits = 0;
  for (let at = 0; at < letters.length; at++) {
    const letter = byteAt(letters, at);
    if (letter == code('r')) bits |= 0o444;
    else if (letter == code('w')) bits |= 0o222;
    else if (letter == code('x')) bits |= 0o111;
    else if (letter == code('X')) bits |= isDirectory || (mode & 0o111) != 0 ? 0o111 : 0;
    else if (letter == code('s')) bits |= SET_ID_BITS;
    else if (letter == code('t')) bits |= 0o1000;
    else return -1;
  }
  return bits;
}

function isOperator(byte: i32): bool {
  return byte == Char.Plus || byte == Char.Minus || byte == Char.Equals;
}

function applyClause(clause: string, mode: i32, isDirectory: bool, umask: i32): i32 {
  let at = 0;
  let classes = 0;
  while (bitsOfClass(byteAt(clause, at)) != 0) classes |= bitsOfClass(byteAt(clause, at++));
  do {
    const operator = byteAt(clause, at++);
    const start = at;
    while (at < clause.length && !isOperator(byteAt(clause, at))) at++;
    const letters = clause.substring(start, at);
    const isOctal = classes == 0 && isDigit(byteAt(letters, 0));
    let bits = isOctal ? octalMode(letters) : bitsOfLetters(letters, mode, isDirectory);
    if (bits < 0 || !isOperator(operator)) return -1;
    if (!isOctal) bits &= classes != 0 ? classes : ~umask;
    // A folder keeps its set-id bits unless they are named.
    const kept = isDirectory && !isOctal ? SET_ID_BITS : 0;
    if (operator == Char.Equals) mode &= (classes != 0 ? ~classes : 0) | kept;
    mode = operator == Char.Minus ? mode & ~bits : mode | bits;
  } while (at < clause.length);
  return mode;
}

/** The permissions after `change`, written as for chmod; or -1 if it is not a valid mode. */
export function applyMode(change: string, mode: i32, isDirectory: bool, umask: i32): i32 {
  mode &= ALL_BITS;
  if (isDigit(byteAt(change, 0))) {
    return octalMode(change) | (isDirectory && change.length < 5 ? mode & SET_ID_BITS : 0);
  }
  const clauses = (change + ',').split(',');
  for (let index = 0; index < clauses.length - 1 && mode >= 0; index++) {
    mode = applyClause(clauses[index], mode, isDirectory, umask);
  }
  return mode;
}

/** The letter for a type at the start of `ls -l`. */
export function typeLetter(type: FileType): string {
  return '?pc?d?b?-?l?s???'.charAt(type >> 12);
}

/** Such as `drwxr-xr-x`. */
export function modeText(mode: i32): string {
  let text = typeLetter(mode & 0o170000);
  for (let shift = 6; shift >= 0; shift -= 3) {
    const bits = mode >> shift;
    const isSpecial = (mode & (0o1000 << (shift / 3))) != 0;
    const executeLetters = !isSpecial ? '-x' : shift == 0 ? 'Tt' : 'Ss';
    text += (bits & 4 ? 'r' : '-') + (bits & 2 ? 'w' : '-') + executeLetters.charAt(bits & 1);
  }
  return text;
}
