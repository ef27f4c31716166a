import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joined, oneOf } from '../../../../testing/differential.ts';
import { fuzzOptions } from '../../../../testing/fuzz.ts';
import { expectSoundAnalysis, scriptsIn } from '../../../../testing/parsers.ts';
import { withSandbox } from '../../../../testing/sandbox.ts';
import { language } from '../egg.ts';

const PIECES = String.raw`fn class if elif else for in loop while as ret throw try catch finally with do test import say
  assert break const not and ( ) [ ] { } " ' \ ; , : := = += :: . .. ... ..= -> | || && & $ @ @+ _ ~( ~{ > >> 2>&1 < * ** -
  # a b f Int [Str] A 0 1.5 1kb nil echo each env args .len .map .await é 🦀 $a {a} \u{`;
const piece = fc.oneof(
  { weight: 4, arbitrary: oneOf(PIECES.replace(/\s+/g, ' ')) },
  { weight: 3, arbitrary: fc.constantFrom(' ', ' ', ' ', '\n', '`') },
);
const soup = joined(piece, 20);
const scripts = scriptsIn(new URL('./', import.meta.url));

/** A real script with a stretch of it replaced. */
const damaged = fc
  .tuple(fc.constantFrom(...scripts), fc.nat(), fc.nat(6), joined(piece, 2))
  .map(
    ([text, at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut),
  );

test('any text gives a tree or diagnostics, and never throws', () => {
  const text = fc.oneof(soup, damaged, fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(text, (each) => expectSoundAnalysis(language, each)),
    fuzzOptions(2000),
  );
});

test('so does every prefix of the examples', () => {
  expect(scripts.length).toBeGreaterThan(100);
  for (const script of scripts)
    for (let end = 0; end <= script.length; end++)
      expect(language.analyze(script.slice(0, end)).diagnostics).toBeInstanceOf(Array);
});

test('any text runs or is refused, with no fault of ours', () =>
  withSandbox({ limits: { listLength: 100_000, stringLength: 1_000_000 } }, (box) =>
    fc.assert(
      fc.asyncProperty(fc.oneof(soup, damaged), async (text) => {
        const { stderr } = await box.run(text, { timeoutMs: 200, isolated: true });
        expect(stderr).not.toContain('internal error');
      }),
      fuzzOptions(300),
    ),
  ));

test('to_json and then json gives the same value', () =>
  withSandbox({}, (box) =>
    fc.assert(
      fc.asyncProperty(fc.json({ stringUnit: 'grapheme' }), async (stdin) => {
        const script =
          'v := stdin.read.json; w := v.to_json.json; assert w == v and w.str == v.str; say w.to_json';
        const { stdout, stderr } = await box.run(script, { stdin });
        expect(stderr).toBe('');
        expect(JSON.parse(stdout)).toEqual(JSON.parse(stdin));
      }),
      fuzzOptions(300),
    ),
  ));

test('a value in a command word arrives as one argument, unchanged', () =>
  withSandbox({ files: { a: '', b: '' } }, (box) =>
    fc.assert(
      fc.asyncProperty(fc.oneof(soup, fc.string({ unit: 'grapheme' })), async (text) => {
        const script = `v := args[0]; printf '[%s]' @v {v} "{v}" x{v}y ${language.quote(text)}`;
        const { stdout } = await box.run(script, { args: [text] });
        expect(stdout).toBe(`[${text}][${text}][${text}][x${text}y][${text}]`);
      }),
      fuzzOptions(200),
    ),
  ));
