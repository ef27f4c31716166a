// What each key does. The editor only holds state: its caller reads the keys, draws `view()`, and carries out
// the requests that need the kernel. Keys go first to an open search or menu, and then to the text.
import type { Size } from '../../programs/lib/console.ts';
import type { Key } from '../../programs/lib/keys.ts';
import {
  type Cell,
  clipCells,
  GREY,
  INVERSE,
  RED,
  type Run,
  toCells,
  YELLOW,
} from '../../programs/lib/styled-text.ts';
import type { Completion, Completions } from '../../syntax/editing.ts';
import type { HistoryEntry } from '../history-entry.ts';
import { EditBuffer } from './buffer.ts';
import type { Decoration, Prompts, View } from './layout.ts';
import { Menu } from './menu.ts';
import { lastWord, PrefixWalk, suggest, TextSearch } from './recall.ts';

export type Request = 'submit' | 'cancel' | 'leave' | 'complete' | 'clear';

/** What the language makes of a text. */
export interface Reading extends Decoration {
  /** More lines could make it whole, so Enter adds one. */
  readonly unfinished: boolean;
  readonly hint?: string;
}

export interface EditorContext {
  readonly prompts: Prompts;
  readonly cwd: string;
  /** What was cut, newest last. It outlives the line. */
  readonly killRing: string[];
  /** Oldest first. */
  history(): readonly HistoryEntry[];
  read(text: string): Reading;
  maskSecrets(text: string): string;
}

/** What the last key did, where the next key can carry on from it. */
type Streak =
  | { readonly kind: 'typing' | 'killing' }
  | { readonly kind: 'walking'; readonly walk: PrefixWalk }
  | { readonly kind: 'yanking' | 'last-word'; readonly start: number; readonly age: number };

const KILL_RING_SIZE = 20;
const LONGEST_GHOST = 500;

/** Other keys for the same things. Alt-W, Alt-T and Down stand in for those that browsers keep. */
const SAME_AS = new Map([
  ['ctrl-a', 'home'],
  ['ctrl-e', 'end'],
  ['ctrl-b', 'left'],
  ['ctrl-f', 'right'],
  ['ctrl-p', 'up'],
  ['ctrl-n', 'down'],
  ['ctrl-g', 'escape'],
  ['alt-left', 'alt-b'],
  ['ctrl-left', 'alt-b'],
  ['alt-right', 'alt-f'],
  ['ctrl-right', 'alt-f'],
  ['ctrl-delete', 'alt-d'],
  ['alt-w', 'ctrl-w'],
  ['alt-t', 'ctrl-t'],
  ['alt-_', 'alt-.'],
  ['ctrl-_', 'ctrl-z'],
  ['ctrl-home', 'alt-<'],
  ['ctrl-end', 'alt->'],
]);

/** After these a word is over, so a space follows their completion. */
const ENDS_WORD: readonly Completion['kind'][] = ['command', 'option', 'file', 'keyword', 'job'];

function commonPrefix(texts: readonly string[]): string {
  let prefix = Array.from(texts[0]);
  for (const text of texts) {
    while (!text.startsWith(prefix.join(''))) prefix = prefix.slice(0, -1);
  }
  return prefix.join('');
}

export class LineEditor {
  private readonly context: EditorContext;
  private readonly buffer = new EditBuffer();
  private streak: Streak | undefined;
  private previous: Streak | undefined;
  private search: TextSearch | undefined;
  private menu: Menu | undefined;

  constructor(context: EditorContext) {
    this.context = context;
  }

  get text(): string {
    return this.buffer.text;
  }

  get cursor(): number {
    return this.buffer.cursor;
  }

  handle(key: Key): Request | undefined {
    if (key.kind === 'position') return undefined;
    const name = key.kind === 'named' ? (SAME_AS.get(key.name) ?? key.name) : '';
    const text = key.kind === 'named' ? '' : key.text;
    this.previous = this.streak;
    this.streak = undefined;
    if (this.search && this.searchKey(this.search, name, text)) return undefined;
    if (this.menu && this.menuKey(this.menu, name)) return undefined;

    if (key.kind === 'named') {
      if (this.moveKey(name) || this.editKey(name) || this.historyKey(name)) return undefined;
      return this.requestKey(name);
    }
    // Undo takes typing back a word at a time, and a paste as a whole.
    this.buffer.insert(text, key.kind === 'text' && text !== ' ' && this.previous?.kind === 'typing');
    if (key.kind === 'text') this.streak = { kind: 'typing' };
    return undefined;
  }

  /** Answers a `complete` request: takes a lone item, or as much as all share and opens the menu. */
  offer(completions: Completions | undefined): void {
    if (!completions || completions.items.length === 0) return;
    const { span, items } = completions;
    const typed = this.text.slice(span.start, span.end);
    if (items.length === 1) {
      this.buffer.replace(span.start, span.end, items[0].text);
      this.finishWord(items[0]);
      return;
    }
    const shared = commonPrefix(items.map((item) => item.text));
    // Half of a quoted name, or of an escape, would not parse as the same word. After `-` a letter may follow.
    const isUsable = shared.length > typed.length && !/['"]|\\$|^--$/.test(shared);
    if (isUsable) this.buffer.replace(span.start, span.end, shared);
    else this.buffer.cursor = span.end;
    this.menu = new Menu(items, span.start);
  }

  view(size: Size): View {
    if (this.search) return this.searchView(this.search, size);
    const view = this.plainView(this.text);
    if (this.menu) return { ...view, footer: this.menu.rows(size) };
    const { hint } = this.context.read(this.text);
    const rest = this.suggestion()?.slice(this.text.length);
    const [shown = ''] = rest?.slice(0, LONGEST_GHOST).split('\n') ?? [];
    return {
      ...view,
      ghost: rest ? { text: shown === rest ? rest : `${shown} …`, style: GREY } : undefined,
      footer: hint ? [footerRow([{ text: `hint: ${hint}`, style: YELLOW }], size)] : [],
    };
  }

  /** The text alone, as it stays on the screen: with its secrets masked. */
  finalView(): View {
    return this.plainView(this.context.maskSecrets(this.text));
  }

  private plainView(text: string): View {
    const { spans, indents } = this.context.read(text);
    return { prompts: this.context.prompts, text, cursor: this.cursor, spans, indents, footer: [] };
  }

  private searchView({ match, query, failed }: TextSearch, size: Size): View {
    const label: Run = failed ? { text: 'not found: ', style: RED } : { text: 'search: ', style: GREY };
    const footer = [footerRow([label, { text: query, style: '' }], size)];
    if (!match) return { ...this.plainView(this.text), footer };
    const { text, at, length } = match;
    const spans = [{ start: at, end: at + length, style: INVERSE }];
    return { ...this.plainView(text), cursor: at + length, spans, footer };
  }

  private suggestion(): string | undefined {
    if (!this.buffer.atEnd || this.streak?.kind === 'walking') return undefined;
    return suggest(this.context.history(), this.text, this.context.cwd);
  }

  /** A key that is not the search's own takes the match and then does its usual work. */
  private searchKey(search: TextSearch, name: string, text: string): boolean {
    if (text !== '') search.setQuery(search.query + text);
    else if (name === 'backspace') search.setQuery(Array.from(search.query).slice(0, -1).join(''));
    else if (name === 'ctrl-r' || name === 'up') search.step(1);
    else if (name === 'ctrl-s' || name === 'down') search.step(-1);
    else {
      this.search = undefined;
      if (name === 'escape' || name === 'ctrl-c') return true;
      if (search.match) this.buffer.replaceAll(search.match.text);
      return name === 'tab';
    }
    return true;
  }

  private menuKey(menu: Menu, name: string): boolean {
    const hasChoice = menu.chosen >= 0;
    let item: Completion | undefined;
    if (name === 'tab' || (hasChoice && name === 'right')) item = menu.step(1);
    else if (name === 'shift-tab' || (hasChoice && name === 'left')) item = menu.step(-1);
    else if (name === 'down' || name === 'up') item = menu.stepRow(name === 'down' ? 1 : -1);
    if (item) {
      this.buffer.replace(menu.start, this.cursor, item.text, hasChoice);
      return true;
    }
    this.menu = undefined;
    if (hasChoice && name === 'enter') this.finishWord(menu.items[menu.chosen]);
    if (hasChoice && name === 'escape') this.buffer.undo();
    return hasChoice && name === 'enter';
  }

  private finishWord(item: Completion): void {
    if (!ENDS_WORD.includes(item.kind) || item.isPartial || item.text.endsWith('=')) return;
    if (this.text[this.cursor] === ' ') this.buffer.cursor++;
    else this.buffer.insert(' ', true);
  }

  private moveKey(name: string): boolean {
    const { buffer } = this;
    const goesForward = name === 'right' || name === 'end' || name === 'alt-f';
    const suggestion = goesForward && this.previous?.kind !== 'walking' ? this.suggestion() : undefined;
    if (suggestion) {
      const typedEnd = this.cursor;
      buffer.replaceAll(suggestion);
      if (name === 'alt-f') buffer.replace(buffer.wordEnd(typedEnd), suggestion.length, '', true);
      return true;
    }
    if (name === 'left') buffer.cursor = buffer.before();
    else if (name === 'right') buffer.cursor = buffer.after();
    else if (name === 'home') buffer.cursor = buffer.lineStart();
    else if (name === 'end') buffer.cursor = buffer.lineEnd();
    else if (name === 'alt-b') buffer.cursor = buffer.wordStart();
    else if (name === 'alt-f') buffer.cursor = buffer.wordEnd();
    else if (name === 'alt-<') buffer.cursor = 0;
    else if (name === 'alt->') buffer.cursor = buffer.text.length;
    else return false;
    return true;
  }

  private editKey(name: string): boolean {
    const { buffer, cursor } = this;
    const deletes = name === 'delete' || (name === 'ctrl-d' && this.text !== '');
    if (deletes) buffer.replace(cursor, buffer.after(), '');
    else if (name === 'backspace') buffer.replace(buffer.before(), cursor, '');
    // At the edge of a line, these two take the line break.
    else if (name === 'ctrl-k') this.killTo(Math.max(buffer.lineEnd(), buffer.after()));
    else if (name === 'ctrl-u') this.killTo(Math.min(buffer.lineStart(), buffer.before()));
    else if (name === 'ctrl-w') this.killTo(buffer.fieldStart());
    else if (name === 'alt-backspace') this.killTo(buffer.wordStart());
    else if (name === 'alt-d') this.killTo(buffer.wordEnd());
    else if (name === 'ctrl-y') this.yank(cursor, 0);
    else if (name === 'alt-y') this.yankOlder();
    else if (name === 'ctrl-t') buffer.transpose();
    else if (name === 'alt-u') this.recaseWord((word) => word.toUpperCase());
    else if (name === 'alt-l') this.recaseWord((word) => word.toLowerCase());
    else if (name === 'alt-c') this.recaseWord(capitalise);
    else if (name === 'ctrl-z') buffer.undo();
    else if (name === 'alt-/') buffer.redo();
    else if (name === 'alt-enter') buffer.insert('\n');
    else return false;
    return true;
  }

  private historyKey(name: string): boolean {
    if (name === 'up') this.moveOrWalk(-1);
    else if (name === 'down') this.moveOrWalk(1);
    else if (name === 'ctrl-r') this.search = new TextSearch(this.context.history());
    else if (name === 'alt-.') this.insertLastWord();
    else return false;
    return true;
  }

  private requestKey(name: string): Request | undefined {
    if (name === 'tab') return 'complete';
    if (name === 'ctrl-c') return 'cancel';
    if (name === 'ctrl-d') return 'leave';
    if (name === 'ctrl-l') return 'clear';
    if (name !== 'enter') return undefined;
    if (!this.context.read(this.text).unfinished) return 'submit';
    this.buffer.insert('\n');
    return undefined;
  }

  /** Up and Down go through the lines of the text, and past its edge through history. */
  private moveOrWalk(direction: -1 | 1): void {
    const walking = this.previous?.kind === 'walking' ? this.previous.walk : undefined;
    if (!walking && (this.buffer.moveLine(direction) || direction > 0)) return;
    const walk = walking ?? new PrefixWalk(this.context.history(), this.text);
    const text = walk.step(direction < 0 ? 1 : -1);
    if (text === this.text && !walking) return;
    this.buffer.replaceAll(text, walking !== undefined);
    this.streak = { kind: 'walking', walk };
  }

  private insertLastWord(): void {
    const earlier = this.previous?.kind === 'last-word' ? this.previous : undefined;
    const next = {
      kind: 'last-word',
      start: earlier?.start ?? this.cursor,
      age: (earlier?.age ?? -1) + 1,
    } as const;
    const word = lastWord(this.context.history(), next.age);
    if (word !== undefined) this.buffer.replace(next.start, this.cursor, word, earlier !== undefined);
    this.streak = word === undefined ? earlier : next;
  }

  /** Cuts from the cursor to `offset`. Cuts in a row are yanked back as one. */
  private killTo(offset: number): void {
    if (offset === this.cursor) return;
    const { killRing } = this.context;
    const [start, end] = [Math.min(offset, this.cursor), Math.max(offset, this.cursor)];
    const cut = this.text.slice(start, end);
    const earlier = this.previous?.kind === 'killing' ? (killRing.pop() ?? '') : '';
    killRing.push(offset < this.cursor ? cut + earlier : earlier + cut);
    if (killRing.length > KILL_RING_SIZE) killRing.shift();
    this.buffer.replace(start, end, '');
    this.streak = { kind: 'killing' };
  }

  private yank(start: number, age: number): void {
    const { killRing } = this.context;
    const text = killRing.at(-1 - (age % killRing.length));
    if (text === undefined) return;
    this.buffer.replace(start, this.cursor, text, age > 0);
    this.streak = { kind: 'yanking', start, age };
  }

  private yankOlder(): void {
    if (this.previous?.kind === 'yanking') this.yank(this.previous.start, this.previous.age + 1);
  }

  private recaseWord(change: (word: string) => string): void {
    const end = this.buffer.wordEnd();
    this.buffer.replace(this.cursor, end, change(this.text.slice(this.cursor, end)));
  }
}

function capitalise(word: string): string {
  return word.toLowerCase().replace(/[\p{L}\p{N}]/u, (first) => first.toUpperCase());
}

function footerRow(runs: readonly Run[], size: Size): Cell[] {
  return clipCells(toCells(runs), size.columns);
}
