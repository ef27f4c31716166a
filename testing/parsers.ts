// What the tests of every language's parser share.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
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

/** Texts made of the language's own pieces, which reach far deeper into a parser than random characters. */
export function textsOf(fragments: string): fc.Arbitrary<string> {
  const unit = fc.constantFrom(...fragments.split(/\s+/), ' ', ' ', ' ', '\n');
  return fc.oneof(
    { weight: 9, arbitrary: fc.string({ unit, maxLength: 25, size: 'max' }) },
    { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
  );
}

/** Besides that, diagnostics lie inside the text, and so do completion and hover at `offset`. */
export function expectSoundEditing(language: Language, text: string, offset: number): void {
  expectSoundAnalysis(language, text);
  const found = [
    ...language.analyze(text).diagnostics,
    language.complete(text, offset),
    language.hover?.(text, offset),
  ];
  for (const { start, end } of found.flatMap((each) => each?.span ?? [])) {
    if (start < 0 || start > end || end > text.length) expect.fail(`bad span in ${text}`);
  }
}

/** Whether a prompt would ask for another line. */
export function isIncomplete(language: Language, text: string): boolean {
  const { diagnostics } = language.analyze(text);
  return diagnostics.length > 0 && diagnostics.every(({ incomplete }) => incomplete);
}

/** The kind of each token, by its spelling. */
export function kindsIn(language: Language, text: string): Record<string, string> {
  return Object.fromEntries(
    language.analyze(text).tokens.map(({ start, end, kind }) => [text.slice(start, end), kind]),
  );
}
