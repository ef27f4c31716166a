import { createElement, type ReactElement, useEffect, useRef } from 'react';
import type { LanguageName, TaskResult } from 'tidepool-sh';

export interface TidePoolProps {
  readonly source: string;
  /** Egg by default. `console` is a transcript of `$ ` commands in sh. */
  readonly language?: LanguageName | 'console';
  /** What it prints, shown until it is run. */
  readonly output?: string;
  /** Text by path. */
  readonly files?: Readonly<Record<string, string>>;
  readonly session?: string;
  readonly hidden?: boolean;
  readonly terminal?: boolean;
  readonly theme?: 'light' | 'dark';
  /** The address of a playground, for Open in playground. */
  readonly playground?: string;
  readonly className?: string;
  readonly onStart?: () => void;
  readonly onEnd?: (result: TaskResult) => void;
}

/** A runnable example. On a server it renders as a plain code block. */
export function TidePool(props: TidePoolProps): ReactElement {
  const {
    source,
    language,
    output,
    files = {},
    session,
    hidden,
    terminal,
    theme,
    playground,
    onStart,
    onEnd,
  } = props;
  const ref = useRef<HTMLElement>(null);

  useEffect(() => void import('../embed/bundled.ts'), []);
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    ref.current?.addEventListener('tidepool-start', () => onStart?.(), options);
    ref.current?.addEventListener('tidepool-end', (event) => onEnd?.((event as CustomEvent).detail), options);
    return () => listening.abort();
  }, [onStart, onEnd]);

  // React 18 writes `false` into a custom element's attribute, and does not know its `className`.
  const switches = {
    hidden: hidden || undefined,
    terminal: terminal ? '' : undefined,
    class: props.className,
  };
  return createElement(
    'tide-pool',
    { ref, language, source, session, theme, playground, ...switches },
    createElement('pre', null, source),
    output !== undefined && createElement('pre', { slot: 'output' }, output),
    Object.entries(files).map(([path, text]) =>
      createElement('pre', { key: path, 'data-file': path, hidden: true }, text),
    ),
  );
}
