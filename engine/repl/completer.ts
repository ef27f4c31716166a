// Completion and hover help for the prompt and for editors. A language says what stands at the cursor and
// offers its own names; commands, options and paths are the same in every language, and are added here.
import { baseName } from '../fs/paths.ts';
import { commandsOnPath } from '../kernel/exec.ts';
import type { Process } from '../kernel/process.ts';
import type { Syscall } from '../kernel/wait.ts';
import type { Language, Session } from '../languages/language.ts';
import { askForHelp } from '../programs/lib/ask-help.ts';
import { type Help, type OptionHelp, parseHelp } from '../programs/lib/help.ts';
import { SUMMARIES } from '../programs/lib/summaries.ts';
import type { Completion, Completions, Hover } from '../syntax/editing.ts';
import { completePaths } from './complete-paths.ts';

/** Commands whose first operand is another command line. */
const RUNS_COMMAND = ['command', 'env', 'exec', 'nohup', 'time', 'timeout', 'watch', 'xargs'];
const TAKES_COMMAND_NAMES = ['help', 'man', 'type', 'which'];
const TAKES_FOLDERS = ['cd', 'pushd', 'rmdir'];
/** What those commands take before the command line: options, durations, counts and assignments. */
const BEFORE_COMMAND = /^-|^[\d.]+[smhd]?$|=/;

/** The words of the innermost command: `grep -i` for `timeout 5 grep -i`. */
function innermost(words: readonly string[]): readonly string[] {
  if (!RUNS_COMMAND.includes(words[0])) return words;
  const start = words.findIndex((word, index) => index > 0 && !BEFORE_COMMAND.test(word));
  return start < 0 ? words : innermost(words.slice(start));
}

function* helpOf(process: Process, name: string): Syscall<Help | undefined> {
  const text = yield* askForHelp(process, name);
  return text === undefined ? undefined : parseHelp(text);
}

function completeCommands(process: Process, word: string, session?: Session): Completion[] {
  const names = [
    ...commandsOnPath(process.files, process.env.get('PATH')),
    ...(session?.commandNames() ?? []),
  ];
  return names
    .filter((name) => name.startsWith(word))
    .map((name) => ({ text: name, kind: 'command', description: SUMMARIES.get(name) }));
}

/** One item for each option: by its long name, unless only its letter fits. */
function completeOptions(options: readonly OptionHelp[], word: string): Completion[] {
  return options.flatMap(({ names, value, synopsis, description }): Completion[] => {
    const name = names.findLast((each) => each.startsWith(word));
    if (name === undefined) return [];
    const text = name.startsWith('--') && value === 'required' ? `${name}=` : name;
    return [{ text, label: synopsis, kind: 'option', description }];
  });
}

function* completeWord(
  process: Process,
  language: Language,
  allWords: readonly string[],
  session?: Session,
): Syscall<Completion[]> {
  const words = innermost(allWords);
  const word = words.at(-1) ?? '';
  const name = baseName(words[0] ?? '');
  if (words.length <= 1) {
    const commands = /^[.~]|\//.test(word) ? [] : completeCommands(process, word, session);
    return commands.length > 0 ? commands : completePaths(process, language, word, 'programs');
  }
  const [lead] = /^(--[\w-]+|[io]f)=/.exec(word) ?? [];
  if (lead) return completePaths(process, language, word.slice(lead.length), 'any', lead);
  if (word.startsWith('-') && !words.slice(0, -1).includes('--')) {
    return completeOptions((yield* helpOf(process, words[0]))?.options ?? [], word);
  }
  if (TAKES_COMMAND_NAMES.includes(name)) return completeCommands(process, word, session);
  return completePaths(process, language, word, TAKES_FOLDERS.includes(name) ? 'folders' : 'any');
}

export function* complete(
  process: Process,
  language: Language,
  text: string,
  offset: number,
  session?: Session,
): Syscall<Completions | undefined> {
  const context = session?.complete ? yield* session.complete(text, offset) : language.complete(text, offset);
  if (!context) return undefined;
  const { span, words } = context;
  const starts = [text.slice(span.start, offset), ...(words?.slice(-1) ?? [])];
  const own = context.items.filter((item) => starts.some((start) => item.text.startsWith(start)));
  const shared = words ? yield* completeWord(process, language, words, session) : [];

  // Of two items with one text, such as a builtin and a file in /usr/bin, the language's own describes it.
  const items = new Map<string, Completion>();
  for (const item of [...own, ...shared]) {
    const earlier = items.get(item.text);
    if (!earlier?.description) items.set(item.text, { ...item, ...earlier, description: item.description });
  }
  if (items.size === 0) return undefined;
  const order = (item: Completion): string => (item.kind === 'option' ? '' : (item.label ?? item.text));
  const sorted = [...items.values()].sort(
    (a, b) => Number(order(a) > order(b)) - Number(order(a) < order(b)),
  );
  return { span, items: sorted };
}

/** The options that a word spells: one by its name, or several letters run together. */
function optionsIn(word: string, options: readonly OptionHelp[]): OptionHelp[] {
  const find = (name: string): OptionHelp | undefined => options.find(({ names }) => names.includes(name));
  const whole = find(word.split('=', 1)[0]);
  if (whole || word.startsWith('--')) return whole ? [whole] : [];
  const found: OptionHelp[] = [];
  for (const letter of word.slice(1)) {
    const option = find(`-${letter}`);
    if (option) found.push(option);
    if (option?.value !== 'none') break;
  }
  return found;
}

export function* hover(
  process: Process,
  language: Language,
  text: string,
  offset: number,
): Syscall<Hover | undefined> {
  const own = language.hover?.(text, offset);
  if (own) return own;
  const token = language.analyze(text).tokens.find(({ start, end }) => start <= offset && offset < end);
  if (!token) return undefined;
  const span = { start: token.start, end: token.end };
  const word = text.slice(span.start, span.end);
  if (token.kind === 'command') {
    const help = yield* helpOf(process, word);
    return help && { span, title: help.usage || word, text: help.summary };
  }
  const words = token.kind === 'option' ? language.complete(text, span.end)?.words : undefined;
  const help = words && (yield* helpOf(process, innermost(words)[0]));
  const options = optionsIn(word, help?.options ?? []);
  if (options.length === 0) return undefined;
  if (options.length === 1) return { span, title: options[0].synopsis, text: options[0].description };
  const lines = options.map(({ synopsis, description }) => `${synopsis}: ${description}`);
  return { span, title: word, text: lines.join('\n') };
}
