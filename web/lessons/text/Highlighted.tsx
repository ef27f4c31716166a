import { useEffect, useState, type ReactNode } from 'react';
import type { LanguageName, Token } from 'tidepool-sh';
import '../../shared/tokens.css';
import { useStore } from '../../shared/ui/hooks.ts';
import { useBench } from '../../shared/workbench/context.ts';

interface HighlightedProps {
  readonly text: string;
  /** Undefined for plain text. */
  readonly lang: LanguageName | undefined;
  /** Stretches of whole lines to draw attention to, in order. */
  readonly marks?: readonly { readonly start: number; readonly end: number }[];
}

/** Plain until the sandbox's parser has answered. Give it a new key for a new text. */
export function Highlighted({ text, lang, marks = [] }: HighlightedProps): ReactNode {
  const box = useStore(useBench().engine.started);
  const [tokens, setTokens] = useState<readonly Token[]>([]);

  useEffect(() => {
    if (!lang) return;
    box?.editor.analyze(text, lang).then(
      (analysis) => setTokens(analysis.tokens),
      () => undefined, // The lesson was left, or the parser did not download. The text stays plain.
    );
  }, [box, text, lang]);

  const marked = marks.flatMap(({ start, end }, index) => [
    coloured(text, tokens, marks[index - 1]?.end ?? 0, start),
    <mark key={start}>{coloured(text, tokens, start, end)}</mark>,
  ]);
  return [...marked, coloured(text, tokens, marks.at(-1)?.end ?? 0, text.length)];
}

function coloured(text: string, tokens: readonly Token[], from: number, to: number): ReactNode[] {
  const parts: ReactNode[] = [];
  let at = from;
  for (const token of tokens) {
    const [start, end] = [Math.max(token.start, at), Math.min(token.end, to)];
    if (start >= end) continue;
    parts.push(
      text.slice(at, start),
      <span key={start} className={`token-${token.kind}`}>
        {text.slice(start, end)}
      </span>,
    );
    at = end;
  }
  return [...parts, text.slice(at, to)];
}
