// `test` and `[`. Up to four arguments are read by their count, as POSIX lays down, and more by a grammar.
import { MAX_NESTING } from '../../../syntax/diagnostic.ts';
import { COMPARISONS, testBinary, testUnary } from '../exec/predicates.ts';
import { BuiltinError } from '../state/errors.ts';
import { parseDecimal, type Integer } from '../state/integer.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import { BINARY_TEST, UNARY_TEST } from '../syntax/names.ts';

function fail(message: string): never {
  throw new BuiltinError(message, 2);
}

function integerOf(text: string): Integer {
  return parseDecimal(text) ?? fail(`${text}: integer expression expected`);
}

function binary(shell: Shell, left: string, operator: string, right: string): boolean {
  const compare = COMPARISONS.get(operator);
  return compare ? compare(integerOf(left), integerOf(right)) : testBinary(shell, operator, left, right);
}

function byGrammar(shell: Shell, words: readonly string[]): boolean {
  let at = 0;

  function term(depth: number): boolean {
    if (depth > MAX_NESTING) fail(`nesting is deeper than the limit of ${MAX_NESTING} levels`);
    const word = words[at++] ?? fail('argument expected');
    if (word === '!') return !term(depth + 1);
    if (word === '(') {
      const value = alternatives(depth + 1);
      if (words[at] !== ')') fail(`\`)' expected${at < words.length ? `, found ${words[at]}` : ''}`);
      at++;
      return value;
    }
    if (at + 1 < words.length && BINARY_TEST.test(words[at]))
      return binary(shell, word, words[at++], words[at++]);
    if (at < words.length && UNARY_TEST.test(word)) return testUnary(shell, word, words[at++]);
    return word !== '';
  }

  /** Every operand is evaluated, whatever the earlier ones gave. */
  function joinedBy(operator: string, read: () => boolean): boolean[] {
    const values = [read()];
    while (words[at] === operator) {
      at++;
      values.push(read());
    }
    return values;
  }

  function alternatives(depth: number): boolean {
    return joinedBy('-o', () => joinedBy('-a', () => term(depth)).every(Boolean)).some(Boolean);
  }

  const value = alternatives(0);
  if (at < words.length)
    fail(words[at][0] === '-' ? `syntax error: \`${words[at]}' unexpected` : 'too many arguments');
  return value;
}

function byCount(shell: Shell, words: readonly string[]): boolean {
  const [first, second, third] = words;
  const { length } = words;
  if (length < 2) return Boolean(first);
  if (length === 3) {
    if (COMPARISONS.has(second) || BINARY_TEST.test(second)) return binary(shell, first, second, third);
    if (second === '-a') return first !== '' && third !== '';
    if (second === '-o') return first !== '' || third !== '';
  }
  if (length <= 4 && first === '!') return !byCount(shell, words.slice(1));
  if (length === 2)
    return UNARY_TEST.test(first)
      ? testUnary(shell, first, second)
      : fail(`${first}: unary operator expected`);
  if (length <= 4 && first === '(' && words[length - 1] === ')') return byCount(shell, words.slice(1, -1));
  return length === 3 ? fail(`${second}: binary operator expected`) : byGrammar(shell, words);
}

export const test: Builtin = (shell, argv) => (byCount(shell, argv.slice(1)) ? 0 : 1);

export const bracket: Builtin = (shell, argv) => {
  if (argv[argv.length - 1] !== ']') fail("missing `]'");
  return byCount(shell, argv.slice(1, -1)) ? 0 : 1;
};
