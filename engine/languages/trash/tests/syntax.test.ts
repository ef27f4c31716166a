import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzOptions } from '../../../../testing/fuzz.ts';
import {
  expectSoundAnalysis,
  expectSoundEditing,
  isIncomplete,
  kindsIn,
  scriptsIn,
  textsOf,
} from '../../../../testing/parsers.ts';
import { runScript, withSandbox } from '../../../../testing/sandbox.ts';
import { language } from '../index.ts';
import { OPERATORS } from '../operators/operators.ts';

const lang = 'trash';
const messages = (text) => language.analyze(text).diagnostics.map(({ message }) => message);
const texts = textsOf(
  `( ) { } [ ] : , .. ; ;; " ' \\ = =~ -> * ~ ~x ^x % # #{ < > >! | & && ! x 1 "a" @add @map if elsif else for in case read return break`,
);

test('no text makes the parser or the editor throw', () => {
  fc.assert(
    fc.property(texts, fc.nat(), (text, place) =>
      expectSoundEditing(language, text, place % (text.length + 1)),
    ),
    fuzzOptions(1500),
  );
});

test('nor does any prefix of a real script', () => {
  for (const source of scriptsIn(new URL('.', import.meta.url))) {
    for (let end = 0; end <= source.length; end++) expectSoundAnalysis(language, source.slice(0, end));
  }
});

test('whatever parses also runs', () =>
  withSandbox({}, async (box) => {
    for (const text of fc.sample(texts, fuzzOptions(4000)).filter((each) => messages(each).length === 0)) {
      expect((await box.run(text, { lang })).stderr, text).not.toContain('internal error');
    }
  }));

test('every operator answers any arguments with a value or a trash error', () =>
  withSandbox({}, async (box) => {
    const value = fc.constantFrom(
      ...'nil;true;0;-1;2.5;"";a;[];[1 a [2]];{ a: 1 };{ x -> ~x };@add;%self'.split(';'),
    );
    const call = fc.tuple(
      fc.constantFrom(...OPERATORS.keys()),
      fc.array(value, { minLength: 1, maxLength: 3 }),
    );
    const session = box.openSession({ lang });
    for (const [name, args] of fc.sample(call, fuzzOptions(1000))) {
      const text = [name, ...args].join(' ');
      expect((await session.run(text)).stderr, text).not.toContain('internal error');
    }
  }));

test('a quoted word is exactly one argument', async () => {
  const unit = fc.constantFrom(...'nil true 1 .0 - a ~ ^ % * @ # = [ { ; \' " \\ é'.split(' '), ' ', '\n');
  const words = fc.sample(fc.string({ unit, maxLength: 4 }), fuzzOptions(500));
  const { stdout } = await runScript(`printf '%s\\0' ${words.map(language.quote).join(' ')}`, { lang });
  expect(stdout.split('\0').slice(0, -1)).toEqual(words);
});

test('nesting has a limit, and chains do not count as nesting', async () => {
  const deep = `echo ${'(@add 1 '.repeat(190)}${')'.repeat(190)}`;
  const long = `if (false) {}${' elsif (false) {}'.repeat(3000)} else { ${'true && '.repeat(3000)}echo end }`;
  expect((await runScript(`${deep}\n${long}`, { lang })).stdout).toBe('190\nend\n');
  for (const opener of ['(', '[', '{ a: ', '{ ', '{ -> ', '"#{', '~x[', 'loop {', '<(', 'x = (', 'f a: (']) {
    expect(messages(opener.repeat(5000))[0]).toMatch(/nesting is deeper/);
  }
});

test('only input that more lines could finish is incomplete', () => {
  const unfinished = [
    'f x -> {',
    'x = [1,',
    'm = {',
    '@map { x',
    'a |',
    'a &&',
    'echo \\',
    '"#{a',
    "'a",
    'case x {',
  ];
  expect(unfinished.filter((text) => !isIncomplete(language, text))).toEqual([]);
  expect(['x =', 'if (a)', 'a >', ')', ') \n['].filter((text) => isIncomplete(language, text))).toEqual([]);
});

test('the editor tells functions from commands, and knows operators and variables', () => {
  const text = 'go n -> { git add -v "#~n" 2 }; go (@add 1) ;; note';
  expect(kindsIn(language, text)).toMatchObject({
    go: 'function',
    git: 'command',
    add: 'argument',
    '-v': 'option',
    '~n': 'variable',
    '@add': 'function',
  });
  const at = (mark) => language.complete(text, text.indexOf(mark));
  expect(at(' "#')?.words).toEqual(['git', 'add', '-v']);
  expect(at('"#')?.words).toEqual(['git', 'add', '-v', '']);
  expect(at('n" 2')?.items.map((item) => item.text)).toContain('~n');
  expect(at('dd 1')?.items.map((item) => item.text)).toContain('@alive');
  expect(at('ote')).toBeUndefined();
  expect(language.hover?.(text, text.indexOf('@add'))?.title).toBe('@add n…');
});
