// The pager behind less, more and man: what its keys do, and its status row.
//
// Input may be endless or slow, so a command that needs more of it (the end, a search) becomes a `task`, which
// is tried again after each read, and which any key calls off.
import type { Process } from '../../kernel/process.ts';
import { Timer } from '../../kernel/scheduler.ts';
import { SIGTSTP } from '../../kernel/signals.ts';
import type { Terminal } from '../../kernel/terminal.ts';
import { PREEMPT, type Syscall } from '../../kernel/wait.ts';
import { extendedToRegExp, RegexSyntaxError } from '../../text/posix-regex.ts';
import { encodeText } from '../../text/utf8.ts';
import { Console, type ConsoleEvent, type Size } from '../lib/console.ts';
import { ENTER_FULL_SCREEN, LEAVE_FULL_SCREEN, paintScreen } from '../lib/full-screen.ts';
import { type Cell, clipCells, INVERSE, paintRuns, parseRuns, toCells } from '../lib/styled-text.ts';
import { Document } from './document.ts';
import { type Look, plainText, Viewport } from './viewport.ts';

export interface PagerOptions extends Partial<Look> {
  /** `smart`: unless the pattern has a capital. */
  ignoresCase?: 'smart' | 'always';
  readonly quitsIfShort?: boolean;
  /** On reaching the end, or on trying to go past it. */
  readonly quitsAtEnd?: 'first' | 'second';
  /** The text stays on the screen afterwards. */
  readonly staysOnScreen?: boolean;
  readonly status?: 'short' | 'long' | 'more';
  /** Keys to act on at the start. */
  readonly startKeys?: string;
}

export const KEYS_HELP = `Keys; a number in front repeats one, or names a line:
  q               quit
  Space, f, b     a screen forward, or back (also Page Down and Page Up)
  d, u            half a screen
  j, k            a row (also Enter, Down and Up)
  Left, Right     half a screen sideways
  g, G            the first line, or the last (also Home and End)
  p               that many percent into the text
  /TEXT, ?TEXT    search forward, or back, for an extended regular expression
  n, N            the next match, or the one before
  F               follow the end as the text grows, until a key is pressed
  :n, :p          the next file, or the one before
  =               say where we are
  h               show these keys
A dash and then N, S, i or s switches that option.
`;

const SAME_AS = new Map(
  Object.entries({
    q: 'Q Z',
    f: 'space z page-down ctrl-f ctrl-v',
    b: 'w page-up ctrl-b alt-v',
    d: 'ctrl-d',
    u: 'ctrl-u',
    j: 'e enter down ctrl-e ctrl-n',
    k: 'y up ctrl-y ctrl-p ctrl-k',
    g: '< home',
    G: '> end',
    p: '%',
    h: 'H',
    '=': 'ctrl-g',
  }).flatMap(([key, others]) => others.split(' ').map((other): [string, string] => [other, key])),
);
const TOGGLES = new Map<string, 'numbersLines' | 'chopsLines' | 'squeezesBlanks'>([
  ['N', 'numbersLines'],
  ['S', 'chopsLines'],
  ['s', 'squeezesBlanks'],
]);
/** How often a file that is followed is looked at again. */
const FOLLOW_MS = 200;

class Pager {
  private readonly process: Process;
  private readonly console: Console;
  private readonly options: PagerOptions & Look;
  private readonly views: Viewport[];
  private readonly startKeys: string[];
  private view: Viewport;
  /** The view that the list of keys is covering. */
  private covered: Viewport | undefined;
  /** What is being typed on the status row: a count, a search, or the start of a two-key command. */
  private typed = '';
  private message: string | undefined;
  /** Says whether it is done. */
  private task: (() => boolean) | undefined;
  private isFollowing = false;
  private searchesBack = false;
  private isOver = false;

  constructor(process: Process, terminal: Terminal, documents: readonly Document[], options: PagerOptions) {
    this.process = process;
    this.console = new Console(process, terminal);
    this.options = { numbersLines: false, chopsLines: false, squeezesBlanks: false, tabWidth: 8, ...options };
    this.views = documents.map((document) => new Viewport(document, this.options, this.textSize));
    this.view = this.views[0];
    this.startKeys = Array.from(options.startKeys ?? '', (key) => (key === '\n' ? 'enter' : key));
    if (options.status !== 'more') this.message = documents[0].name;
  }

  *run(): Syscall<void> {
    if (this.options.quitsIfShort && this.views.length === 1 && (yield* this.printIfShort())) return;
    yield* this.enter();
    try {
      while (!this.isOver) yield* this.step();
    } finally {
      this.leave();
    }
  }

  private get textSize(): Size {
    return { ...this.console.size, rows: Math.max(1, this.console.size.rows - 1) };
  }

  private *printIfShort(): Syscall<boolean> {
    const { view } = this;
    while (!view.document.isComplete && !view.page().hasMore) yield view.document.readMore() ?? PREEMPT;
    const { rows, hasMore } = view.page();
    if (!hasMore) yield* this.console.write(rows.map((row) => `${paintRuns(row)}\n`).join(''));
    return !hasMore;
  }

  private *enter(): Syscall<void> {
    yield* this.console.takeKeys();
    yield* this.console.write(
      this.options.staysOnScreen ? '\n'.repeat(this.textSize.rows) : ENTER_FULL_SCREEN,
    );
  }

  /** Never waits, as it also runs when the pager is killed. */
  private leave(): void {
    this.console.terminal.write(encodeText(this.options.staysOnScreen ? '\r\x1b[K' : LEAVE_FULL_SCREEN));
    this.console.releaseKeys();
  }

  /** Reads some input, or draws and waits for a key. */
  private *step(): Syscall<void> {
    const { view, console } = this;
    const { document } = view;
    view.size = this.textSize;
    if (this.task?.()) this.task = undefined;
    const wantsMore = this.task !== undefined || document.lineCount <= view.topLine + 2 * view.size.rows;
    const input = wantsMore && !document.isComplete ? document.readMore() : undefined;
    const hasRead =
      wantsMore && !input && (!document.isComplete || (this.task !== undefined && !this.isFollowing));
    if (hasRead) {
      yield PREEMPT;
      if (!this.task || !console.isBehind || this.isQuickTask()) return;
    } else if (!this.task && this.startKeys.length > 0) {
      return this.press(this.startKeys.shift() ?? '');
    } else {
      if (this.isFollowing) view.showEnd();
      yield* this.draw();
      if (this.isOver) return;
    }
    const timer = this.isFollowing && !input ? new Timer(FOLLOW_MS) : undefined;
    try {
      const event = yield* console.next(input ?? timer);
      if (event) yield* this.handle(event);
    } finally {
      timer?.cancel();
    }
    if (this.isFollowing) document.isComplete = false;
  }

  /** A file comes to an end, so keys typed ahead can wait for it. A pipe may not. */
  private isQuickTask(): boolean {
    return this.view.document.name !== undefined && !this.isFollowing;
  }

  private *draw(): Syscall<void> {
    const { rows, lastLine, hasMore } = this.view.page();
    const isAtEnd = !hasMore && this.view.document.isComplete;
    const filler = toCells([{ text: '~', style: '' }]);
    const text = Array.from({ length: this.view.size.rows }, (_, index) => rows[index] ?? filler);
    yield* this.console.write(paintScreen([...text, this.statusRow(lastLine, isAtEnd)]));
    if (isAtEnd && this.options.quitsAtEnd === 'first' && this.view === this.views.at(-1)) this.isOver = true;
  }

  private statusRow(lastLine: number, isAtEnd: boolean): Cell[] {
    const { document } = this.view;
    const next = this.views[this.views.indexOf(this.view) + 1]?.document.name;
    let text = ':';
    if (this.typed !== '') text = /^\d/.test(this.typed) ? `:${this.typed}` : this.typed;
    else if (this.task) text = 'Waiting for data... (any key stops)';
    else if (this.covered) text = 'Keys (q goes back)';
    else if (this.message) text = this.message + (isAtEnd && this.message === document.name ? ' (END)' : '');
    else if (isAtEnd) text = document.problem ?? (next ? `(END) - Next: ${next}` : '(END)');
    else if (this.options.status === 'long') text = this.position(lastLine);
    else if (this.options.status === 'more') text = '--More--';
    const style = text === ':' || this.typed !== '' ? '' : INVERSE;
    return clipCells(toCells([{ text, style }]), this.view.size.columns - 1);
  }

  private position(lastLine: number): string {
    const { name = '', isComplete, lineCount } = this.view.document;
    const total = isComplete
      ? `/${lineCount} ${Math.round((100 * (lastLine + 1)) / Math.max(1, lineCount))}%`
      : '';
    return `${name} lines ${this.view.topLine + 1}-${lastLine + 1}${total}`.trimStart();
  }

  private *handle(event: ConsoleEvent): Syscall<void> {
    if (event.kind === 'closed') this.isOver = true;
    else if (event.kind === 'text') this.press(event.text);
    else if (event.kind === 'paste' && /^[/?]/.test(this.typed)) this.typed += event.text.split('\n', 1)[0];
    else if (event.kind === 'named' && event.name !== 'ctrl-z') this.press(event.name);
    else if (event.kind === 'named') {
      this.leave();
      this.process.kill(0, SIGTSTP);
      yield PREEMPT;
      yield* this.enter();
    }
  }

  /** `key` is one character, or a key's name. */
  private press(key: string): void {
    const { typed } = this;
    const isCharacter = Array.from(key).length === 1;
    this.task = this.message = undefined;
    this.isFollowing = false;
    this.typed = '';
    if (key === 'backspace') this.typed = Array.from(typed).slice(0, -1).join('');
    else if (key === 'ctrl-c' && this.options.status === 'more') this.isOver = true;
    else if (/^[/?]/.test(typed)) {
      if (isCharacter) this.typed = typed + key;
      else if (key === 'enter') this.startSearch(typed.slice(1), typed.startsWith('?'));
    } else if (typed === ':') this.fileCommand(key);
    else if (typed === '-') this.toggle(key);
    else if (/^\d$/.test(key)) this.typed = typed + key;
    else if (/^[/?:-]$/.test(key)) this.typed = key;
    else
      this.command(SAME_AS.get(key === ' ' ? 'space' : key) ?? key, typed === '' ? undefined : Number(typed));
  }

  private command(key: string, count: number | undefined): void {
    const { view } = this;
    const { rows, columns } = view.size;
    const half = Math.ceil(rows / 2);
    if (key === 'q') this.quit();
    else if (key === 'f' || key === 'd' || key === 'j')
      this.forward(count ?? { f: rows, d: half, j: 1 }[key]);
    else if (key === 'b' || key === 'u' || key === 'k')
      view.scroll(-(count ?? { b: rows, u: half, k: 1 }[key]));
    else if (key === 'left') view.shift = Math.max(0, view.shift - (count ?? columns >> 1));
    else if (key === 'right') view.shift += count ?? columns >> 1;
    else if (key === 'g' || (key === 'G' && count))
      this.whenRead(count ?? 1, () => view.showLine((count ?? 1) - 1));
    else if (key === 'G') this.whenRead(Infinity, () => view.showEnd());
    else if (key === 'p') {
      this.whenRead(Infinity, () =>
        view.showLine(Math.floor((view.document.lineCount * (count ?? 0)) / 100)),
      );
    } else if (key === 'n' || key === 'N') this.search(this.searchesBack !== (key === 'N'), 1, count ?? 1);
    else if (key === '=') this.message = this.position(view.page().lastLine);
    else if (key === 'F') [this.isFollowing, this.task] = [true, () => false];
    else if (key === 'h' && !this.covered) {
      this.covered = view;
      this.view = new Viewport(new Document('Keys', KEYS_HELP), this.options, view.size);
    }
  }

  private quit(): void {
    this.isOver = !this.covered;
    this.view = this.covered ?? this.view;
    this.covered = undefined;
  }

  private forward(rows: number): void {
    const { view } = this;
    if (this.options.quitsAtEnd && view.document.isComplete && !view.page().hasMore) {
      return view === this.views.at(-1) || this.covered ? this.quit() : this.fileCommand('n');
    }
    this.whenRead(view.topLine + rows + view.size.rows, () => view.scroll(rows));
  }

  /** Acts once that many lines have been read, or all that there are. */
  private whenRead(lines: number, act: () => void): void {
    const { document } = this.view;
    this.task = () => {
      const isReady = document.isComplete || document.lineCount >= lines;
      if (isReady) act();
      return isReady;
    };
  }

  private fileCommand(key: string): void {
    if (key === 'q') return this.quit();
    if ((key !== 'n' && key !== 'p') || this.covered) return;
    const other = this.views[this.views.indexOf(this.view) + (key === 'n' ? 1 : -1)] as Viewport | undefined;
    this.view = other ?? this.view;
    this.message = other ? other.document.name : `No ${key === 'n' ? 'next' : 'previous'} file`;
  }

  private toggle(key: string): void {
    const { options } = this;
    const name = TOGGLES.get(key);
    if (name) options[name] = !options[name];
    else if (key === 'i') options.ignoresCase = options.ignoresCase ? undefined : 'smart';
    else this.message = `There is no -${key} option to switch`;
    this.view.showLine(this.view.topLine);
  }

  private startSearch(source: string, goesBack: boolean): void {
    const { ignoresCase } = this.options;
    const folds = ignoresCase === 'always' || (ignoresCase === 'smart' && source === source.toLowerCase());
    this.searchesBack = goesBack;
    try {
      if (source !== '') this.options.pattern = extendedToRegExp(source, folds ? 'gi' : 'g');
      this.search(goesBack, source === '' || goesBack ? 1 : 0, 1);
    } catch (error) {
      if (!(error instanceof RegexSyntaxError)) throw error;
      this.message = error.message;
    }
  }

  /** Looks for match number `count`, from `skipped` lines beyond the top one. */
  private search(goesBack: boolean, skipped: number, count: number): void {
    const { view } = this;
    const { document } = view;
    const { pattern } = this.options;
    if (!pattern) {
      this.message = 'No previous regular expression';
      return;
    }
    const direction = goesBack ? -1 : 1;
    let line = view.topLine + direction * skipped;
    let remaining = count;
    this.process.kernel.checkpoint();
    this.task = () => {
      for (; line >= 0 && line < document.lineCount; line += direction) {
        if (plainText(parseRuns(document.line(line))).search(pattern) < 0 || --remaining > 0) continue;
        view.showLine(line);
        return true;
      }
      if (line >= 0 && !document.isComplete) {
        // The last line may have been cut off by the read.
        line = Math.max(view.topLine + skipped, line - 1);
        return false;
      }
      this.message = 'Pattern not found';
      return true;
    };
  }
}

/** Shows documents on a terminal until the user quits. */
export function page(
  process: Process,
  terminal: Terminal,
  documents: readonly Document[],
  options: PagerOptions,
): Syscall<void> {
  return new Pager(process, terminal, documents, options).run();
}
