// Chooses where a paragraph's lines end: the choice of least cost, found from the last word backwards.
// The weights are GNU's, so that both break a text alike.

export class Word {
  /** The columns between it and the next word. */
  space: i32 = 0;
  opensBracket: bool = false;
  endsInPunctuation: bool = false;
  endsInPeriod: bool = false;
  endsSentence: bool = false;
  /** Of the best layout from here on, if a line starts here: its cost, that line's width and the next line's word. */
  cost: i64 = 0;
  lineWidth: i32 = 0;
  nextLine: i32 = 0;

  constructor(readonly text: string) {}
}

const PER_LINE = 4900;
const AFTER_SENTENCE = -2500;
const AFTER_ABBREVIATION = 360000;
const NEAR_PUNCTUATION = -1600;
/** For the first word of a sentence at the end of a line, and its last at the start of one. */
const WIDOW = 40000;
const ORPHAN = 22500;
/** Favours a later cut in a paragraph that is too long to hold. */
const PER_LINE_PRINTED = 9;

function shortfallCost(columns: i64): i64 {
  return 100 * columns * columns;
}

function costOfBreakBefore(words: Word[], index: i32): i64 {
  let cost = PER_LINE;
  if (index > 0) {
    const before = words[index - 1];
    if (before.endsInPeriod) cost += before.endsSentence ? AFTER_SENTENCE : AFTER_ABBREVIATION;
    else if (before.endsInPunctuation) cost += NEAR_PUNCTUATION;
    else if (index > 1 && words[index - 2].endsSentence) cost += WIDOW / (before.text.length + 2);
  }
  const word = words[index];
  if (word.opensBracket) return cost + NEAR_PUNCTUATION;
  return word.endsSentence ? cost + ORPHAN / (word.text.length + 2) : cost;
}

export class Layout {
  width: i32 = 0;
  goal: i32 = 0;
  firstIndent: i32 = 0;
  otherIndent: i32 = 0;
  /** Of the line of this paragraph that was last printed, or 0. */
  lastWidth: i32 = 0;

  chooseBreaks(words: Word[]): void {
    for (let start = words.length - 1; start >= 0; start--) {
      const word = words[start];
      let width = (start == 0 ? this.firstIndent : this.otherIndent) + word.text.length;
      word.cost = i64.MAX_VALUE;
      for (let next = start + 1; ; next++) {
        let cost = next < words.length ? this.costBefore(words[next], width, words.length) : 0;
        if (start == 0 && this.lastWidth > 0) cost += shortfallCost(width - this.lastWidth) / 2;
        if (cost < word.cost) {
          word.cost = cost;
          word.nextLine = next;
          word.lineWidth = width;
        }
        if (next == words.length) break;
        width += words[next - 1].space + words[next].text.length;
        if (width >= this.width) break;
      }
      word.cost += costOfBreakBefore(words, start);
    }
  }

  /** The cost of a line of this width and of all after it. */
  private costBefore(next: Word, width: i32, wordCount: i32): i64 {
    const raggedness = next.nextLine < wordCount ? shortfallCost(width - next.lineWidth) / 2 : 0;
    return next.cost + shortfallCost(this.goal - width) + raggedness;
  }
}

/** The start of the line at which it hurts least to print what comes before and go on afresh. */
export function cheapestCut(words: Word[]): i32 {
  let cut = words.length;
  let least = i64.MAX_VALUE;
  for (let index = words[0].nextLine; index < words.length; index = words[index].nextLine) {
    const word = words[index];
    const cost = word.cost - (word.nextLine < words.length ? words[word.nextLine].cost : 0);
    if (cost < least) cut = index;
    least = min(least, cost) + PER_LINE_PRINTED;
  }
  return cut;
}
