// One page of the documentation site, from its Markdown.
import { posix } from 'node:path';
import MarkdownIt from 'markdown-it';
import type { LanguageName, Sandbox, Token } from 'tidepool-sh';
import tidepool from 'tidepool-sh/markdown-it';
import { isLanguageName } from '../shared/language-names.ts';

export interface DocsPage {
  /** In the repository: README.md, docs/egg.md. */
  readonly path: string;
  readonly title: string;
}

const markdown = new MarkdownIt().use(tidepool);
const escape = markdown.utils.escapeHtml;
type MarkdownToken = ReturnType<typeof markdown.parse>[number];

export function outputName(path: string): string {
  return path === 'README.md' ? 'index.html' : posix.basename(path).replace(/\.md$/, '.html');
}

function highlight(text: string, tokens: readonly Token[]): string {
  let html = '';
  let at = 0;
  for (const { start, end, kind } of tokens) {
    html += `${escape(text.slice(at, start))}<span class="token-${kind}">${escape(text.slice(start, end))}</span>`;
    at = end;
  }
  return html + escape(text.slice(at));
}

async function renderFence(token: MarkdownToken, box: Sandbox): Promise<void> {
  const [name] = token.info.split(' ');
  const lang: LanguageName | undefined = isLanguageName(name) ? name : undefined;
  const tokens = lang ? (await box.editor.analyze(token.content, lang)).tokens : [];
  token.type = 'html_block';
  token.content = `<pre tabindex="0"><code>${highlight(token.content, tokens)}</code></pre>\n`;
}

/** As GitHub makes them, so that links to sections work in both places. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** Pages and images lie side by side on the site. A link to a source file has nowhere to go, and becomes text. */
function relink(inline: readonly MarkdownToken[], from: string, pages: readonly DocsPage[]): void {
  let opener: MarkdownToken | undefined;
  for (const token of inline) {
    if (token.type === 'link_close' && opener) token.tag = opener.tag;
    if (token.type === 'image') token.attrSet('src', posix.basename(String(token.attrGet('src'))));
    if (token.type !== 'link_open') continue;
    opener = token;
    const href = String(token.attrGet('href'));
    if (/^(https?:|#)/.test(href)) continue;
    const [file, anchor] = href.split('#');
    const path = posix.join(posix.dirname(from), file);
    if (pages.some((page) => page.path === path))
      token.attrSet('href', outputName(path) + (anchor ? `#${anchor}` : ''));
    else Object.assign(token, { tag: 'span', attrs: null });
  }
}

function layout(page: DocsPage, pages: readonly DocsPage[], content: string): string {
  const links = pages.map(
    ({ path, title }) =>
      `<li><a href="${outputName(path)}"${path === page.path ? ' aria-current="page"' : ''}>${escape(title)}</a></li>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(page.title)} · Tidepool</title>
<link rel="icon" href="../icon.svg" type="image/svg+xml">
<link rel="stylesheet" href="docs.css">
<script type="module" src="theme.js"></script>
<script type="module" src="../embed.js"></script>
</head>
<body>
<header><a class="brand" href="./"><img src="../icon.svg" alt="" width="22" height="22">Tidepool docs</a>
<a href="../">Playground</a><a href="../lessons.html">Lessons</a></header>
<nav aria-label="Pages"><ul>${links.join('')}</ul></nav>
<main>
${content}</main>
</body>
</html>
`;
}

export async function renderPage(
  page: DocsPage,
  text: string,
  pages: readonly DocsPage[],
  box: Sandbox,
): Promise<string> {
  const tokens = markdown.parse(text, { relativePath: page.path });
  for (const [index, token] of tokens.entries()) {
    if (token.type === 'fence') await renderFence(token, box);
    if (token.type === 'heading_open') token.attrSet('id', anchorOf(tokens[index + 1].content));
    if (token.type === 'table_open') token.attrSet('tabindex', '0');
    if (token.children) relink(token.children, page.path, pages);
  }
  return layout(page, pages, markdown.renderer.render(tokens, markdown.options, {}));
}
