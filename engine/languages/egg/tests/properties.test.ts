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

test.each([
  ['("b,a,c".split(","))', '["b", "a", "c"]'],
  ['(1..4)', '[1, 2, 3]'],
  ['("b\\r\\n\\nc\\n".lines)', '["b", "", "c"]'],
])('the lazy List %s acts as %s does', (lazy, eager) =>
  withSandbox({}, async (box) => {
    const uses = String.raw`say(x[1], x[2], x[2], x[0], x[-1], x[1:])
      say x[3]
      say(x.len, x.type, x.sort, x.to_json, [x].to_json, "{x}", [x, [x]].flat, max(x), x + x, x * 2, not x)
      say(x == EAGER, [x] == [EAGER], x < EAGER, x[0] in x, [x, EAGER].uniq, {x: 1}[EAGER], x.zip(x), [x].has(EAGER))
      y := @x; x[0]; y[1] = 7; y.add(8); say(x[1], x); x.pop; x.pop; x.pop; x.pop; say(not x, x or "empty")
      for v in x { if x.len < 5 { x.add(0) }; say [v] }
      for v in x { say [v] }; for (a, b, c) in [x] { say c }; say [v for v in x]
      printf '<%s>' @x "{x}" @x[1]; @x | cat; @x >> "f"; cat f; rm f; @x
      fn f(xs: List): [Any] { ret xs }; class C { xs: List }; say(f(x), C{x}, Status::Ok(x))
      fn any(v) { ret v }; floats: [Float] = any(x); say floats
      m := {"k": x}; m.k.add(0); say(m, x); say x.nothing`.split('\n');
    for (const use of uses) {
      const run = async (list) => {
        const { stdout, exitCode } = await box.run(`x := ${list}\n${use.replaceAll('EAGER', eager)}`);
        return { use, stdout, exitCode };
      };
      const wanted = await run(eager);
      expect(wanted.exitCode, use).toBeLessThan(2);
      expect(await run(lazy)).toEqual(wanted);
    }
  }),
);
