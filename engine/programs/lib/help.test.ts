import { expect, test } from 'vitest';
import { parseHelp } from './help.ts';

test('our own layout gives usage, summary, options and differences', () => {
  const help = parseHelp(`Usage: tool [OPTION]... FILE
  or:  tool -l
Do one thing, over
two lines. Then more.

  -k, --key=VALUE  choose a key,
                     at length
      --color[=WHEN]
                   paint it
  -w COLS          wrap

Differences from GNU:
  No --frob.
`);
  expect(help).toMatchObject({
    usage: 'tool [OPTION]... FILE',
    summary: 'Do one thing, over two lines.',
    differences: 'No --frob.',
    options: [
      { names: ['-k', '--key'], value: 'required', description: 'choose a key, at length' },
      { names: ['--color'], value: 'optional', description: 'paint it' },
      { names: ['-w'], value: 'required', description: 'wrap' },
    ],
  });
});

test.each([
  ["Python's argparse", '  -o OUT, --output OUT  where to write\r\n', ['-o', '--output']],
  ["Rust's clap", '  -o, --output <OUT>\n          where to write\n', ['-o', '--output']],
  ["Go's flag", '  -output string\n    \twhere to write\n', ['-output']],
  ["BusyBox's", '\t-o FILE\twhere to write\n', ['-o']],
  ['a script with no indentation', '-o|--output FILE  where to write\n', ['-o', '--output']],
])('the layout of %s is read too', (_name, text, names) => {
  expect(parseHelp(text).options).toMatchObject([
    { names, value: 'required', description: 'where to write' },
  ]);
});
