// The browser announces a new selection a moment after making it. A redraw in between would put back the old one,
// and what is typed next would land in the wrong place. So whatever redraws unasked reads the selection first.
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

export function readSelection(view: EditorView): void {
  if (view.hasFocus) view.dom.ownerDocument.dispatchEvent(new Event('selectionchange'));
}

/** CodeMirror itself redraws 10 ms after it gets the focus. */
export const selectionAfterFocus: Extension = EditorView.domEventObservers({
  focus: (_event, view) => void setTimeout(() => readSelection(view)),
});
