import { forEachDiagnostic, nextDiagnostic } from '@codemirror/lint';
import type { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { CodeEditor } from '../../editor/code-editor.ts';
import { breakpoints, showPause } from '../debugger/gutter.ts';
import type { EditorDocument } from '../model/documents.ts';
import { useBench } from '../context.ts';
import { Icon } from '../../ui/Icon.tsx';

interface DocumentEditorProps {
  readonly document: EditorDocument;
  readonly label: string;
}

/** The first diagnostic in words, for those who cannot hover: on a phone, or with a screen reader. */
function firstProblem(state: EditorState): string {
  const problems: string[] = [];
  forEachDiagnostic(state, ({ message }, from) =>
    problems.push(`Line ${state.doc.lineAt(from).number}: ${message}`),
  );
  return problems.length > 1 ? `${problems[0]} (and ${problems.length - 1} more)` : (problems[0] ?? '');
}

export function DocumentEditor({ document, label }: DocumentEditorProps): ReactElement {
  const { engine, runner, desk } = useBench();
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const [problem, setProblem] = useState('');

  useEffect(() => {
    if (!host.current) return;
    const editor = new CodeEditor({
      parent: host.current,
      label,
      text: document.text.value,
      services: async () => (await engine.get()).editor,
      onEdit: (text) => document.edit(text),
      extensions: [
        breakpoints(document.breakpoints),
        EditorView.updateListener.of(({ state }) => setProblem(firstProblem(state))),
        EditorView.domEventHandlers({ blur: () => void desk.saveAll() }),
      ],
    });
    view.current = editor.view;

    const reveal = (): void => {
      const place = document.reveal.value;
      // A frame later its tab is in front, and it can take the focus.
      if (place)
        requestAnimationFrame(() =>
          place.line ? editor.goTo(place.line, place.column ?? 1) : editor.view.focus(),
        );
    };
    const followPause = (): void => {
      const state = runner.state.value;
      if (state.phase === 'running' && state.document === document)
        showPause(editor.view, runner.pause.value?.line);
    };
    const stops = [
      document.text.watch(() => editor.setText(document.text.value)),
      document.language.watch(() => editor.setLanguage(document.language.value)),
      document.reveal.watch(reveal),
      runner.pause.watch(followPause),
    ];
    editor.setLanguage(document.language.value);
    reveal();
    return () => {
      for (const stop of stops) stop();
      editor.destroy();
    };
  }, [document, label, engine, runner, desk]);

  const goToProblem = (): void => {
    if (view.current) nextDiagnostic(view.current);
    view.current?.focus();
  };

  return (
    <>
      <div ref={host} className="code" />
      <div aria-live="polite">
        {problem && (
          <p className="problem" onClick={goToProblem}>
            <Icon name="alert" />
            {problem}
          </p>
        )}
      </div>
    </>
  );
}
