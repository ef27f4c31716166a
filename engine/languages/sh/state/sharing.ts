// Lazy copying between a shell and its subshells.
//
// A subshell starts out pointing at its parent's tables. Everything mutable carries the time at which it was
// made, and a shell may change a thing in place only if no other live shell can see it: it must be newer than
// the shell itself and than all its live subshells. Otherwise the shell first takes a copy. When a `$(…)` has
// ended, the parent's things are its own again, so a loop around one copies nothing.

let clock = 0;

export class Lineage {
  /** Things made at or after this time are this shell's alone. */
  ownedSince = ++clock;
  private readonly born = this.ownedSince;
  private readonly parent: Lineage | undefined;
  /** Oldest first. One stays here while any of its own descendants lives. */
  private readonly children: Lineage[] = [];
  private hasEnded = false;

  constructor(parent?: Lineage) {
    this.parent = parent;
    if (!parent) return;
    parent.children.push(this);
    parent.ownedSince = this.born;
  }

  get now(): number {
    return clock;
  }

  end(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    if (this.children.length === 0) this.parent?.forget(this);
  }

  private forget(child: Lineage): void {
    this.children.splice(this.children.lastIndexOf(child), 1);
    this.ownedSince = this.children.at(-1)?.born ?? this.born;
    if (this.hasEnded && this.children.length === 0) this.parent?.forget(this);
  }
}

export class SharedMap<Key, Value> {
  private entries: Map<Key, Value>;
  private madeAt: number;
  private readonly lineage: Lineage;

  constructor(lineage: Lineage, original?: SharedMap<Key, Value>) {
    this.lineage = lineage;
    this.entries = original?.entries ?? new Map();
    this.madeAt = original?.madeAt ?? lineage.now;
  }

  get all(): ReadonlyMap<Key, Value> {
    return this.entries;
  }

  get(key: Key): Value | undefined {
    return this.entries.get(key);
  }

  set(key: Key, value: Value): void {
    this.own().set(key, value);
  }

  delete(key: Key): boolean {
    return this.entries.has(key) && this.own().delete(key);
  }

  clear(): void {
    if (this.entries.size > 0) this.own().clear();
  }

  private own(): Map<Key, Value> {
    if (this.madeAt < this.lineage.ownedSince) {
      this.entries = new Map(this.entries);
      this.madeAt = this.lineage.now;
    }
    return this.entries;
  }
}
