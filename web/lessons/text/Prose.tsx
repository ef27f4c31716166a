// A lesson's text is a tree of known elements and plain strings, so nothing here is ever taken as markup.
import { createElement, type ReactElement, type ReactNode } from 'react';
import type { LessonElement, LessonNode } from 'tidepool-sh/lessons';
import { Example, Listing } from './blocks.tsx';

/** A command is never broken over two lines if it is short enough for a phone's. */
const LONGEST_WHOLE_CODE = 32;

export function Prose({ nodes }: { nodes: readonly LessonNode[] }): ReactNode {
  return nodes.map((node, index) => {
    if (typeof node === 'string') return node;
    if (node.kind === 'element') return <Element key={index} element={node} />;
    if (node.kind === 'listing') return <Listing key={index} listing={node} />;
    return node.kind === 'example' ? <Example key={index} example={node} /> : null;
  });
}

function Element({ element: { tag, href, start, children } }: { element: LessonElement }): ReactElement {
  if (tag === 'br' || tag === 'hr') return createElement(tag);
  const content = <Prose nodes={children} />;
  if (tag === 'code' && String(children).length <= LONGEST_WHOLE_CODE)
    return <code className="whole">{content}</code>;
  if (tag === 'a') {
    return (
      <a href={href} title={href} target="_blank" rel="noopener noreferrer">
        {content}
      </a>
    );
  }
  return createElement(tag, { start }, content);
}
