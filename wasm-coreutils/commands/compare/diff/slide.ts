// A run of changed lines can often slide up or down past equal lines. Each is merged with its neighbours where
// it can be, and then put opposite a change in the other file or, failing that, as low as it goes.

function isSet(flags: StaticArray<bool>, index: i32): bool {
  return index >= 0 && index < flags.length && flags[index];
}

class Run {
  start: i32 = 0;
  end: i32 = 0;
  /** The unchanged line of the other file that pairs with the line at `end`. */
  partner: i32 = -1;

  constructor(
    readonly classes: i32[],
    readonly changed: StaticArray<bool>,
    readonly otherChanged: StaticArray<bool>,
  ) {}

  get facesChange(): bool {
    return isSet(this.otherChanged, this.partner - 1);
  }

  movePartner(step: i32): void {
    do this.partner += step;
    while (isSet(this.otherChanged, this.partner));
  }

  extendEnd(): void {
    while (isSet(this.changed, this.end)) this.end++;
  }

  up(): void {
    this.changed[--this.start] = true;
    this.changed[--this.end] = false;
    this.movePartner(-1);
  }

  slideToTop(): void {
    while (this.start > 0 && this.classes[this.start - 1] == this.classes[this.end - 1]) {
      this.up();
      while (isSet(this.changed, this.start - 1)) this.start--;
    }
  }

  /** Gives the lowest end at which it faced a change, or -1. */
  slideToBottom(): i32 {
    let facingEnd = this.facesChange ? this.end : -1;
    while (this.end < this.classes.length && this.classes[this.start] == this.classes[this.end]) {
      this.changed[this.start++] = false;
      this.changed[this.end] = true;
      this.extendEnd();
      this.movePartner(1);
      if (this.facesChange) facingEnd = this.end;
    }
    return facingEnd;
  }
}

export function slideChanges(
  classes: i32[],
  changed: StaticArray<bool>,
  otherChanged: StaticArray<bool>,
): void {
  const run = new Run(classes, changed, otherChanged);
  for (; run.end < classes.length; run.end++) {
    run.movePartner(1);
    if (!changed[run.end]) continue;
    run.start = run.end;
    run.extendEnd();
    let facingEnd = -1;
    for (let length = 0; length != run.end - run.start;) {
      length = run.end - run.start;
      run.slideToTop();
      facingEnd = run.slideToBottom();
    }
    while (facingEnd >= 0 && facingEnd < run.end) run.up();
  }
}
