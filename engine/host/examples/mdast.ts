// The fences of an mdast tree, as remark and mdast-util-from-markdown make it.
import type { Fence } from './read.ts';

/** The part of an mdast node that is read here. */
export interface MarkdownNode {
  readonly type: string;
  readonly lang?: string | null;
  readonly meta?: string | null;
  readonly value?: unknown;
  readonly position?: { readonly start: { readonly line: number }; readonly end: { readonly line: number } };
  children?: MarkdownNode[];
}

export interface FenceNode extends Fence {
  readonly node: MarkdownNode;
  readonly parent: MarkdownNode;
}

function linesOf({ value, position }: MarkdownNode): string[] {
  // An empty value is no line or one blank line; only the fence's height tells which.
  const height = position ? position.end.line - position.start.line : 0;
  return value === '' && height < 2 ? [] : String(value).split(/\r\n|\r|\n/);
}

/** In the order of the text, those in lists and quotes included. */
export function fencesOf(parent: MarkdownNode): FenceNode[] {
  return (parent.children ?? []).flatMap((node, index, siblings) => {
    if (node.type !== 'code') return fencesOf(node);
    return {
      info: [node.lang, node.meta].filter(Boolean).join(' '),
      lines: linesOf(node),
      line: node.position?.start.line ?? 0,
      followsFence: siblings[index - 1]?.type === 'code',
      node,
      parent,
    };
  });
}
