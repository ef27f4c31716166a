import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { LanguageName } from 'tidepool-sh';
import { CodeEditor } from '../../editor/code-editor.ts';
import { languageInfo } from '../model/languages.ts';
import { useBench } from '../context.ts';

interface CodeViewProps {
  readonly label: string;
  readonly lang: LanguageName;
  readonly text: string;
}

/** Highlighted code that cannot be edited. */
export function CodeView({ label, lang, text }: CodeViewProps): ReactElement {
  const { engine } = useBench();
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<CodeEditor>();

  useEffect(() => {
    if (!host.current) return;
    const created = new CodeEditor({
      parent: host.current,
      label,
      text: '',
      services: async () => (await engine.get()).editor,
    });
    created.setLanguage(languageInfo(lang));
    setEditor(created);
    return () => created.destroy();
  }, [engine, label, lang]);

  useEffect(() => editor?.setText(text), [editor, text]);
  return <div ref={host} className="code" />;
}
