// The blocks of code in a lesson's text.
import type { ReactElement } from 'react';
import type { LessonExample, LessonListing } from 'tidepool-sh/lessons';
import { Button } from '../../shared/ui/Button.tsx';
import { NARROW, TOUCH } from '../../shared/ui/hooks.ts';
import { attempt } from '../../shared/ui/notices.ts';
import { HOME } from '../../shared/workbench/model/paths.ts';
import { useSitting } from '../frame/context.ts';
import { Highlighted } from './Highlighted.tsx';

const withoutLastNewline = (text: string): string => text.replace(/\n$/, '');

export function Listing({ listing: { text, lang, path } }: { listing: LessonListing }): ReactElement {
  const { desk } = useSitting().bench;
  return (
    <div className="block">
      {path && (
        <div className="block-head">
          <code>{path}</code>
          <Button tone="quiet" aria-label={`Open ${path}`} onClick={() => void desk.open(`${HOME}/${path}`)}>
            Open
          </Button>
        </div>
      )}
      <pre>
        <Highlighted text={withoutLastNewline(text)} lang={lang} />
      </pre>
    </div>
  );
}

export function Example({ example }: { example: LessonExample }): ReactElement {
  const { lesson, typist, bench } = useSitting();
  const source = withoutLastNewline(example.source);
  const run = (): void => {
    void attempt('Running the example', () => typist.run(example));
    // On a phone the focus would only raise a keyboard over the output.
    if (!matchMedia(`${TOUCH}, ${NARROW}`).matches) bench.terminals.active.value.screen.focus();
  };

  return (
    <div className="block example">
      <Button icon="play" title="Type this into the terminal" onClick={run}>
        Run
      </Button>
      <pre>
        {example.transcript ? <Transcript text={source} /> : <Highlighted text={source} lang={lesson.lang} />}
      </pre>
      {example.output && (
        <pre className="printed">
          <samp>{example.output.lines.join('\n')}</samp>
        </pre>
      )}
    </div>
  );
}

function Transcript({ text }: { text: string }): ReactElement[] {
  return text.split('\n').map((line, index) =>
    line.startsWith('$ ') ? (
      <span key={index} className="typed">
        <Highlighted text={line.slice(2)} lang="sh" />
      </span>
    ) : (
      <samp key={index}>{line || ' '}</samp>
    ),
  );
}
