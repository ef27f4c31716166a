// What every language's editor support must do, whatever the text.
import fc from 'fast-check';
import { expect } from 'vitest';
import type { Language } from '../engine/languages/language.ts';

/** Texts made of the language's own pieces, which reach far deeper into a parser than random characters. */
export function textsOf(fragments: string): fc.Arbitrary<string> {
  const unit = fc.constantFrom(...fragments.split(/\s+/), ' ', ' ', ' ', '\n');
  return fc.oneof({ weight: 9, arbitrary: fc.string({ unit, maxLength: 25, size: 'max' }) }, { weight: 1, arbitrary: fc.string({ unit: 'binary' }) });
}

export function expectEditorLaws(language: Language, text: string, offset = text.length): void {
  const { tokens, diagnostics } = language.analyze(text);
  const areInOrder = tokens.every(({ start, end }, index) => start < end && start >= (tokens[index - 1]?.end ?? 0));
  expect(areInOrder, text).toBe(true);
  const spans = [...tokens, ...[...diagnostics, language.complete(text, offset), language.hover?.(text, offset)].flatMap((each) => each?.span ?? [])];
  expect(spans.every(({ start, end }) => start >= 0 && start <= end && end <= text.length), text).toBe(true);
}

/** Whether a prompt would ask for another line. */
export function isIncomplete(language: Language, text: string): boolean {
  const { diagnostics } = language.analyze(text);
  return diagnostics.length > 0 && diagnostics.every(({ incomplete }) => incomplete);
}

/** The kind of each token, by its spelling. */
export function kindsIn(language: Language, text: string): Record<string, string> {
  return Object.fromEntries(language.analyze(text).tokens.map(({ start, end, kind }) => [text.slice(start, end), kind]));
}
