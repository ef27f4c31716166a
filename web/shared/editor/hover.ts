import type { Extension } from '@codemirror/state';
import { activateHover, hoverTooltip, keymap, type EditorView, type Tooltip } from '@codemirror/view';
import { languageSupport } from './analysis.ts';

async function explain(view: EditorView, position: number): Promise<Tooltip | null> {
  const support = view.state.facet(languageSupport);
  if (!support) return null;
  const services = await support.services();
  const found = await services.hover(view.state.doc.toString(), position, support.lang);
  if (!found) return null;

  const dom = Object.assign(document.createElement('div'), { className: 'cm-help', role: 'status' });
  dom.append(
    Object.assign(document.createElement('code'), { textContent: found.title }),
    Object.assign(document.createElement('p'), { textContent: found.text }),
  );
  return { pos: found.span.start, end: found.span.end, above: true, create: () => ({ dom }) };
}

function explainAtCursor(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1, {
    until: ({ selection }) => selection !== undefined,
  });
  return true;
}

/** Help for what is under the pointer or, on F1, at the cursor. */
export const hoverHelp: Extension = [
  hoverTooltip(explain, { hideOnChange: true }),
  keymap.of([{ key: 'F1', run: explainAtCursor }]),
];
