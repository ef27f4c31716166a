import MarkdownIt from 'markdown-it';
import { remark } from 'remark';
import remarkHtml from 'remark-html';
import { describe, expect, test } from 'vitest';
import markdownItTidepool from './markdown-it.ts';
import remarkTidepool from './remark.ts';

const RENDERERS = {
  remark: (text) =>
    String(remark().use(remarkTidepool).use(remarkHtml, { sanitize: false }).processSync(text)),
  'markdown-it': (text) => new MarkdownIt().use(markdownItTidepool).render(text),
};
const tagsOf = (html) => html.match(/<\/?[\w-]+/g).join(' ');

describe.each(Object.entries(RENDERERS))('%s', (_, render) => {
  test('an example and its output become one element, around plain code blocks', () => {
    const html = render('- ~~~sh run session=a\n  echo "<b>"\n  ~~~\n  ~~~output\n  <b>\n  ~~~\n');
    const block = '<pre <code </code </pre';
    expect(tagsOf(html.replace(/source="[^"]*"/, ''))).toBe(
      `<ul <li <tide-pool ${block} <div ${block} </div </tide-pool </li </ul`,
    );
    expect(html).toMatch(/ language="sh" source="echo &#\w+;[^"]*" session="a">/);
  });

  test('a file is given, and other fences are left alone', () => {
    const html = render('~~~csv file=a.csv hidden\n1\n~~~\n\n~~~sh\nls\n~~~\n\n~~~output\nx\n~~~\n');
    expect(html.match(/<tide-pool[^>]*>/g)).toEqual([
      expect.stringMatching(/ file="a.csv" source="1[^"]+" hidden/),
    ]);
  });

  test('an unknown language fails the build, with its line', () => {
    expect(() => render('text\n\n~~~zsh run\n~~~\n')).toThrow(':3: unknown language "zsh"');
  });
});
