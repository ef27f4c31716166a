// `tidepool-sh/markdown-it`: for VitePress, Eleventy and anything else built on markdown-it.
import type { Fence } from 'tidepool-sh/examples';
import { wrappingsOf } from './attributes.ts';

// The parts of markdown-it that are used, so that these types suit whichever version a site has.
interface Token {
  type: string;
  info: string;
  content: string;
  map: [number, number] | null;
}

interface State {
  tokens: Token[];
  env?: { readonly relativePath?: string; readonly page?: { readonly inputPath?: string } };
  Token: new (type: string, tag: string, nesting: 0) => Token;
}

interface MarkdownIt {
  readonly core: { readonly ruler: { push(name: string, rule: (state: unknown) => void): void } };
}

interface FenceToken extends Fence {
  readonly token: Token;
}

function fencesOf(tokens: readonly Token[]): FenceToken[] {
  return tokens.flatMap((token, index) => {
    if (token.type !== 'fence') return [];
    return {
      info: token.info.trim(),
      lines: token.content === '' ? [] : token.content.replace(/\n$/, '').split('\n'),
      line: (token.map?.[0] ?? 0) + 1,
      followsFence: tokens[index - 1]?.type === 'fence',
      token,
    };
  });
}

/** Braces too, because site generators run their own templates over the HTML. */
function escapeAttribute(text: string): string {
  return text.replace(/[&<>"'{}\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function wrapExamples(state: State): void {
  const html = (content: string): Token => Object.assign(new state.Token('html_block', '', 0), { content });
  const fileName = state.env?.relativePath ?? state.env?.page?.inputPath;
  for (const { fence, output, attributes } of wrappingsOf(fencesOf(state.tokens), fileName)) {
    const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`);
    // No highlighter knows a language called `output`.
    if (output) output.token.info = 'text';
    const recorded = output ? [html('<div slot="output">'), output.token, html('</div>')] : [];
    // `v-pre` tells Vue that this is an element and not a component. Everything else ignores it.
    const wrapped = [
      html(`<tide-pool v-pre${written.join('')}>`),
      fence.token,
      ...recorded,
      html('</tide-pool>\n'),
    ];
    state.tokens.splice(state.tokens.indexOf(fence.token), output ? 2 : 1, ...wrapped);
  }
}

export default function markdownItTidepool(markdown: MarkdownIt): void {
  markdown.core.ruler.push('tidepool', (state) => wrapExamples(state as State));
}
