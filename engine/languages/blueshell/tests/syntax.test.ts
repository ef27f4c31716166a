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
import { runScript } from '../../../../testing/sandbox.ts';
import { language } from '../index.ts';
import { METHODS } from '../library/methods.ts';

const lang = 'blueshell';
const messages = (text) => language.analyze(text).diagnostics.map(({ message }) => message);

test('no text makes the parser or the editor throw', () => {
  const texts = textsOf(
    `( ) { } [ ] : , . " ' \\ := = += ? < == - ! # $> \${ $( x _ 1 .5 "a" func if else for in while cd try var print int`,
  );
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

test('every method and operator answers any values with a value or a Blueshell error', async () => {
  const value = fc.constantFrom(
    ...`nil;true;0;-1;7;.5;"";"a(";[];[1, "a"];{"a": 1};(1, true);max;open("f");error("e")`.split(';'),
  );
  const method = fc.constantFrom(...[...METHODS.values()].flatMap((methods) => [...methods.keys()]));
  const expression = fc.oneof(
    fc
      .tuple(value, method, fc.array(value, { maxLength: 2 }))
      .map(([on, name, args]) => `(${on}).${name}(${args.join(', ')})`),
    fc
      .tuple(value, fc.constantFrom(...'+ - * / % << >> & | ^ && || == <'.split(' ')), value)
      .map((parts) => parts.join(' ')),
    fc.tuple(value, value, value).map(([on, first, second]) => `(${on})[${first}:${second}][${first}]`),
  );
  const script = fc.sample(expression, fuzzOptions(3000)).map((each) => `str(try ${each})`);
  expect(await runScript(script.join('\n'), { lang })).toMatchObject({ stderr: '', exitCode: 0 });
});

test('nesting has a limit, and chains do not count as nesting', async () => {
  const deep = `print ${'('.repeat(190)}1${' + 1'.repeat(500)}${')'.repeat(190)}`;
  const long = `if false {}${' else if false {}'.repeat(5000)} else { print "end" }`;
  expect((await runScript(`${deep}\n${long}`, { lang })).stdout).toBe('501\nend\n');
  for (const opener of ['(', '[', '{"a": ', '!', 'try ', 'if x {', 'func() {', 'a ? ']) {
    expect(messages(opener.repeat(5000))[0]).toMatch(/nesting is deeper/);
  }
  expect((await runScript(`x${'()'.repeat(100_000)}`, { lang })).stderr).toMatch(/nesting is deeper/);
});

test('only input that more lines could finish is incomplete', () => {
  expect(
    ['func f() {', 'x := [1,', 'f(1 +', '"a', 'if x {\n$> ls }'].filter(
      (text) => !isIncomplete(language, text),
    ),
  ).toEqual([]);
  expect(
    ['1 +', 'x :=', 'if x', '$> echo "${x', '1 2\n['].filter((text) => isIncomplete(language, text)),
  ).toEqual([]);
});

test('the editor reads a command as sh, and its insertions as Blueshell', () => {
  const text = 'name := "x"\n$> grep -v "a${name.len()}b" $HOME';
  expect(kindsIn(language, text)).toMatchObject({
    grep: 'command',
    '-v': 'option',
    name: 'variable',
    len: 'member',
    '${': 'escape',
  });
  const textsAt = (offset) => language.complete(text, offset)?.items.map((item) => item.text);
  expect(language.complete(text, text.indexOf(' "a'))?.words).toEqual(['grep', '-v']);
  expect(textsAt(text.indexOf('me.len'))).toContain('name');
  expect(textsAt(text.indexOf('en()'))).toContain('len');
  expect(language.hover?.('"a".split("")', 5)?.title).toBe('split(pattern: str)');
});
