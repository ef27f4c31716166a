// less and more: two sets of options over one pager.
import { Errno } from '../../fs/errno.ts';
import { FOR_READING } from '../../kernel/open.ts';
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { command, print, warn } from '../lib/command.ts';
import { Failure, must, quoted, UsageError } from '../lib/errors.ts';
import type { Arguments } from '../lib/options.ts';
import { Document } from './document.ts';
import { KEYS_HELP, page, type PagerOptions } from './pager.ts';

const lessHelp = `Usage: less [OPTION]... [+KEYS] [FILE]...
Show text a screen at a time, with search.
+KEYS acts on those keys first, as in +G or +/word. When output is not a terminal,
the files are only copied. The variable LESS may hold options.

  -N, --LINE-NUMBERS         number the lines
  -S, --chop-long-lines      cut long lines, and don't wrap them
  -s, --squeeze-blank-lines  show a run of empty lines as one
  -x, --tabs=N               put tab stops every N columns
  -i, --ignore-case          search for either case, unless the pattern has a capital
  -I, --IGNORE-CASE          search for either case, always
  -p, --pattern=PATTERN      start at the first match
  -F, --quit-if-one-screen   only print a text that fits on the screen
  -e, --quit-at-eof          quit on moving past the end
  -E, --QUIT-AT-EOF          quit on reaching the end
  -X, --no-init              leave the text on the screen afterwards
  -m, -M, --LONG-PROMPT      always say where we are
  -r, -R, --RAW-CONTROL-CHARS  show colours, which is done anyway

${KEYS_HELP}
Differences from GNU:
  Colours are always shown. No marks, filters, tags or shell commands.
`;

const moreHelp = `Usage: more [OPTION]... [+LINE | +/PATTERN] [FILE]...
Show text a screen at a time, until its end.
It has the keys of less.

  -s, --squeeze  show a run of empty lines as one

Differences from GNU:
  Follows util-linux, with no options for the screen's size or for how it is drawn.
`;

interface Opened {
  readonly name: string | undefined;
  readonly fd: number;
}

function* openAll(process: Process, paths: readonly string[]): Syscall<Opened[]> {
  if (paths.length === 0 && process.terminalAt(0)) throw new UsageError('missing file name');
  const opened: Opened[] = [];
  for (const path of paths.length > 0 ? paths : ['-']) {
    const fd = path === '-' ? 0 : yield* process.open(path, FOR_READING);
    if (fd instanceof Errno) yield* warn(process, `${path}: ${fd.message}`);
    else if (fd !== 0 && process.files.kindOf(path) === 'directory')
      yield* warn(process, `${path} is a directory`);
    else opened.push({ name: path === '-' ? undefined : path, fd });
  }
  return opened;
}

function* copy(process: Process, { name, fd }: Opened): Syscall<void> {
  for (;;) {
    const chunk = must(yield* process.read(fd), name ?? '-');
    if (chunk.length === 0) return;
    yield* print(process, chunk);
  }
}

/** The keys that `+50`, `+/word` or `+G` stand for. */
function keysOf(word: string): string {
  const keys = word.slice(1);
  if (/^\d+$/.test(keys)) return `${keys}g`;
  return /^[/?]/.test(keys) ? `${keys}\n` : keys;
}

function* show(process: Process, args: Arguments, options: PagerOptions): Syscall<number> {
  const isKeys = (word: string): boolean => word.startsWith('+');
  const opened = yield* openAll(
    process,
    args.operands.filter((word) => !isKeys(word)),
  );
  if (opened.length === 0) return 1;
  const terminal = process.terminalAt(1);
  if (terminal) {
    const starts = [
      ...args.values('pattern').map((pattern) => `+/${pattern}`),
      ...args.operands.filter(isKeys),
    ];
    const documents = opened.map(({ name, fd }) => new Document(name, { process, fd }));
    yield* page(process, terminal, documents, { ...options, startKeys: starts.map(keysOf).join('') });
    return 0;
  }
  const rule = ':'.repeat(14);
  for (const file of opened) {
    if (options.status === 'more' && opened.length > 1)
      yield* print(process, `${rule}\n${file.name ?? '-'}\n${rule}\n`);
    yield* copy(process, file);
  }
  return 0;
}

function withDefaults(words: readonly string[], _declared: unknown, process: Process): string[] {
  const defaults = process.env.get('LESS')?.match(/\S+/g) ?? [];
  return [...defaults.map((word) => (/^[-+]/.test(word) ? word : `-${word}`)), ...words];
}

export const less = command({ help: lessHelp, rewrite: withDefaults }, function* (process, args) {
  const tabs = args.value('tabs') ?? '8';
  if (!/^[1-9]\d?$/.test(tabs)) throw new Failure(`invalid tab width ${quoted(tabs)}`);
  return yield* show(process, args, {
    numbersLines: args.has('LINE-NUMBERS'),
    chopsLines: args.has('chop-long-lines'),
    squeezesBlanks: args.has('squeeze-blank-lines'),
    tabWidth: Number(tabs),
    ignoresCase: args.has('IGNORE-CASE') ? 'always' : args.has('ignore-case') ? 'smart' : undefined,
    quitsIfShort: args.has('quit-if-one-screen'),
    quitsAtEnd: args.has('QUIT-AT-EOF') ? 'first' : args.has('quit-at-eof') ? 'second' : undefined,
    staysOnScreen: args.has('no-init'),
    status: args.has('LONG-PROMPT') ? 'long' : 'short',
  });
});

export const more = command({ help: moreHelp }, (process, args) =>
  show(process, args, {
    squeezesBlanks: args.has('squeeze'),
    quitsIfShort: true,
    quitsAtEnd: 'first',
    staysOnScreen: true,
    status: 'more',
  }),
);
