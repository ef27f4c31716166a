import type { FileEntry } from 'tidepool-sh';
import { type Playable, splitTranscript } from 'tidepool-sh/examples';
import { encodeLink } from '../shared/link.ts';
import { pageSandbox } from './engine.ts';
import { playableOf, predecessorsOf } from './examples.ts';
import type { Pool } from './pool.ts';

const HOME = 'file:///home/user/';

async function scriptOf({ source, transcript }: Playable): Promise<string> {
  if (!transcript) return source.endsWith('\n') ? source : `${source}\n`;
  const commands = await splitTranscript(source, (await pageSandbox()).editor);
  return commands.map((command) => `${command.source}\n`).join('');
}

function absolute(path: string): string {
  const escaped = path.split('/').map(encodeURIComponent).join('/');
  return decodeURIComponent(new URL(escaped, HOME).pathname).replace(/\/+/g, '/');
}

/** A link with the example, its files, and what its session runs before it in the same language. */
export async function linkTo(pool: Pool): Promise<string> {
  const example = playableOf(pool);
  const { lang } = example;
  const parts = [...predecessorsOf(pool).map(playableOf), example].filter((each) => each.lang === lang);
  const whole = (await Promise.all(parts.map(scriptOf))).join('\n');
  const script = whole.includes("!'") ? await (await pageSandbox()).editor.maskSecrets(whole, lang) : whole;
  const files = example.files.map(({ path, text }): [string, FileEntry] => [
    absolute(path),
    {
      kind: 'file',
      mode: text.startsWith('#!') ? 0o755 : 0o644,
      modified: Date.now(),
      content: new TextEncoder().encode(text),
    },
  ]);
  return encodeLink({ lang, script, files: new Map(files) });
}
