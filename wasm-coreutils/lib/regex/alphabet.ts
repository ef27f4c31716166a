// Characters that a pattern treats alike share one column of its DFA's table. Single bytes get theirs
// up front; a longer character gets one when it is first met, by asking each set about it.

import { Pattern } from './pattern.ts';

/** Columns are byte offsets in a state's row. This one, of every byte beyond ASCII, is never filled in. */
export const UNCACHED_COLUMN: i32 = 0;
export const EDGE_COLUMN: i32 = 4;
const RECENT_SIZE: i32 = 2048;
const MAX_WIDE_COLUMNS: i32 = 96;

export class Alphabet {
  readonly byteColumns: StaticArray<u16> = new StaticArray<u16>(256);
  rowBytes: i32 = 0;
  private firstWideColumn: i32 = 0;
  /** For each wide column in use, a hash of its characters' answers. */
  private readonly signatures: u64[] = [];
  /** Pairs of a character and its column, placed by the character's low bits. */
  private recent: StaticArray<i32> | null = null;

  constructor(private readonly pattern: Pattern) {
    const seen: u64[] = [];
    for (let byte = 0; byte < (pattern.utf8 ? 128 : 256); byte++) {
      const signature = this.signatureOf(byte);
      let index = seen.length - 1;
      while (index >= 0 && seen[index] != signature) index--;
      if (index < 0) index = seen.push(signature) - 1;
      this.byteColumns[byte] = u16(EDGE_COLUMN + 4 * (index + 1));
    }
    let wideColumns = 4;
    for (let index = 0; index < pattern.sets.length; index++) {
      if (u32(pattern.sets[index].literal) >= 0x80) wideColumns++;
    }
    this.firstWideColumn = EDGE_COLUMN + 4 * (seen.length + 1);
    this.rowBytes = this.firstWideColumn + (pattern.utf8 ? 4 * min(wideColumns, MAX_WIDE_COLUMNS) : 0);
  }

  wideColumn(code: i32): i32 {
    if (!this.recent) this.recent = new StaticArray<i32>(2 * RECENT_SIZE);
    const recent = this.recent!;
    const place = 2 * (code & (RECENT_SIZE - 1));
    if (recent[place] != code) {
      recent[place] = code;
      recent[place + 1] = this.columnFor(this.signatureOf(code));
    }
    return recent[place + 1];
  }

  private columnFor(signature: u64): i32 {
    let index = this.signatures.indexOf(signature);
    if (index < 0) {
      if (this.firstWideColumn + 4 * this.signatures.length == this.rowBytes) return UNCACHED_COLUMN;
      index = this.signatures.push(signature) - 1;
    }
    return this.firstWideColumn + 4 * index;
  }

  private signatureOf(code: i32): u64 {
    const sets = this.pattern.sets;
    let signature = u64(this.pattern.sideOf(code));
    for (let index = 0; index < sets.length; index++) {
      if (!sets[index].accepts(code)) continue;
      signature = rotl<u64>((signature ^ (u64(index + 1) << 2)) * 0x9e3779b97f4a7c15, 29);
    }
    return signature;
  }
}
