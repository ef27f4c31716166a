// Markdown to a tree of plain elements and fences. This is where a lesson's text is made safe: HTML stays text,
// a picture becomes a link so that nothing is fetched, and a link that is not http or https loses its address.
import MarkdownIt from 'markdown-it';
import type { Fence } from '../examples/read.ts';
import { type LessonTag, TAGS } from './lesson.ts';

export interface MarkdownElement {
  readonly kind: 'element';
  readonly tag: LessonTag | 'h1';
  readonly line: number;
  readonly href?: string;
  readonly start?: number;
  readonly children: MarkdownNode[];
}

export interface MarkdownFence extends Fence {
  readonly kind: 'fence';
  readonly closed: boolean;
}

export type MarkdownNode = string | MarkdownElement | MarkdownFence;

/** Deeper elements give their content to their parent, so that whoever walks the tree may recurse. */
const MAX_DEPTH = 40;

const parser = new MarkdownIt({ html: false });
type Token = ReturnType<typeof parser.parse>[number];

function webAddress(text: unknown): string | undefined {
  return typeof text === 'string' && /^https?:\/\//i.test(text) ? text : undefined;
}

function fenceOf({ type, info, content, markup, map }: Token, followsFence: boolean): MarkdownFence {
  const lines = content === '' ? [] : content.replace(/\n$/, '').split('\n');
  const [first, end] = map ?? [0, 0];
  // A fence that was left open ends with the text, or swallows the opening of the next one.
  const opensAnother = (line: string): boolean =>
    line.startsWith(markup) && /^\w/.test(line.slice(markup.length));
  const closed = type !== 'fence' || (end - first === lines.length + 2 && !lines.some(opensAnother));
  return { kind: 'fence', info: info.trim(), lines, line: first + 1, followsFence, closed };
}

function elementOf(token: Token, children: MarkdownNode[] = []): MarkdownElement | undefined {
  const tag = token.tag === 'h1' ? 'h1' : TAGS.find((known) => known === token.tag);
  const href = webAddress(token.attrGet('href'));
  if (!tag || token.hidden || (tag === 'a' && !href)) return undefined;
  const start = token.attrGet('start');
  const line = (token.map?.[0] ?? 0) + 1;
  return { kind: 'element', tag, line, href, start: start === null ? undefined : Number(start), children };
}

function leafOf(token: Token, previous: Token | undefined): MarkdownNode {
  switch (token.type) {
    case 'fence':
    case 'code_block':
      return fenceOf(token, previous?.type === 'fence');
    case 'softbreak':
      return ' ';
    case 'code_inline':
      return elementOf(token, [token.content]) ?? '';
    case 'image': {
      const href = webAddress(token.attrGet('src'));
      const label = token.content || 'a picture';
      return href ? { kind: 'element', tag: 'a', line: 0, href, children: [label] } : label;
    }
    default:
      return elementOf(token) ?? token.content;
  }
}

export function parseMarkdown(text: string): MarkdownNode[] {
  const tokens = parser
    .parse(text, {})
    .flatMap((token) => (token.type === 'inline' ? (token.children ?? []) : token));
  const root: MarkdownNode[] = [];
  const open = [root];
  tokens.forEach((token, index) => {
    const siblings = open[open.length - 1];
    if (token.nesting < 0) return void open.pop();
    const node = token.nesting === 0 ? leafOf(token, tokens[index - 1]) : undefined;
    if (node !== undefined) return void (node === '' || siblings.push(node));
    const element = open.length < MAX_DEPTH ? elementOf(token) : undefined;
    if (element) siblings.push(element);
    open.push(element?.children ?? siblings);
  });
  return root;
}

export function plainText(node: MarkdownNode): string {
  if (typeof node === 'string') return node;
  return node.kind === 'element' ? node.children.map(plainText).join('') : '';
}
