// A solution is only shown, so the learner's own attempt stays as it is.
import { diffLines } from 'diff';
import { useMemo, useState, type ReactElement } from 'react';
import type { Answer, AnswerStep } from 'tidepool-sh/lessons';
import { copyText } from '../../shared/clipboard.ts';
import { Button } from '../../shared/ui/Button.tsx';
import { useStore } from '../../shared/ui/hooks.ts';
import { contentOf } from '../../shared/workbench/model/entries.ts';
import { languageOfFile } from '../../shared/workbench/model/languages.ts';
import { HOME } from '../../shared/workbench/model/paths.ts';
import { MAX_EDITED_BYTES, readText } from '../../shared/workbench/model/text-file.ts';
import { useSitting } from '../frame/context.ts';
import { Highlighted } from './Highlighted.tsx';

const DIFF_PATIENCE_MS = 100;

export function Solution({ solution }: { solution: Answer }): ReactElement {
  return (
    <div>
      {solution.steps.map((step, index) =>
        step.path === undefined ? (
          <TypedStep key={index} step={step} />
        ) : (
          <FileStep key={index} path={step.path} text={step.text} />
        ),
      )}
      <small>One way among many. Your own work is as you left it.</small>
    </div>
  );
}

function TypedStep({ step: { text, input } }: { step: AnswerStep }): ReactElement {
  const { lesson } = useSitting();
  return (
    <div className="block">
      <div className="block-head">
        At the prompt
        <CopyButton text={text.trimEnd()} />
      </div>
      <pre>
        <Highlighted text={text} lang={lesson.lang} />
      </pre>
      {input && (
        <>
          <div className="block-head">Then, while it runs</div>
          <pre>{input.replace(/^\^([CDZ])$/gm, 'Ctrl-$1')}</pre>
        </>
      )}
    </div>
  );
}

function FileStep({ path, text }: { path: string; text: string }): ReactElement {
  const { files } = useSitting().bench;
  useStore(files.revision);
  const attempt = contentOf(files.entries.get(`${HOME}/${path}`));
  const marks = useMemo(() => linesLacking(attempt, text), [attempt, text]);
  return (
    <div className="block">
      <div className="block-head">
        <span>
          In <code>{path}</code>
          {marks.length > 0 && '. The marked lines differ from yours.'}
        </span>
        <CopyButton text={text} />
      </div>
      <pre>
        <Highlighted text={text} lang={languageOfFile(path, text)?.name} marks={marks} />
      </pre>
    </div>
  );
}

/** The stretches of `text` that the attempt does not have. */
function linesLacking(attempt: Uint8Array | undefined, text: string): { start: number; end: number }[] {
  const own = attempt && attempt.length <= MAX_EDITED_BYTES ? readText(attempt)?.text : undefined;
  const options = { ignoreNewlineAtEof: true, timeout: DIFF_PATIENCE_MS };
  const stretches = [];
  let at = 0;
  for (const { added, removed, value } of (own && diffLines(own, text, options)) || []) {
    if (added) stretches.push({ start: at, end: at + value.length });
    if (!removed) at += value.length;
  }
  return stretches;
}

function CopyButton({ text }: { text: string }): ReactElement {
  const [isCopied, setCopied] = useState(false);
  return (
    <Button
      tone="quiet"
      icon={isCopied ? 'check' : undefined}
      onClick={() => void copyText(Promise.resolve(text)).then(setCopied)}
    >
      Copy
    </Button>
  );
}
