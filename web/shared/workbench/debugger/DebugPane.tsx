import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { DebugFrame, DebugPause, DebugStep } from 'tidepool-sh';
import { formatCount } from '../../format.ts';
import type { EditorDocument } from '../model/documents.ts';
import { Button } from '../../ui/Button.tsx';
import { useStore } from '../../ui/hooks.ts';
import { useBench } from '../context.ts';
import type { IconName } from '../../ui/Icon.tsx';
import './debugger.css';

const STEPS: readonly { step: DebugStep; label: string; icon: IconName; title: string }[] = [
  { step: 'continue', label: 'Continue', icon: 'resume', title: 'To the next breakpoint (F5)' },
  { step: 'over', label: 'Step', icon: 'over', title: 'Over this statement (F10)' },
  { step: 'in', label: 'Into', icon: 'into', title: 'Into the call (F11)' },
  { step: 'out', label: 'Out', icon: 'out', title: 'Out of this call (Shift-F11)' },
];

/** Runaway recursion makes stacks, and a brace expansion word lists, that nobody would read through. */
const MAX_ROWS = 100;

export function DebugPane({ document }: { document: EditorDocument }): ReactElement {
  const { runner, desk } = useBench();
  const pause = useStore(runner.pause);
  // The last pause stays up while the script goes on, so that a step does not flash an empty pane.
  const [shown, setShown] = useState({ pause, frame: 0 });
  if (pause && pause !== shown.pause) setShown({ pause, frame: 0 });
  const stepButton = useRef<HTMLButtonElement>(null);
  useEffect(() => stepButton.current?.focus(), []);

  const frames = shown.pause?.frames ?? [];
  const selectFrame = (frame: number): void => {
    setShown({ ...shown, frame });
    desk.show(document, { line: frames[frame].line });
  };

  return (
    <div className="debugger">
      <div className="pane-head" role="group" aria-label="Debugger controls">
        {STEPS.map(({ step, label, icon, title }) => (
          <Button
            key={step}
            ref={step === 'over' ? stepButton : undefined}
            tone="quiet"
            icon={icon}
            title={title}
            aria-disabled={!pause}
            onClick={() => runner.resume(step)}
          >
            {label}
          </Button>
        ))}
      </div>
      <div className="debugger-body" tabIndex={0} role="group" aria-label="State of the paused program">
        {shown.pause?.words && <Expansion words={shown.pause.words} />}
        <Variables frame={frames.at(shown.frame)} />
        <section aria-label="Call stack">
          <h2>Call stack</h2>
          <ol className="frames">
            {frames.slice(0, MAX_ROWS).map(({ name, line }, index) => (
              <li key={index}>
                <button aria-current={index === shown.frame} onClick={() => selectFrame(index)}>
                  <code>{name}</code> <small>line {line}</small>
                </button>
              </li>
            ))}
          </ol>
          {frames.length > MAX_ROWS && <p>and {formatCount(frames.length - MAX_ROWS, 'outer call')}</p>}
        </section>
      </div>
    </div>
  );
}

function Variables({ frame }: { frame: DebugFrame | undefined }): ReactElement {
  return (
    <section aria-label="Variables">
      <h2>Variables</h2>
      {frame?.variables.length === 0 && <p>None yet.</p>}
      <ul className="variables">
        {frame?.variables.map(({ name, value }, index) => (
          <li key={index}>
            <var>{name}</var> = <code>{value}</code>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Expansion({ words }: { words: NonNullable<DebugPause['words']> }): ReactElement {
  return (
    <section className="expansion" aria-label="Next command">
      <table>
        <tbody>
          <tr>
            <th scope="row">Written</th>
            {words.map(({ written }, index) => (
              <td key={index}>
                <code>{written}</code>
              </td>
            ))}
          </tr>
          <tr>
            <th scope="row">Expanded</th>
            {words.map(({ fields, deferred }, index) => (
              <td key={index} className={!deferred && fields.length !== 1 ? 'surprising' : undefined}>
                {fields.slice(0, MAX_ROWS).map((field, position) => (
                  <samp key={position}>{field}</samp>
                ))}
                {deferred && <small>known when it runs</small>}
                {!deferred && fields.length !== 1 && <small>{formatCount(fields.length, 'word')}</small>}
              </td>
            ))}
          </tr>
        </tbody>
      </table>
    </section>
  );
}
