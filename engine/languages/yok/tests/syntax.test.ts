import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../../../testing/fuzz.ts';
import { parseTranscript } from '../../../../testing/transcripts/format.ts';
import { Source } from '../../../syntax/span.ts';
import { language } from '../index.ts';
import { formatTokens } from '../syntax/format.ts';
import { tokenize } from '../syntax/lexer.ts';
import { parse } from '../syntax/parser.ts';

const { cases } = parseTranscript(readFileSync(new URL('programs.yok.transcript', import.meta.url), 'utf8'));
const programs = cases.flatMap(({ steps }) => steps.map(({ source }) => source));

function format(text: string) {
  const { tokens, diagnostics } = parse(text);
  expect(diagnostics, text).toEqual([]);
  return formatTokens(tokens);
}

const messages = (text: string) => language.analyze(text).diagnostics.map(({ message }) => message);

test.each([
  ['use{a,b  c="d-e"}', 'use {\n    a\n    b\n    c = "d-e"\n}\n'],
  ['f( a , - b,s[ 1 : - 1 ], stdin <= t , stdout => :x , )', 'f(a, -b, s[1:-1], stdin<=t, stdout=>:x)\n'],
  ['f(\na,g(1,\n2) # two\n)', 'f(\n    a,\n    g(1, 2), # two\n)\n'],
  ['a()|\n  b()  catch (e){\n\n\nx ++\n\n}', 'a() | b() catch(e) {\n    x++\n}\n'],
  ["switch x{'a*'or :b {}_{f()}}", "switch x {\n    'a*' or :b {}\n    _ {\n        f()\n    }\n}\n"],
  ['mx m( a ){unquote { a }=1}', 'mx m(a) {\n    unquote{a} = 1\n}\n'],
  ['if a {#why\n}\n\n\n  #end', 'if a { #why\n}\n\n#end\n'],
  ['if a {sh   {  x\n y }}', 'if a {\n    sh {  x\n y }\n}\n'],
  ['\n\n', ''],
])('fmt lays out %j', (text, expected) => expect(format(text)).toBe(expected));

/** A test program with something put between some of its tokens. */
function mutated(insertions: fc.Arbitrary<string>) {
  const edits = fc.array(fc.tuple(fc.nat(), insertions), { maxLength: 4 });
  return fc.tuple(fc.constantFrom(...programs), edits).map(([program, changes]) =>
    changes.reduce((text, [place, insertion]) => {
      const { tokens } = tokenize(text);
      const { start } = tokens[place % tokens.length];
      return text.slice(0, start) + insertion + text.slice(start);
    }, program),
  );
}

test('formatting keeps every token and comment, and twice changes nothing', () => {
  const content = (text: string) =>
    tokenize(text).tokens.flatMap((token) =>
      [...token.comments, token].map((each) => each.text).filter((each) => each !== ','),
    );
  const blanks = fc.constantFrom(' ', '\t', '\n', '\n\n\n', ' # note\n', '\n# own line\n\n');
  const valid = mutated(blanks).filter((text) => parse(text).diagnostics.length === 0);
  fc.assert(
    fc.property(valid, (text) => {
      const once = format(text);
      expect(format(once)).toBe(once);
      expect(content(once)).toEqual(content(text));
    }),
    fuzzOptions(300),
  );
});

test('any text gives a script or a diagnostic, and tokens in order', () => {
  const fragments = fc.constantFrom(
    ...`( ) { } [ ] : , " """ ' | - = ++ # \\ _ x f( 1 or and let fn mx if else for in sh use test catch quote
    unquote{x} unquote{body} return stdin self() range(1)`
      .split(/\s+/)
      .map((word) => `${word} `),
    '\n',
  );
  const texts = fc.oneof(mutated(fragments), fc.string({ unit: fragments }), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(texts, fc.nat(), (text, place) => {
      const { tokens, diagnostics } = language.analyze(text);
      expect(language.translate?.(new Source('a', text)) === undefined).toBe(diagnostics.length > 0);
      expect(tokens.every((token, index) => token.start >= (tokens[index - 1]?.end ?? 0))).toBe(true);
      language.complete(text, place % (text.length + 1));
      language.hover?.(text, place % (text.length + 1));
    }),
    fuzzOptions(400),
  );
});

test('nesting and macro expansion have limits, and long chains do not count as nesting', () => {
  const nested = (depth: number) => `echo(${'('.repeat(depth)}1${')'.repeat(depth)})`;
  expect(messages(nested(190))).toEqual([]);
  for (const text of [nested(5000), 'if a {'.repeat(5000), `echo(${'- '.repeat(5000)}1)`]) {
    expect(messages(text)[0]).toMatch(/nesting is deeper/);
  }
  expect(language.translate?.(new Source('a', `echo(${'1 + '.repeat(5000)}1)`))).toContain('1 + 1');
  const doubling = Array.from({ length: 40 }, (_, n) => `mx m${n + 1}() { m${n}() + m${n}() }`);
  expect(messages(`mx m0() { 1 }\n${doubling.join('\n')}\necho(m40())`)).toEqual([
    expect.stringMatching(/macros expand to more/),
  ]);
});

test('only input that more lines could finish is incomplete', () => {
  const isIncomplete = (text: string) =>
    language.analyze(text).diagnostics.some(({ incomplete }) => incomplete);
  expect(
    ['if x {', 'f(a,', 'let a = 1 +', 'a() |', 'let a = """x', 'sh { x', 'use {'].filter(isIncomplete),
  ).toHaveLength(7);
  expect(['let a =', 'print("a', 'if x', '}'].filter(isIncomplete)).toEqual([]);
});

test('the editor knows the names in scope', () => {
  const text = 'let path = 1\n# Adds one.\nfn next(n) { return n + 1 }\nls("{path}", next(len(path)))';
  const kinds = new Map(
    language.analyze(text).tokens.map(({ start, end, kind }) => [text.slice(start, end), kind]),
  );
  expect(Object.fromEntries(kinds)).toMatchObject({
    let: 'keyword',
    path: 'variable',
    next: 'function',
    ls: 'command',
  });
  const variablesAt = (offset: number) =>
    language
      .complete(text, offset)
      ?.items.filter(({ kind }) => kind === 'variable')
      .map((item) => item.text);
  expect(variablesAt(text.indexOf('n + 1'))).toEqual(['path', 'n']);
  expect(variablesAt(text.indexOf('path}'))).toEqual(['path']);
  expect(language.hover?.(text, text.lastIndexOf('next'))).toMatchObject({
    title: 'fn next(n)',
    text: 'Adds one.',
  });
  expect(language.hover?.(text, text.lastIndexOf('path'))?.text).toBe('In sh: $PATH_2');
});
