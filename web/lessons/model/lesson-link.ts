// Lesson links: `v1=` and then the lesson's Markdown, as UTF-8, packed as in a share link.
import { DEFAULT_LIMITS } from 'tidepool-sh';
import { packFragment, unpackFragment, withoutVersion } from '../../shared/fragment.ts';

const VERSION = 1;

/** The fragment, without `#`. */
export async function encodeLessonLink(source: string): Promise<string> {
  const bytes = new TextEncoder().encode(source);
  return `v${VERSION}=${await packFragment([bytes], DEFAULT_LIMITS.unpackedBytes)}`;
}

/** Rejects with a LinkError, whose message is meant for the user. */
export async function decodeLessonLink(fragment: string): Promise<Uint8Array> {
  return unpackFragment(withoutVersion(fragment, VERSION), DEFAULT_LIMITS.unpackedBytes);
}

/** What a teacher's lesson is saved under: the FNV-1a hash of its text, since titles such as "Lesson 1" repeat. */
export function idOfSource(source: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(source)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return `link/${hash.toString(16)}`;
}
