import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joined, oneOf } from '../../../../testing/differential.ts';
import { fuzzOptions } from '../../../../testing/fuzz.ts';
import { withSandbox } from '../../../../testing/sandbox.ts';
import { expectSoundAnalysis, scriptsIn } from '../../../../testing/parsers.ts';
import { Source } from '../../../syntax/span.ts';
import { language } from '../index.ts';
import { parseScript } from '../syntax/parse.ts';
import { printCommand } from '../syntax/print.ts';

const PIECES = String.raw`if then fi for in do done case esac function select coproc time ! [[ ]] (( )) ( ) { } {# {#sh
  $( $(( $[ $\{ $' " ' \ ; ;; & && | < > << <<- <<< <( >& 2 a a= a=( a[ ] =~ == # * @( ~ , .. :- / % !' '! é echo
  declare -n local eval printf %d read unset set -- shift trap let test return break $a $@ $`;
const piece = fc.oneof(
  { weight: 4, arbitrary: oneOf(PIECES.replace('$\\{', '${').replace(/\s+/g, ' ')) },
  { weight: 3, arbitrary: fc.constantFrom(' ', ' ', ' ', '\n', '`') },
);
const soup = joined(piece, 25);

const scripts = scriptsIn(new URL('./', import.meta.url));
const expectSound = (text) => expectSoundAnalysis(language, text);

test('any text gives tokens in order, and never throws', () => {
  fc.assert(fc.property(fc.oneof(soup, fc.string({ unit: 'binary' })), expectSound), fuzzOptions(2000));
});

test('so does any start of a real script', () => {
  const start = fc
    .tuple(fc.constantFrom(...scripts), fc.nat())
    .map(([text, at]) => text.slice(0, at % (text.length + 1)));
  fc.assert(fc.property(start, expectSound), fuzzOptions(1000));
});

test('any text runs or is refused, with no fault of ours', () =>
  withSandbox({}, (box) =>
    fc.assert(
      fc.asyncProperty(soup, async (text) => {
        const { stderr } = await box.run(text, { lang: 'sh', timeoutMs: 1000 });
        expect(stderr).not.toContain('internal error');
      }),
      fuzzOptions(500),
    ),
  ));

test('a printed command parses to one that prints the same', () => {
  const print = (text: string) =>
    parseScript(new Source('', text))
      .map((line) => printCommand(line))
      .join('\n');
  const sound = scripts.filter(
    (text) => language.analyze(text).diagnostics.length === 0 && !/alias|coproc/.test(text),
  );
  expect(sound.length).toBeGreaterThan(100);
  for (const text of sound)
    expect(print(print(text)).replaceAll('\n\n', '\n')).toBe(print(text).replaceAll('\n\n', '\n'));
});

test('a quoted word arrives as one argument, unchanged', () =>
  withSandbox({}, (box) =>
    fc.assert(
      fc.asyncProperty(fc.oneof(soup, fc.string({ unit: 'grapheme' })), async (text) => {
        const { stdout } = await box.run(`printf '[%s]' ${language.quote(text)}`, { lang: 'sh' });
        expect(stdout).toBe(`[${text}]`);
      }),
      fuzzOptions(200),
    ),
  ));
