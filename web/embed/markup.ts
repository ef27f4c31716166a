// What an author wrote in and on a `<tide-pool>` element. All of it is read as text.
import type { LanguageName } from 'tidepool-sh';
import type { Playable } from 'tidepool-sh/examples';
import { isLanguageName } from '../shared/language-names.ts';

export const TAG = 'tide-pool';
const RECORDED = '[slot="output"]';
const OPTIONS = ['language', 'source', 'session', 'terminal', 'file', 'theme', 'playground'];
/** What any element may carry, and what frameworks add. */
const ORDINARY_ATTRIBUTE =
  /^(id|class|style|hidden|title|lang|dir|slot|part|role|tabindex|translate|inert|on.+|_.*|.*[-:].*)$/;

/** Authors indent their HTML, and start the text on a line of its own. */
function textOf(element: Element): string {
  const lines = (element.textContent ?? '')
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const margins = lines.filter((line) => line.trim() !== '').map((line) => line.search(/\S/));
  const margin = margins.reduce((least, each) => Math.min(least, each), Infinity);
  return lines.map((line) => `${line.slice(margin)}\n`).join('');
}

function codeBlock(element: Element): Element | undefined {
  return [...element.querySelectorAll('pre')].find((pre) => !pre.closest(`${RECORDED}, [data-file]`));
}

export function sourceOf(element: Element): string {
  const block = codeBlock(element) ?? (element.childElementCount === 0 ? element : undefined);
  return element.getAttribute('source') ?? (block ? textOf(block) : '');
}

export function recordedOutputOf(element: Element): string {
  const recorded = element.querySelector(RECORDED);
  return (recorded?.querySelector('pre') ?? recorded)?.textContent?.replace(/\n$/, '') ?? '';
}

/** Whether the site has coloured the code, which is then shown as it is. */
export function isHighlighted(element: Element): boolean {
  return Boolean(codeBlock(element)?.querySelector('span'));
}

/** An element with `file` and no `language` only gives that file to the examples after it. */
export function isExample(element: Element): boolean {
  return element.hasAttribute('language') || !element.hasAttribute('file');
}

export function languageOf(element: Element): LanguageName | undefined {
  const name = element.getAttribute('language') ?? 'egg';
  if (name === 'console' || name === 'bash') return 'sh';
  return isLanguageName(name) ? name : undefined;
}

export function objectionTo(element: Element): string | undefined {
  if (!languageOf(element)) return `Unknown language "${element.getAttribute('language')}".`;
  const unknown = element
    .getAttributeNames()
    .find((name) => !OPTIONS.includes(name) && !ORDINARY_ATTRIBUTE.test(name));
  return unknown && `Unknown option "${unknown}".`;
}

/** The elements of its page, up to and including it. */
export function elementsUpTo(element: Element): Element[] {
  const all = [...(element.getRootNode() as ParentNode).querySelectorAll(TAG)];
  return [...all.slice(0, Math.max(0, all.indexOf(element))), element];
}

export function filesOf(element: Element): Playable['files'] {
  const session = element.getAttribute('session');
  return elementsUpTo(element).flatMap((each) => {
    const path = each.getAttribute('file');
    const sharesFiles = each === element || (session !== null && each.getAttribute('session') === session);
    const own = sharesFiles ? [...each.querySelectorAll('[data-file]')] : [];
    return [
      ...(path ? [{ path, text: sourceOf(each) }] : []),
      ...own.map((file) => ({ path: file.getAttribute('data-file') ?? '', text: textOf(file) })),
    ];
  });
}
