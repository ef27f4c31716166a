import type { ReactElement } from 'react';
import { download } from '../../download.ts';
import { formatBytes } from '../../format.ts';
import type { FileDocument, FileTrouble } from '../model/documents.ts';
import { attempt } from '../../ui/notices.ts';
import { shortPath } from '../model/paths.ts';
import { MAX_EDITED_BYTES } from '../model/text-file.ts';
import { Banner } from '../../ui/Banner.tsx';
import { Button } from '../../ui/Button.tsx';
import { useStore } from '../../ui/hooks.ts';
import { useBench } from '../context.ts';
import { DocumentEditor } from './DocumentEditor.tsx';

export function FileView({ document }: { document: FileDocument }): ReactElement {
  const { engine } = useBench();
  const form = useStore(document.form);
  const trouble = useStore(document.trouble);
  const save = async (): Promise<void> =>
    download(document.name, await (await engine.get()).readFile(document.path));

  return (
    <>
      {trouble && <Trouble document={document} trouble={trouble} />}
      {form.kind === 'text' ? (
        <DocumentEditor document={document} label={`File ${shortPath(document.path)}`} />
      ) : (
        <div className="empty">
          <p>
            {document.name} ({formatBytes(form.size)}){' '}
            {form.kind === 'binary'
              ? 'is not text'
              : `is over the editor’s limit of ${formatBytes(MAX_EDITED_BYTES)}`}
            , so it is left as it is.
          </p>
          <Button icon="download" onClick={() => void attempt('Downloading', save)}>
            Download
          </Button>
        </div>
      )}
    </>
  );
}

function Trouble({ document, trouble }: { document: FileDocument; trouble: FileTrouble }): ReactElement {
  const { desk } = useBench();
  const form = useStore(document.form);
  const { name } = document;
  switch (trouble.kind) {
    case 'conflict':
      return (
        <Banner
          tone="warning"
          text={`${name} changed while you were editing it. Your edit is not saved yet.`}
        >
          <Button onClick={() => void document.keepEdit()}>Keep my edit</Button>
          <Button onClick={() => document.takeFile()}>Use the file</Button>
        </Banner>
      );
    case 'replaced':
      return (
        <Banner tone="warning" text={`${name} was written after you edited it. This is its new text.`}>
          <Button onClick={() => void document.keepEdit(trouble.edit)}>Restore my edit</Button>
          <Button icon="close" label="Dismiss" onClick={() => document.trouble.set(undefined)} />
        </Banner>
      );
    case 'removed':
      return (
        <Banner tone="warning" text={`${name} no longer exists.`}>
          {form.kind === 'text' && <Button onClick={() => void document.keepEdit()}>Save it again</Button>}
          <Button onClick={() => void desk.close(document)}>Close it</Button>
        </Banner>
      );
    case 'unsaved':
      return (
        <Banner tone="error" text={`${name} is not saved: ${trouble.reason}`}>
          {form.kind === 'text' && form.format.encoding === 'Windows-1252' && (
            <Button onClick={() => document.convertToUtf8()}>Save as UTF-8</Button>
          )}
          <Button onClick={() => void document.save()}>Try again</Button>
          <Button onClick={() => document.takeFile()}>Discard my edit</Button>
        </Banner>
      );
  }
}
