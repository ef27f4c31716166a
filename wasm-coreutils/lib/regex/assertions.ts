/** All that an assertion needs to know of the character on one side of a position. */
export enum Side {
  Edge,
  LineBreak,
  Word,
  Other,
}

export enum Assertion {
  TextStart,
  TextEnd,
  LineStart,
  LineEnd,
  // Those from here on look at words.
  WordBoundary,
  NoWordBoundary,
  WordStart,
  WordEnd,
  NoWordBefore,
  NoWordAfter,
}

export function holds(assertion: Assertion, before: Side, after: Side): bool {
  const wordBefore = before == Side.Word;
  const wordAfter = after == Side.Word;
  switch (assertion) {
    case Assertion.TextStart:
      return before == Side.Edge;
    case Assertion.TextEnd:
      return after == Side.Edge;
    case Assertion.LineStart:
      return before <= Side.LineBreak;
    case Assertion.LineEnd:
      return after <= Side.LineBreak;
    case Assertion.WordBoundary:
      return wordBefore != wordAfter;
    case Assertion.NoWordBoundary:
      return wordBefore == wordAfter;
    case Assertion.WordStart:
      return !wordBefore && wordAfter;
    case Assertion.WordEnd:
      return wordBefore && !wordAfter;
    case Assertion.NoWordBefore:
      return !wordBefore;
    default:
      return !wordAfter;
  }
}
