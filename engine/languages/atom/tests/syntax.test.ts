import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../../../testing/fuzz.ts';
import { withSandbox } from '../../../../testing/sandbox.ts';
import { language } from '../index.ts';
import { LIBRARY } from '../library/library.ts';
import { Builtin } from '../machine/functions.ts';
import { Table } from '../values/values.ts';

const messages = (text: string) => language.analyze(text).diagnostics.map(({ message }) => message);

test('any text gives tokens in order, completions and hovers', () => {
  const words = `( ) { } [ ] : , ; " ' @ \\ -> := ? = + / ~ # x 1 2.5 kb "a" fn macro if else for in while to not is fmt`;
  const fragments = fc.constantFrom(...words.split(' '), ' ', '\n');
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: fragments, maxLength: 30 }), fc.string({ unit: 'binary' })),
      fc.nat(),
      (text, place) => {
        const { tokens, diagnostics } = language.analyze(text);
        expect(tokens.every((token, index) => token.start >= (tokens[index - 1]?.end ?? 0))).toBe(true);
        expect(diagnostics.every(({ span }) => span.start <= span.end && span.end <= text.length)).toBe(true);
        language.complete(text, place % (text.length + 1));
        language.hover?.(text, place % (text.length + 1));
      },
    ),
    fuzzOptions(1000),
  );
});

test('every builtin answers any arguments with a value or an Atom error', async () => {
  const names = [...LIBRARY].flatMap(([name, { shape }]) => {
    const members =
      shape instanceof Table ? [...shape.entries].filter(([, value]) => value instanceof Builtin) : [];
    return shape instanceof Builtin ? [name] : members.map(([member]) => `${name}@${member}`);
  });
  const values = fc.constantFrom(
    ...'nil true 0 -1 7 0.5 1e999 "" "e2" x HOME 1kb [] [1] [[]] {} inc chess@create()'.split(' '),
  );
  const harmless = names.filter((name) => !['exit', 'quit', 'sleep'].includes(name));
  const calls = fc.sample(
    fc.tuple(fc.constantFrom(...harmless), fc.array(values, { maxLength: 4 })),
    fuzzOptions(3000),
  );
  const script = calls.map(([name, args]) => `is-err(${name}(${args.join(', ')}))`).join(';\n');
  expect(await withSandbox({}, (box) => box.run(script, { lang: 'atom' }))).toMatchObject({
    stderr: '',
    exitCode: 0,
  });
});

test('nesting has a limit, and long chains do not count as nesting', () => {
  expect(messages(`${'('.repeat(190)}1${')'.repeat(190)}`)).toEqual([]);
  for (const opener of ['(', '[', '{', "{ a' ", 'not ', '~', 'x -> ', 'a ? ']) {
    expect(messages(opener.repeat(5000))[0]).toMatch(/nesting is deeper/);
  }
  expect(messages(`${'1 + '.repeat(5000)}1`)).toEqual([]);
});

test('only input that more lines could finish is incomplete', () => {
  const isIncomplete = (text: string) =>
    language.analyze(text).diagnostics.some(({ incomplete }) => incomplete);
  expect(['fn f() {', 'x :=', '[1,', '"a', '1 +', 'if x'].filter(isIncomplete)).toHaveLength(6);
  expect(["ls'", '1 2', ')', '1 2; ['].filter(isIncomplete)).toEqual([]);
});

test('the editor tells programs from functions, and knows the modules', () => {
  const text = "fn go(n) { n }; go' 1; git' add -v a.txt; fmt@dark@red";
  const kinds = Object.fromEntries(
    language.analyze(text).tokens.map(({ start, end, kind }) => [text.slice(start, end), kind]),
  );
  expect(kinds).toMatchObject({
    go: 'function',
    git: 'command',
    add: 'argument',
    '-v': 'option',
    dark: 'member',
  });
  expect(language.complete(text, text.indexOf('.txt'))?.words).toEqual(['git', 'add', '-v', 'a']);
  expect(language.complete(text, text.length)?.items.map((item) => item.text)).toContain('magenta');
  expect(language.hover?.(text, text.length - 1)?.title).toBe('red(values…)');
});
