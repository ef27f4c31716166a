// Reads a command's `--help` text. For our own commands that text is the one declaration of their options, so
// the option parser, `man`, completion and the table in the docs all start here. It also reads what other
// programs print, as far as they keep to the usual layout:
//
//   Usage: NAME [OPTION]... FILE
//   One sentence that sums it up.
//
//     -k, --key=VALUE   what the option does,
//                         on as many lines as it takes
//
//   Differences from GNU:
//     A sentence for each.

export interface OptionHelp {
  /** Such as `-k` and `--key`. */
  readonly names: readonly string[];
  readonly value: 'none' | 'required' | 'optional';
  /** As the help spells it: `-k, --key=VALUE`. */
  readonly synopsis: string;
  readonly description: string;
}

export interface Help {
  /** The first usage line, without its label. */
  readonly usage: string;
  readonly summary: string;
  readonly options: readonly OptionHelp[];
  readonly differences: string;
}

const OPTION_LINE = /^\s{0,8}(--?[^\s-].*?)(?:(?: {2,}|\t+)(\S.*))?$/;
const OPTION_NAME = /(?<=^|[\s,|])(?:--?[A-Za-z0-9][\w-]*|-[^\s,-])/g;
const USAGE_LINE = /^\s*(?:usage|or):\s*/i;
const DIFFERENCES = /^(?:known )?differences[^:\n]*:/im;

const indentOf = (line: string): number => line.length - line.trimStart().length;
const oneLine = (text: string): string => text.trim().replace(/\s+/g, ' ');

function valueOf(synopsis: string): OptionHelp['value'] {
  const rest = synopsis.replace(OPTION_NAME, '');
  if (rest.includes('[')) return 'optional';
  return /[^\s,|]/.test(rest) ? 'required' : 'none';
}

function parseOptions(lines: readonly string[]): OptionHelp[] {
  const options: OptionHelp[] = [];
  for (let index = 0; index < lines.length; index++) {
    const match = OPTION_LINE.exec(lines[index]);
    if (!match) continue;
    const [line, synopsis, start = ''] = match;
    const continues = (next = ''): boolean =>
      next.trim() !== '' && indentOf(next) > indentOf(line) && !OPTION_LINE.test(next);
    let description = start;
    while (continues(lines[index + 1])) description += ` ${lines[++index]}`;
    const names = synopsis.match(OPTION_NAME) ?? [];
    options.push({ names, value: valueOf(synopsis), synopsis, description: oneLine(description) });
  }
  return options;
}

export function parseHelp(text: string): Help {
  const [main, differences = ''] = text.replaceAll('\r', '').split(DIFFERENCES);
  const lines = main.split('\n');
  const firstProse = lines.findIndex((line) => /^\S/.test(line) && !USAGE_LINE.test(line));
  const [paragraph] = (firstProse < 0 ? '' : lines.slice(firstProse).join('\n')).split(/\n(?=\s)/, 1);
  return {
    usage: lines.find((line) => USAGE_LINE.test(line))?.replace(USAGE_LINE, '') ?? '',
    summary: oneLine(paragraph).split(/(?<=\.) (?=[A-Z])/, 1)[0],
    options: parseOptions(lines),
    differences: oneLine(differences),
  };
}
