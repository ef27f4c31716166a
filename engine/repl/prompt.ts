// The prompt, for every language: read a command line, run it in the session, and remember how it went.
import { Errno } from '../fs/errno.ts';
import { EXECUTE } from '../fs/stat.ts';
import { commandsOnPath, findCommand } from '../kernel/exec.ts';
import { readLine } from '../kernel/io.ts';
import type { Process } from '../kernel/process.ts';
import type { Terminal } from '../kernel/terminal.ts';
import type { Syscall } from '../kernel/wait.ts';
import type { Language, Session } from '../languages/language.ts';
import type { LanguageEntry } from '../languages/registry.ts';
import { Console } from '../programs/lib/console.ts';
import { GREY, paint, YELLOW } from '../programs/lib/styled-text.ts';
import type { Completions } from '../syntax/editing.ts';
import { Source } from '../syntax/span.ts';
import { decodeText } from '../text/utf8.ts';
import { editLine } from './edit-line.ts';
import { LineEditor, type Reading } from './editor/line-editor.ts';
import type { HistoryEntry } from './history-entry.ts';
import type { HistoryStore } from './history.ts';
import { missingCommandHint } from './missing-commands.ts';
import { outputsOf, Recording } from './outputs.ts';
import { MARKS, type Outcome, promptsFor } from './prompt-text.ts';
import { readingOf } from './reading.ts';

export interface PromptOptions {
  readonly entry: LanguageEntry;
  readonly language: Language;
  readonly session: Session;
  readonly history: HistoryStore;
  /** Called before each command line runs. */
  readonly onEvaluate?: () => void;
}

/** The statuses after Ctrl-C and Ctrl-Z, whose echo is no output that lacks a newline. */
const CUT_SHORT = [130, 148];
const MOST_HINTS = 3;
/** Languages whose own "not found" already names the nearest command. */
const SUGGESTS_NAMES = ['egg'];

function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

class Prompt {
  status = 0;
  private readonly process: Process;
  private readonly options: PromptOptions;
  private readonly killRing: string[] = [];
  private outcome: Outcome | undefined;

  constructor(process: Process, options: PromptOptions) {
    this.process = process;
    this.options = options;
  }

  *runOnTerminal(terminal: Terminal): Syscall<void> {
    const console = new Console(this.process, terminal);
    const { session } = this.options;
    while (!session.exited) {
      const editor = yield* this.newEditor(console);
      if (session.exited) return; // What the user runs before each prompt can end the session too.
      yield* console.write(MARKS.prompt(this.process.files.cwd));
      const ending = yield* editLine(console, editor, (text, offset) => this.complete(text, offset));
      this.outcome = undefined;
      if (ending === 'closed') return;
      if (ending === 'leave' && (!session.mayLeave || (yield* session.mayLeave()))) return;
      if (ending === 'cancel' && session.lineCancelled) yield* session.lineCancelled();
      if (ending === 'submit' && editor.text.trim() !== '') yield* this.runTyped(console, editor.text);
    }
  }

  /** With no terminal there is nothing to edit or colour, and only a prompt that the user set is shown. */
  *runOnLines(): Syscall<void> {
    const { process } = this;
    const { session } = this.options;
    let text = '';
    while (!session.exited) {
      const prompt = yield* this.ownPrompt(text === '' ? 'first' : 'continued');
      if (prompt) yield* process.write(2, prompt.replace(/[\x01\x02]/g, ''));
      const bytes = yield* readLine(process, 0);
      const isLast = bytes instanceof Errno || bytes.length === 0;
      if (!isLast) text += decodeText(bytes).replace(/^\ufeff|\r(?=\n)/g, '');
      const line = text.replace(/\n$/, '');
      if (!isLast && this.read(line, new Set()).unfinished) continue;
      if (line.trim() !== '') yield* this.evaluate(line);
      if (isLast) return;
      text = '';
    }
  }

  private *ownPrompt(kind: 'first' | 'continued'): Syscall<string | undefined> {
    const { session, history } = this.options;
    const historyNumber = history.firstNumber + history.entries.length;
    return session.prompt ? yield* session.prompt(kind, historyNumber) : undefined;
  }

  private *newEditor(console: Console): Syscall<LineEditor> {
    const { entry, language, history, session } = this.options;
    const first = yield* this.ownPrompt('first');
    const continued = yield* this.ownPrompt('continued');
    const { cwd } = this.process.files;
    const home = this.process.env.get('HOME');
    const { columns } = console.size;
    const prompts = promptsFor({
      lang: entry.name,
      cwd,
      home,
      columns,
      outcome: this.outcome,
      first,
      continued,
    });
    const ownCommands = new Set(session.commandNames());
    let last: { readonly text: string; readonly reading: Reading } | undefined;
    return new LineEditor({
      prompts,
      cwd,
      killRing: this.killRing,
      history: () => history.entries.filter(({ lang }) => lang === entry.name),
      maskSecrets: (text) => language.maskSecrets?.(text) ?? text,
      read: (text) => {
        if (last?.text !== text) last = { text, reading: this.read(text, ownCommands) };
        return last.reading;
      },
    });
  }

  private read(text: string, ownCommands: ReadonlySet<string>): Reading {
    const { language, session } = this.options;
    const { files, env } = this.process;
    const isCommand = (name: string): boolean => {
      if (ownCommands.has(name)) return true;
      const path = findCommand(
        files,
        name.replace(/^~(?=\/)/, () => env.get('HOME') ?? ''),
        env.get('PATH'),
      );
      return !(path instanceof Errno) && files.kindOf(path) === 'file' && !files.access(path, EXECUTE);
    };
    return readingOf(text, session.analyze?.(text) ?? language.analyze(text), isCommand);
  }

  private *complete(text: string, offset: number): Syscall<Completions | undefined> {
    const { language, session } = this.options;
    // If the download fails, this Tab offers nothing and the next one tries again.
    const completer = yield* this.process.settle(import('./completer.ts').catch(() => undefined));
    return completer && (yield* completer.complete(this.process, language, text, offset, session));
  }

  private *runTyped(console: Console, text: string): Syscall<void> {
    const { process } = this;
    const { terminal } = console;
    const recording = new Recording(terminal);
    if (process.terminalAt(1) === terminal) process.descriptors.set(1, recording);
    const typingHint = this.read(text, new Set()).hint;
    const missing = new Set<string>();
    const outerListener = process.tree.onMissingCommand;
    process.tree.onMissingCommand = (name) => void (missing.size < MOST_HINTS && missing.add(name));

    yield* console.write(MARKS.started);
    terminal.atLineStart = true;
    let entry: HistoryEntry | undefined;
    try {
      entry = yield* this.evaluate(text);
    } finally {
      process.tree.onMissingCommand = outerListener;
    }
    outputsOf(this.options.history).add(recording, entry?.id);

    if (!terminal.atLineStart) yield* console.write(endOfRow(console.size.columns, this.status));
    for (const hint of [typingHint, ...Array.from(missing, (name) => this.hintFor(name))]) {
      if (hint) yield* console.write(`${paint(`hint: ${hint}`, YELLOW)}\n`);
    }
    yield* console.write(MARKS.ended(this.status));
  }

  private hintFor(missing: string): string | undefined {
    const { entry, session } = this.options;
    const { files, env } = this.process;
    if (SUGGESTS_NAMES.includes(entry.name)) return missingCommandHint(missing, []);
    return missingCommandHint(missing, [
      ...commandsOnPath(files, env.get('PATH')),
      ...session.commandNames(),
    ]);
  }

  /** Gives the line's entry in history, unless it is not to be kept. */
  private *evaluate(text: string): Syscall<HistoryEntry | undefined> {
    const { entry, language, session, history, onEvaluate } = this.options;
    const { cwd } = this.process.files;
    const time = Date.now();
    const start = performance.now();
    onEvaluate?.();
    this.status = yield* session.evaluate(new Source(entry.name, text));
    this.outcome = { status: this.status, durationMs: Math.round(performance.now() - start) };
    if (text.startsWith(' ')) return undefined;
    const masked = (language.maskSecrets?.(text) ?? text).replace(/\n+$/, '');
    const made = { id: newId(), text: masked, lang: entry.name, time, cwd, ...this.outcome };
    history.make([made]);
    return made;
  }
}

/**
 * Moves to a fresh row without knowing where the cursor is. A mark and a row's worth of spaces wrap only if
 * output stopped in the middle of a row, and then the mark stays to say so. Otherwise they are erased again.
 */
function endOfRow(columns: number, status: number): string {
  const mark = CUT_SHORT.includes(status) ? ' ' : paint('↵', GREY);
  return `${mark}${' '.repeat(columns - 1)}\r\x1b[K`;
}

/** Reads and runs command lines until the session ends, closes it and gives its status. */
export function* interact(process: Process, options: PromptOptions): Syscall<number> {
  const prompt = new Prompt(process, options);
  const terminal = process.terminalAt(0);
  yield* terminal ? prompt.runOnTerminal(terminal) : prompt.runOnLines();
  return yield* options.session.close(prompt.status);
}
