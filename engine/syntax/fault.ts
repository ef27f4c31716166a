import type { Diagnostic } from './diagnostic.ts';

/** Thrown to abandon the construct in hand. It has no diagnostic where an earlier stage already gave one. */
export class SyntaxFault extends Error {
  readonly diagnostic: Diagnostic | undefined;

  constructor(diagnostic: Diagnostic | undefined) {
    super(diagnostic?.message);
    this.diagnostic = diagnostic;
  }
}
