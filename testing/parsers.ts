// What the tests of every language's parser share.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { Language } from '../engine/languages/language.ts';
import { parseTranscript } from './transcripts/format.ts';

/** The scripts of all the transcripts in a folder. */
export function scriptsIn(folder: URL): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.transcript'))
    .flatMap((name) => parseTranscript(readFileSync(new URL(name, folder), 'utf8')).cases)
    .flatMap(({ steps }) => steps.map(({ source }) => source));
}

/** Tokens are in order and inside the text, and completion at its end works. */
export function expectSoundAnalysis(language: Language, text: string): void {
  let end = 0;
  for (const token of language.analyze(text).tokens) {
    if (token.start < end || token.end <= token.start || token.end > text.length)
      expect.fail(`bad token in ${text}`);
    end = token.end;
  }
  const span = language.complete(text, text.length)?.span;
  if (span) expect(span.start).toBeLessThanOrEqual(span.end);
}
