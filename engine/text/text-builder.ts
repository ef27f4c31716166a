const BATCH_LENGTH = 8192;

/** Builds a long text from small pieces. The host keeps a sum of strings as a tree, and millions of nodes swamp it. */
export class TextBuilder {
  private settled = '';
  private recent = '';

  get length(): number {
    return this.settled.length + this.recent.length;
  }

  get text(): string {
    return this.settled + this.recent;
  }

  add(piece: string): this {
    this.recent += piece;
    if (this.recent.length > BATCH_LENGTH) {
      // Reading a character makes the host flatten the tree.
      this.settled += this.recent.charAt(0) + this.recent.slice(1);
      this.recent = '';
    }
    return this;
  }
}
