// The debugger's marks in the editor: breakpoints, and the line that is about to run. Both move with edits.
import { RangeSet, StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  gutter,
  GutterMarker,
  keymap,
  lineNumbers,
  type DecorationSet,
} from '@codemirror/view';
import type { Store } from '../../ui/store.ts';

class BreakpointMarker extends GutterMarker {
  override elementClass = 'cm-breakpoint';
}

const marker = new BreakpointMarker();
const setBreakpoints = StateEffect.define<readonly number[]>();
const setPausedLine = StateEffect.define<number | undefined>();

const breakpointField = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(markers, { effects, changes, newDoc }) {
    const lines = effects.find((effect) => effect.is(setBreakpoints))?.value;
    if (!lines && changes.empty) return markers;
    const starts = lines
      ? lines.map((line) => newDoc.line(line).from)
      : positionsOf(markers).map((position) => newDoc.lineAt(changes.mapPos(position, 1)).from);
    return RangeSet.of(
      Array.from(new Set(starts), (start) => marker.range(start)),
      true,
    );
  },
});

const pauseField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, { effects, changes }) {
    const effect = effects.find((candidate) => candidate.is(setPausedLine));
    if (!effect) return decorations.map(changes);
    if (effect.value === undefined) return Decoration.none;
    return Decoration.set(Decoration.line({ class: 'cm-paused' }).range(effect.value));
  },
  provide: (field) => EditorView.decorations.from(field),
});

function positionsOf(markers: RangeSet<GutterMarker>): number[] {
  const positions: number[] = [];
  for (const cursor = markers.iter(); cursor.value; cursor.next()) positions.push(cursor.from);
  return positions;
}

function linesOf(state: EditorState): number[] {
  return positionsOf(state.field(breakpointField)).map((position) => state.doc.lineAt(position).number);
}

function toggle(view: EditorView, position: number): boolean {
  const line = view.state.doc.lineAt(position).number;
  const lines = linesOf(view.state);
  const wasSet = lines.includes(line);
  view.dispatch({
    effects: [
      setBreakpoints.of(wasSet ? lines.filter((other) => other !== line) : [...lines, line]),
      EditorView.announce.of(`Breakpoint ${wasSet ? 'removed from' : 'set on'} line ${line}`),
    ],
  });
  return true;
}

/** A click in the gutter or on a line's number, or F9, sets one. `lines` is kept up to date. */
export function breakpoints(lines: Store<readonly number[]>): Extension {
  const domEventHandlers = {
    mousedown: (view: EditorView, { from }: { from: number }) => toggle(view, from),
  };
  return [
    breakpointField,
    pauseField,
    gutter({
      class: 'cm-breakpoints',
      renderEmptyElements: true,
      markers: (view) => view.state.field(breakpointField),
      domEventHandlers,
    }),
    lineNumbers({ domEventHandlers }),
    keymap.of([{ key: 'F9', run: (view) => toggle(view, view.state.selection.main.head) }]),
    EditorView.updateListener.of(({ state }) => {
      const current = linesOf(state);
      if (String(current) !== String(lines.value)) lines.set(current);
    }),
  ];
}

export function showPause(view: EditorView, line: number | undefined): void {
  const { doc } = view.state;
  if (line === undefined) return view.dispatch({ effects: setPausedLine.of(undefined) });
  const { from } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  view.dispatch({ effects: [setPausedLine.of(from), EditorView.scrollIntoView(from, { yMargin: 48 })] });
}
