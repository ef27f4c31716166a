// Random inputs and options, run here and on the real tools.
import fc from 'fast-check';
import { test } from 'vitest';
import { expectAgreement, glued, joined, oneOf } from '../../../testing/differential.ts';

const text = (pieces: string, most: number) => glued("printf -- '", joined(oneOf(pieces, '|'), most), "'");
const options = (list: string) => fc.subarray(list.split('|')).map((chosen) => ` ${chosen.join(' ')} `);
const many = (pieces: string) =>
  fc.array(oneOf(pieces, '|'), { maxLength: 40, size: 'max' }).map((all) => `printf -- '${all.join('')}'`);

const prose = many(
  String.raw`a |of |word |longer, |end. |Stop!  |(aside) |"q." |extraordinary |\n|\n|\n  |\n\t|\n# |\n\n| `,
);
const spaced = many(String.raw`a|bc| | |   |\t|\t|\n|\b|é`);
const bytes = many(String.raw`a|Z| |\0|\0\0\0\0\0\0\0\0|\n|\1|\177|\200|\377|text`);
const records = text(String.raw`a 1\n|a 2 x\n|b\n|B 3\n|c,4\n| c 5 \n|\n|d`, 6);
const width = oneOf('1 3 8 12 20 31');

const TRIALS: Record<string, fc.Arbitrary<string>> = {
  fmt: glued(prose, ' | fmt -w', width, oneOf("|| -c| -t| -s| -u| -p '#'| -g1", '|')),
  fold: glued(spaced, ' | fold -w', width, options('-b|-s')),
  expand: glued(
    spaced,
    oneOf(' | expand, | expand -i, | unexpand, | unexpand -a', ','),
    oneOf('| -t3| -t1| -t2,7| -t3,/4| -t2,+5', '|'),
  ),
  join: glued(
    'join',
    options('-a1|-v2|-i|-t,|-eX|--header'),
    oneOf('|-o auto|-o 0,2.2,1.3|-1 2', '|'),
    ' <(',
    records,
    ' | sort) <(',
    records,
    ' | sort)',
  ),
  split: glued(
    '{ ',
    prose,
    ' > f; split ',
    oneOf('-l -b -C -n -nl/ -nr/ -enl/ -nl/1/'),
    oneOf('1 2 5 16'),
    ' f; grep -s -c "" x* | head; cat x* | cksum; rm -f x*; }',
  ),
  tsort: glued(
    'echo ',
    joined(glued(oneOf('a b c d e'), ' ', oneOf('a b c d e f')), 9, ' '),
    ' | tsort 2>&1 | sort -s -k1.6,1.6',
  ),
  column: glued(
    text(String.raw`a|bcd| |,|\t|\n|é|longer word`, 12),
    ' | column ',
    oneOf('-c32|-xc32|-t|-t -s,|-tL|-t -o:|-t -l2', '|'),
  ),
  od: glued(bytes, ' | od', options('-v|-Ax|-j3|-N19|-w8'), oneOf('-c|-a|-tx1z|-td2 -to1|-tu8|-tf4', '|')),
  hexdump: glued('{ ', bytes, ' > f; hexdump', options('-v|-n21|-c|-C|-d'), 'f; }'),
  xxd: glued(bytes, ' | xxd', options('-a|-u|-l21|-c8|-g4'), oneOf('  -p -i -b -e')),
  'xxd -r': glued(many(String.raw`41|6|7a| | |x|\n1: |\n`), ' | sed "s/^/0: /" | xxd -r -p | od -c'),
  strings: glued(bytes, ' | strings', options('-n2|-td|-w'), oneOf('-es -eS -el -eb')),
};
const FROM_OTHER_PACKAGES = ['column', 'hexdump', 'xxd', 'strings'];

for (const [name, commands] of Object.entries(TRIALS)) {
  const needs = FROM_OTHER_PACKAGES.filter((tool) => name.startsWith(tool));
  test(`${name} agrees with the real one`, (context) =>
    expectAgreement(context, { commands, runs: 30, needs }));
}
