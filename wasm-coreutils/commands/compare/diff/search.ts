// Myers's search for a shortest edit, in linear space: find a point in the middle of the best path by
// searching from both corners, and then do the same on each side of it.
import { pace } from '../../../lib/pace.ts';

/** After this many steps a search settles for the furthest point so far, unless it must be minimal. */
const PATIENCE = 4096;

export class Search {
  /** For each diagonal x - y, the furthest x that each of the two searches has reached. */
  private readonly forward: StaticArray<i32>;
  private readonly backward: StaticArray<i32>;
  private readonly origin: i32;
  private middleX: i32 = 0;
  private middleY: i32 = 0;

  constructor(
    private readonly xs: i32[],
    private readonly ys: i32[],
    /** Set for each item that is not part of the common subsequence. */
    private readonly xChanged: StaticArray<bool>,
    private readonly yChanged: StaticArray<bool>,
    private readonly isMinimal: bool,
  ) {
    this.forward = new StaticArray<i32>(xs.length + ys.length + 3);
    this.backward = new StaticArray<i32>(xs.length + ys.length + 3);
    this.origin = ys.length + 1;
  }

  compare(left: i32, right: i32, top: i32, bottom: i32): void {
    const xs = this.xs;
    const ys = this.ys;
    for (;;) {
      while (left < right && top < bottom && xs[left] == ys[top]) {
        left++;
        top++;
      }
      while (left < right && top < bottom && xs[right - 1] == ys[bottom - 1]) {
        right--;
        bottom--;
      }
      if (left == right || top == bottom) break;
      this.findMiddle(left, right, top, bottom);
      const x = this.middleX;
      const y = this.middleY;
      this.compare(left, x, top, y);
      left = x;
      top = y;
    }
    this.xChanged.fill(true, left, right);
    this.yChanged.fill(true, top, bottom);
  }

  private findMiddle(left: i32, right: i32, top: i32, bottom: i32): void {
    const ahead = new Frontier(this.forward, this.origin, left - top, left);
    const behind = new Frontier(this.backward, this.origin, right - bottom, right);
    const meetsGoingForward = ((ahead.low - behind.low) & 1) != 0;
    for (let steps = 1; ; steps++) {
      ahead.widen(left - bottom, right - top, -1);
      if (this.stepForward(ahead, meetsGoingForward ? behind : null, right, bottom)) return;
      behind.widen(left - bottom, right - top, i32.MAX_VALUE);
      if (this.stepBackward(behind, meetsGoingForward ? null : ahead, left, top)) return;
      if (steps >= PATIENCE && !this.isMinimal) return this.settle(ahead, right, bottom);
      pace(steps);
    }
  }

  private stepForward(own: Frontier, other: Frontier | null, right: i32, bottom: i32): bool {
    for (let diagonal = own.high; diagonal >= own.low; diagonal -= 2) {
      let x = max(own.at(diagonal - 1) + 1, own.at(diagonal + 1));
      while (x < right && x - diagonal < bottom && this.xs[x] == this.ys[x - diagonal]) x++;
      own.reach(diagonal, x);
      if (other && other.covers(diagonal) && other.at(diagonal) <= x) return this.meet(x, diagonal);
    }
    return false;
  }

  private stepBackward(own: Frontier, other: Frontier | null, left: i32, top: i32): bool {
    for (let diagonal = own.high; diagonal >= own.low; diagonal -= 2) {
      let x = min(own.at(diagonal - 1), own.at(diagonal + 1) - 1);
      while (x > left && x - diagonal > top && this.xs[x - 1] == this.ys[x - diagonal - 1]) x--;
      own.reach(diagonal, x);
      if (other && other.covers(diagonal) && x <= other.at(diagonal)) return this.meet(x, diagonal);
    }
    return false;
  }

  private settle(ahead: Frontier, right: i32, bottom: i32): void {
    let furthest = -1;
    for (let diagonal = ahead.high; diagonal >= ahead.low; diagonal -= 2) {
      const x = min(ahead.at(diagonal), min(right, bottom + diagonal));
      if (2 * x - diagonal <= furthest) continue;
      furthest = 2 * x - diagonal;
      this.meet(x, diagonal);
    }
  }

  private meet(x: i32, diagonal: i32): bool {
    this.middleX = x;
    this.middleY = x - diagonal;
    return true;
  }
}

/** The diagonals that one search has reached: every second one from `low` to `high`. */
class Frontier {
  low: i32;
  high: i32;

  constructor(
    private readonly xs: StaticArray<i32>,
    private readonly origin: i32,
    diagonal: i32,
    x: i32,
  ) {
    this.low = this.high = diagonal;
    xs[origin + diagonal] = x;
  }

  /** @inline */
  at(diagonal: i32): i32 {
    return this.xs[this.origin + diagonal];
  }

  /** @inline */
  reach(diagonal: i32, x: i32): void {
    this.xs[this.origin + diagonal] = x;
  }

  covers(diagonal: i32): bool {
    return this.low <= diagonal && diagonal <= this.high;
  }

  /** `never` is put just outside, so that no path comes from there. */
  widen(lowest: i32, highest: i32, never: i32): void {
    if (this.low > lowest) this.reach(--this.low - 1, never);
    else this.low++;
    if (this.high < highest) this.reach(++this.high + 1, never);
    else this.high--;
  }
}
