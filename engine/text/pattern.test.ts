import { expect, test } from 'vitest';
import { compilePattern, escapePattern } from './pattern.ts';
import { compileExtended } from './posix-regex.ts';

test.each([
  ['*.t?t', 'a.txt', true],
  ['[!a-c]*', 'bat', false],
  ['[]x]', ']', true],
  ['[[:digit:]_]?', '_😀', true],
  ['a\\*', 'ab', false],
  ['[a', '[a', true],
  ['a*a', 'a', false],
  ['+(ab|c)d', 'abcabd', true],
  ['!(*.c)', 'x.c', false],
  ['?(a)@(b|)', '', true],
])('%s against %s is %s', (pattern, text, matches) => {
  expect(compilePattern(pattern, { extglob: true }).test(text)).toBe(matches);
});

test('prefixes and suffixes come longest or shortest', () => {
  const prefix = compilePattern('*/');
  const suffix = compilePattern('/?*');
  expect([prefix.matchPrefix('a/b/c', false), prefix.matchPrefix('a/b/c', true)]).toEqual([2, 4]);
  expect([suffix.matchSuffix('a/b/c', false), suffix.matchSuffix('a/b/c', true)]).toEqual([3, 1]);
});

test('patterns that make a backtracking matcher explode get an answer', () => {
  const text = 'a'.repeat(200);
  expect(compilePattern(`${'*a'.repeat(40)}*b`).test(text)).toBe(false);
  expect(compilePattern('*(*(a)|aa)b', { extglob: true }).test(text)).toBe(false);
});

test('escaped text matches only itself', () => {
  const pattern = compilePattern(escapePattern('[a]*@(b)'), { extglob: true });
  expect([pattern.test('[a]*@(b)'), pattern.test('ab')]).toEqual([true, false]);
});

test('a regex takes its longest alternative', () => {
  expect([...compileExtended('(a|ab)(x?)').exec('cabd')]).toEqual(['ab', 'ab', '']);
});

test('a faulty regex says why', () => {
  expect(() => compileExtended('(a')).toThrow('Unmatched (');
  expect(() => compileExtended('*a')).toThrow('Invalid preceding');
});
