import { TAG } from './markup.ts';

export interface EnhanceOptions {
  /** For blocks with no `language-…` class. */
  readonly language?: string;
  readonly session?: string;
}

function languageClassOf(block: Element): string | undefined {
  const candidates = [block.querySelector('code'), block, block.closest('[class*="language-"]')];
  const classes = candidates.map((element) => element?.className).join(' ');
  const name = /\blang(?:uage)?-([\w-]+)/.exec(classes)?.[1];
  return name === 'shell' ? 'sh' : name;
}

/** Makes the existing code blocks that match `selector` runnable. */
export function enhance(selector: string, options: EnhanceOptions = {}): void {
  for (const match of document.querySelectorAll(selector)) {
    if (match.closest(TAG)) continue;
    const block = match.closest('pre') ?? match;
    const pool = document.createElement(TAG);
    pool.setAttribute('language', languageClassOf(block) ?? options.language ?? 'sh');
    if (options.session) pool.setAttribute('session', options.session);
    block.replaceWith(pool);
    pool.append(block);
  }
}
