// CodeMirror, set up for Tidepool's languages.
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { indentUnit } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import { Annotation, Compartment, EditorState, type Extension, type Transaction } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from '@codemirror/view';
import type { EditorServices, LanguageInfo } from 'tidepool-sh';
import { analysis, languageSupport } from './analysis.ts';
import { brackets } from './brackets.ts';
import './editor.css';
import { hoverHelp } from './hover.ts';
import { selectionAfterFocus } from './selection.ts';

export interface CodeEditorOptions {
  readonly parent: HTMLElement;
  /** Its accessible name. */
  readonly label: string;
  readonly text: string;
  /** Usually `async () => (await sandbox).editor`. */
  readonly services: () => Promise<EditorServices>;
  /** Called for the user's edits, not for `setText`. Without it, the text is read-only. */
  readonly onEdit?: (text: string) => void;
  readonly extensions?: Extension;
}

const fromOutside = Annotation.define<true>();

export class CodeEditor {
  readonly view: EditorView;
  private readonly options: CodeEditorOptions;
  private readonly language = new Compartment();
  private readonly completion = new Compartment();
  private readonly search = new Compartment();
  private wantsCompletion = false;

  constructor(options: CodeEditorOptions) {
    this.options = options;
    const extensions = [
      options.extensions ?? [],
      this.language.of([]),
      this.completion.of([]),
      this.search.of([]),
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      drawSelection(),
      history(),
      analysis,
      brackets,
      hoverHelp,
      selectionAfterFocus,
      EditorView.lineWrapping,
      // A stray CR stays in the text, and shows, rather than being changed behind the user's back.
      EditorState.lineSeparator.of('\n'),
      EditorView.clipboardInputFilter.of((text) => text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')),
      EditorState.readOnly.of(!options.onEdit),
      EditorView.contentAttributes.of({
        'aria-label': options.label,
        'aria-description': 'Tab indents. To leave the editor, press Escape and then Tab.',
        tabindex: '0',
      }),
      EditorView.updateListener.of((update) => this.report(update)),
      keymap.of([
        { key: 'Mod-f', run: () => this.startLoading(this.openSearch()) },
        { key: 'Ctrl-Space', run: () => this.startLoading(this.openCompletion()) },
        { key: 'F8', run: nextDiagnostic },
        ...(options.onEdit ? [indentWithTab] : []),
        ...defaultKeymap,
        ...historyKeymap,
      ]),
    ];
    this.view = new EditorView({ parent: options.parent, doc: options.text, extensions });
  }

  /** Undefined means plain text. */
  setLanguage(language: LanguageInfo | undefined): void {
    const extensions = language && [
      languageSupport.of({ lang: language.name, services: this.options.services }),
      EditorState.languageData.of(() => [{ commentTokens: { line: language.lineComment } }]),
      indentUnit.of(language.name === 'yok' ? '    ' : '  '), // As `yok fmt` does.
    ];
    this.view.dispatch({ effects: this.language.reconfigure(extensions ?? []) });
  }

  /** Replaces only what differs, so the cursor and the scroll position stay. The user can undo it. */
  setText(text: string): void {
    const old = this.view.state.doc.toString();
    if (old === text) return;
    const shortest = Math.min(old.length, text.length);
    let head = 0;
    let tail = 0;
    while (head < shortest && old[head] === text[head]) head++;
    while (head + tail < shortest && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const changes = { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) };
    this.view.dispatch({ changes, annotations: fromOutside.of(true) });
  }

  /** Puts the cursor at a line and a column, both counted from 1, the column in code points. */
  goTo(line: number, column: number): void {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    const before = Array.from(text).slice(0, Math.max(0, column - 1));
    this.view.dispatch({ selection: { anchor: from + before.join('').length }, scrollIntoView: true });
    this.view.focus();
  }

  async openSearch(): Promise<void> {
    const { searching, openSearchPanel } = await import('./search.ts');
    this.view.dispatch({ effects: this.search.reconfigure(searching) });
    openSearchPanel(this.view);
  }

  destroy(): void {
    this.view.destroy();
  }

  private report({ transactions, state }: ViewUpdate): void {
    if (!transactions.some((change) => change.docChanged && !change.annotation(fromOutside))) return;
    this.options.onEdit?.(state.doc.toString());
    const typed = transactions.some((change) => change.isUserEvent('input.type') && isKeystroke(change));
    if (typed && !this.wantsCompletion) this.startLoading(this.loadCompletion());
  }

  private async loadCompletion(): Promise<typeof import('./completion.ts')> {
    this.wantsCompletion = true;
    const module = await import('./completion.ts');
    this.view.dispatch({ effects: this.completion.reconfigure(module.completion) });
    return module;
  }

  private async openCompletion(): Promise<void> {
    (await this.loadCompletion()).startCompletion(this.view);
  }

  /** An extra that fails to download leaves a working editor, and is asked for again next time. */
  private startLoading(loading: Promise<unknown>): true {
    loading.catch(() => (this.wantsCompletion = false));
    return true;
  }
}

function isKeystroke({ newDoc, startState }: Transaction): boolean {
  return newDoc.length === startState.doc.length + 1;
}
