import type { Routine, Variable } from '../check/program.ts';
import type { VariableNames } from './names.ts';
import type { Support } from './support.ts';

/** What all the code of one generated script has in common. */
export interface Unit {
  readonly names: VariableNames;
  readonly integers: ReadonlySet<Variable>;
  readonly mocks: ReadonlyMap<string, Routine>;
  /** Filled as code is generated. */
  readonly support: Set<Support>;
  functionName(name: string): string;
}

/** Numbered variables for the values in the middle of a statement. Later statements use them again. */
export class Temporaries {
  private inUse = 0;
  private most = 0;

  take(): string {
    this.most = Math.max(this.most, ++this.inUse);
    return `_${this.inUse}`;
  }

  /** Frees those that `generate` takes. */
  during(generate: () => void): void {
    const before = this.inUse;
    generate();
    this.inUse = before;
  }

  get all(): string[] {
    return Array.from({ length: this.most }, (_, index) => `_${index + 1}`);
  }
}
