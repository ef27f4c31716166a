// Shell patterns, matched as fnmatch does with no flags: `*` and `?` also take slashes and leading dots.

import { addressOf } from './bytes.ts';
import { changeCase, classNamed, classesOf, foldCase } from './regex/characters.ts';
import { END, Scanner } from './regex/scanner.ts';
import { isUtf8Locale } from './utf8.ts';

enum Bracket {
  Accepts,
  Rejects,
  Unclosed,
}

function scan(text: string): Scanner {
  const start = addressOf(text);
  return new Scanner(start, start + text.length, isUtf8Locale());
}

function takeChar(pattern: Scanner): i32 {
  pattern.take('\\');
  return pattern.next();
}

/** Takes the rest of a bracket expression. `other` is `char` in its other case, or `char` again. */
function takeBracket(pattern: Scanner, char: i32, other: i32): Bracket {
  const isNegated = pattern.take('!') || pattern.take('^');
  let found = false;
  do {
    if (pattern.take('[:')) {
      const name = pattern.takeUntil(':]');
      if (name === null) return Bracket.Unclosed;
      if (classesOf(char, isUtf8Locale()) & classNamed(name)) found = true;
      continue;
    }
    const first = takeChar(pattern);
    const last = !pattern.sees('-]') && pattern.take('-') ? takeChar(pattern) : first;
    if (last == END) return Bracket.Unclosed;
    if ((char >= first && char <= last) || (other >= first && other <= last)) found = true;
  } while (!pattern.take(']'));
  return found != isNegated ? Bracket.Accepts : Bracket.Rejects;
}

/** Takes one item other than `*`, and tells whether it accepts `char`. */
function takeItem(pattern: Scanner, char: i32, ignoreCase: bool): bool {
  if (pattern.take('?')) return true;
  let other = ignoreCase ? foldCase(char, isUtf8Locale()) : char;
  if (ignoreCase && other == char) other = changeCase(char, true, isUtf8Locale());
  const start = pattern.at;
  if (pattern.take('[')) {
    const verdict = takeBracket(pattern, char, other);
    if (verdict != Bracket.Unclosed) return verdict == Bracket.Accepts;
    pattern.at = start;
  }
  const wanted = takeChar(pattern);
  return wanted == char || wanted == other;
}

export function fnmatch(glob: string, name: string, ignoreCase: bool = false): bool {
  const pattern = scan(glob);
  const text = scan(name);
  // Only the latest star ever needs to take more, so the time is at worst the product of the lengths.
  let afterStar: usize = 0;
  let starEnd: usize = 0;
  while (true) {
    if (pattern.take('*')) {
      afterStar = pattern.at;
      starEnd = text.at;
    } else if (text.isDone) return pattern.isDone;
    else if (!takeItem(pattern, text.next(), ignoreCase)) {
      if (afterStar == 0) return false;
      pattern.at = afterStar;
      text.at = starEnd;
      text.next();
      starEnd = text.at;
    }
  }
}
