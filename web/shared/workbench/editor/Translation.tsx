import { useEffect, useState, type ReactElement } from 'react';
import { download } from '../../download.ts';
import type { EditorDocument } from '../model/documents.ts';
import { Button } from '../../ui/Button.tsx';
import { useStore } from '../../ui/hooks.ts';
import { useBench } from '../context.ts';
import { CodeView } from './CodeView.tsx';

const DELAY_MS = 120;

/** The sh that a Yok script compiles to, kept up as it is typed. */
export function Translation({ document }: { document: EditorDocument }): ReactElement {
  const box = useStore(useBench().engine.started);
  const source = useStore(document.text);
  const [{ sh, isStale }, setResult] = useState({ sh: '', isStale: false });

  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(async () => {
      const translated = await box?.editor.translate(source, 'yok').catch(() => undefined);
      if (box && isWanted)
        setResult((last) => ({ sh: translated ?? last.sh, isStale: translated === undefined }));
    }, DELAY_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [box, source]);

  return (
    <div className="translation">
      <div className="pane-head">
        <h2>Generated sh</h2>
        <span className="spacer" />
        {isStale && <span className="stale">Waiting for the Yok to compile</span>}
        <Button
          icon="download"
          label="Download the sh"
          disabled={isStale || !sh}
          onClick={() => download(`${document.name.replace(/\.yok$/, '')}.sh`, sh)}
        />
      </div>
      <CodeView label="Generated sh" lang="sh" text={sh} />
    </div>
  );
}
