// The completion menu. Loaded when someone first types.
import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  setSelectedCompletion,
  selectedCompletionIndex,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { Prec, type Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import { languageSupport } from './analysis.ts';

export { startCompletion } from '@codemirror/autocomplete';

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const support = context.state.facet(languageSupport);
  if (!support || (!context.explicit && !context.matchBefore(/[\p{L}\p{N}_.:/$@~-]/u))) return null;
  const services = await support.services();
  const found = await services.complete(context.state.doc.toString(), context.pos, support.lang);
  if (!found) return null;
  const options = found.items.map(({ text, label, kind, description }) => ({
    label: label ?? text,
    apply: text,
    type: kind,
    detail: description,
  }));
  // The engine has chosen the matches, and knows the quoting of what was typed.
  return { from: found.span.start, to: found.span.end, options, filter: false };
}

function acceptFirst(view: EditorView): boolean {
  if (completionStatus(view.state) !== 'active') return false;
  if (selectedCompletionIndex(view.state) === null) view.dispatch({ effects: setSelectedCompletion(0) });
  return acceptCompletion(view);
}

export const completion: Extension = [
  // Nothing is selected at first: in a shell, Enter after `ls` must not give `lsof`.
  autocompletion({ override: [complete], selectOnOpen: false, icons: false, interactionDelay: 0 }),
  Prec.high(keymap.of([{ key: 'Tab', run: acceptFirst }])),
];
