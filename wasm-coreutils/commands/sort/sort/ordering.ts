// The whole order of lines: the keys, and what happens to lines whose keys are equal.

import { Char, code, isDigit } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer, compareBytes, decimal } from '../../../lib/bytes.ts';
import { die } from '../../../lib/errors.ts';
import { chooseValue, Options } from '../../../lib/options.ts';
import { quote } from '../../../lib/quote.ts';
import { parseSize } from '../../../lib/sizes.ts';
import { addKey } from './encoding.ts';
import { BLANK_SEPARATED, Flag, Key, KeyParser, LETTERS } from './key.ts';

/** A line of a stream, with its encoded keys. */
export class KeyedLine {
  readonly text: ByteBuffer = new ByteBuffer();
  readonly key: ByteBuffer = new ByteBuffer();
}

function compareBuffers(a: ByteBuffer, b: ByteBuffer): i32 {
  return compareBytes(a.start, a.length, b.start, b.length);
}

function readSeparator(options: Options): i32 {
  const texts = options.values('-t');
  let separator = BLANK_SEPARATED;
  for (let index = 0; index < texts.length; index++) {
    const text = texts[index] == '\\0' ? '\0' : texts[index];
    if (text == '') die('empty tab');
    if (text.length > 1) die('multi-character tab ' + quote(text));
    if (index > 0 && separator != byteAt(text, 0)) die('incompatible tabs');
    separator = byteAt(text, 0);
  }
  return separator;
}

function readGlobalFlags(options: Options): i32 {
  let flags = options.has('-b') ? Flag.BlanksAtEnd : 0;
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    let letter = option.name.substring(1);
    if (option.name == '--sort') {
      letter = 'ghMnRV'.charAt(
        chooseValue(option.value, '--sort', 'general-numeric human-numeric month numeric random version'),
      );
    }
    if (LETTERS.includes(letter)) flags |= 1 << LETTERS.indexOf(letter);
  }
  return flags;
}

export class Ordering {
  /** Empty if lines are simply compared as bytes. */
  readonly keys: Key[] = [];
  readonly isReversed: bool;
  readonly isUnique: bool;
  /** Whether lines with equal keys are compared as bytes. If not, they keep their order. */
  readonly breaksTies: bool;
  readonly delimiter: i32;
  isRandom: bool = false;

  constructor(options: Options) {
    this.isReversed = options.has('-r');
    this.isUnique = options.has('-u');
    this.breaksTies = !options.has('-s -u');
    this.delimiter = options.has('-z') ? Char.Nul : Char.Newline;
    const flags = readGlobalFlags(options);
    const separator = readSeparator(options);
    const texts = options.values('-k');
    if (texts.length == 0 && flags & ~Flag.Reverse) texts.push('1');
    for (let index = 0; index < texts.length; index++) {
      const key = new KeyParser(texts[index]).parse();
      if (key.flags == 0) key.flags = flags;
      key.separator = separator;
      key.checkFlags();
      if (key.has(Flag.Random)) this.isRandom = true;
      this.keys.push(key);
    }
  }

  addKeys(target: ByteBuffer, start: usize, end: usize): void {
    for (let index = 0; index < this.keys.length; index++) addKey(target, this.keys[index], start, end);
  }

  fill(line: KeyedLine, start: usize, end: usize): void {
    line.text.length = line.key.length = 0;
    line.text.range(start, end);
    this.addKeys(line.key, start, end);
  }

  compare(a: KeyedLine, b: KeyedLine): i32 {
    const order = compareBuffers(a.key, b.key);
    if (order != 0 || (this.keys.length > 0 && !this.breaksTies)) return order;
    return this.isReversed ? compareBuffers(b.text, a.text) : compareBuffers(a.text, b.text);
  }
}

/** Rewrites a position of the old syntax, which counts from 0, as one of -k. Empty if `word` is none. */
function modernPosition(word: string, sign: i32): string {
  if (byteAt(word, 0) != sign || !isDigit(byteAt(word, 1))) return '';
  let end = 1;
  while (isDigit(byteAt(word, end)) || byteAt(word, end) == Char.Dot) end++;
  for (let at = end; at < word.length; at++) {
    if (!LETTERS.includes(word.charAt(at))) return '';
  }
  const numbers = word.substring(1, end).split('.');
  const offset = numbers.length > 1 ? parseSize(numbers[1]) : 0;
  const isStart = sign == Char.Plus;
  const field = max(parseSize(numbers[0]) + i64(isStart || offset > 0), 1);
  return decimal(field) + '.' + decimal(offset + i64(isStart)) + word.substring(end);
}

/** Rewrites each +START [-END] as a -k option. */
export function moderniseKeys(words: string[]): string[] {
  for (let index = 0; index < words.length && words[index] != '--'; index++) {
    const start = modernPosition(words[index], Char.Plus);
    const previous = index > 0 ? words[index - 1] : '';
    if (start == '' || (previous.startsWith('-') && byteAt(previous, previous.length - 1) == code('o')))
      continue;
    const end = index + 1 < words.length ? modernPosition(words[index + 1], Char.Minus) : '';
    words[index] = '-k' + start + (end != '' ? ',' + end : '');
    if (end != '') words.splice(index + 1, 1);
  }
  return words;
}
