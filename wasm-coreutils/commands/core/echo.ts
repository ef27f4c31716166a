import { Char, code, controlFor, digitValue } from '../../lib/ascii.ts';
import { byteAt } from '../../lib/bytes.ts';
import { answerStandardOption } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { args, getenv } from '../../lib/process.ts';

const HELP = `Usage: echo [OPTION]... [STRING]...
Print the STRINGs, separated by spaces, and a newline.

  -n  leave out the newline
  -e  read the escapes \\\\ \\a \\b \\e \\f \\n \\r \\t \\v, \\0NNN (octal), \\xHH and \\c (stop here)
  -E  read no escapes (the default)
`;

function isOptionWord(word: string): bool {
  if (word.length < 2 || byteAt(word, 0) != Char.Minus) return false;
  for (let at = 1; at < word.length; at++) {
    if (!'neE'.includes(word.charAt(at))) return false;
  }
  return true;
}

/** Prints the byte that up to `most` digits at `at` spell, and returns where they end. */
function printNumbered(word: string, at: i32, base: i32, most: i32): i32 {
  let byte = 0;
  for (; most > 0 && digitValue(byteAt(word, at)) < base; most--)
    byte = byte * base + digitValue(byteAt(word, at++));
  stdout.byte(byte);
  return at;
}

/** Returns false after \c. */
function printUnescaped(word: string): bool {
  for (let at = 0; at < word.length;) {
    const byte = byteAt(word, at++);
    const letter = byte == Char.Backslash ? byteAt(word, at) : -1;
    if (letter == code('c')) return false;
    if (letter == code('x') && digitValue(byteAt(word, at + 1)) < 16) {
      at = printNumbered(word, at + 1, 16, 2);
    } else if (digitValue(letter) < 8) {
      at = printNumbered(word, at, 8, letter == Char.Zero ? 4 : 3);
    } else {
      const meant =
        letter == code('e') ? Char.Escape : letter == Char.Backslash ? letter : controlFor(letter);
      stdout.byte(meant >= 0 ? meant : byte);
      if (meant >= 0) at++;
    }
  }
  return true;
}

export function main(): i32 {
  const isPosix = getenv('POSIXLY_CORRECT') !== null;
  const takesOptions = !isPosix || (args.length > 0 && args[0] == '-n');
  if (takesOptions && args.length == 1) answerStandardOption(args[0], HELP);
  let letters = '';
  while (takesOptions && args.length > 0 && isOptionWord(args[0])) letters += args.shift();
  const escapes = isPosix || letters.lastIndexOf('e') > letters.lastIndexOf('E');
  for (let index = 0; index < args.length; index++) {
    if (index > 0) stdout.byte(Char.Space);
    if (!escapes) stdout.text(args[index]);
    else if (!printUnescaped(args[index])) return 0;
  }
  if (!letters.includes('n')) stdout.byte(Char.Newline);
  return 0;
}
