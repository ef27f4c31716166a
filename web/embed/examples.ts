// A page's elements as examples to play.
import type { Playable } from 'tidepool-sh/examples';
import { elementsUpTo, filesOf, isExample, languageOf, objectionTo } from './markup.ts';
import type { Pool } from './pool.ts';

export function playableOf(pool: Pool): Playable {
  return {
    lang: languageOf(pool) ?? 'egg',
    source: pool.script,
    transcript: pool.getAttribute('language') === 'console',
    files: filesOf(pool),
  };
}

/** The examples of its session that come before it. */
export function predecessorsOf(pool: Pool): Pool[] {
  const session = pool.getAttribute('session');
  if (session === null) return [];
  const earlier = elementsUpTo(pool).slice(0, -1) as Pool[];
  return earlier.filter(
    (each) => each.getAttribute('session') === session && isExample(each) && !objectionTo(each),
  );
}
