// Highlighting and diagnostics, from the parser that runs the script.
//
// The parser lives in the worker, so its answers come late. Until one arrives, the last tokens are moved
// along with the edits. One question is in flight at a time, and an answer about older text is dropped.
import { setDiagnostics, type Diagnostic as EditorDiagnostic } from '@codemirror/lint';
import { Facet, StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet, type ViewUpdate } from '@codemirror/view';
import type { Diagnostic, EditorServices, LanguageName, Token, TokenKind } from 'tidepool-sh';
import { readSelection } from './selection.ts';

export interface LanguageSupport {
  readonly lang: LanguageName;
  readonly services: () => Promise<EditorServices>;
}

/** The editor's language; undefined for plain text. */
export const languageSupport = Facet.define<LanguageSupport, LanguageSupport | undefined>({
  combine: (values) => values[0],
});

/** Half-typed code is always wrong, so its errors wait for a pause. */
const DIAGNOSTIC_DELAY_MS = 400;
const RETRY_DELAY_MS = 5000;

const setTokens = StateEffect.define<readonly Token[]>();
const marks = new Map<TokenKind, Decoration>();

function markFor(kind: TokenKind): Decoration {
  const mark = marks.get(kind) ?? Decoration.mark({ class: `token-${kind}`, kind });
  marks.set(kind, mark);
  return mark;
}

const tokenField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, transaction) {
    const tokens = transaction.effects.find((effect) => effect.is(setTokens))?.value;
    if (!tokens) return decorations.map(transaction.changes);
    const shown = tokens.filter(({ start, end }) => start < end && end <= transaction.newDoc.length);
    const ranges = shown.map(({ kind, start, end }) => markFor(kind).range(start, end));
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** The known tokens that overlap a range, in order. */
export function tokensBetween(state: EditorState, from: number, to: number): Token[] {
  const tokens: Token[] = [];
  for (const cursor = state.field(tokenField).iter(from); cursor.value && cursor.from < to; cursor.next()) {
    if (cursor.to > from) tokens.push({ kind: cursor.value.spec.kind, start: cursor.from, end: cursor.to });
  }
  return tokens;
}

function toEditorDiagnostic({ span, message, hint, severity }: Diagnostic, length: number): EditorDiagnostic {
  return {
    from: Math.min(span.start, length),
    to: Math.min(span.end, length),
    severity: severity ?? 'error',
    message: hint ? `${message}\nHint: ${hint}` : message,
  };
}

class Analyzer {
  private readonly view: EditorView;
  /** Counts the changes of text and of language. */
  private version = 0;
  private asking = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(view: EditorView) {
    this.view = view;
    void this.ask();
  }

  update({ docChanged, state, startState }: ViewUpdate): void {
    if (!docChanged && state.facet(languageSupport) === startState.facet(languageSupport)) return;
    this.version++;
    clearTimeout(this.timer);
    if (!this.asking) void this.ask();
  }

  destroy(): void {
    this.version = NaN;
    clearTimeout(this.timer);
  }

  private async ask(): Promise<void> {
    const { view, version } = this;
    const support = view.state.facet(languageSupport);
    const text = view.state.doc.toString();
    this.asking = true;
    // The page reports an engine that fails to load. Here the text just stays plain until it does load.
    const analysis = await analyze(text, support).catch(() => undefined);
    this.asking = false;

    if (Number.isNaN(this.version)) return;
    if (version !== this.version) return this.ask();
    if (!analysis) {
      this.timer = setTimeout(() => void this.ask(), RETRY_DELAY_MS);
      return;
    }
    readSelection(view);
    view.dispatch({ effects: setTokens.of(analysis.tokens) });
    const diagnostics = analysis.diagnostics.map((found) => toEditorDiagnostic(found, text.length));
    const delay = diagnostics.length > 0 ? DIAGNOSTIC_DELAY_MS : 0;
    this.timer = setTimeout(() => {
      readSelection(view);
      view.dispatch(setDiagnostics(view.state, diagnostics));
    }, delay);
  }
}

async function analyze(text: string, support?: LanguageSupport): ReturnType<EditorServices['analyze']> {
  return support ? (await support.services()).analyze(text, support.lang) : { tokens: [], diagnostics: [] };
}

export const analysis: Extension = [tokenField, ViewPlugin.fromClass(Analyzer)];
