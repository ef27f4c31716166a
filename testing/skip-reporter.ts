// Vitest only counts skipped tests. This names each one that skipped itself, with its reason.
import type { Reporter, TestModule } from 'vitest/node';

export const skipReporter: Reporter = {
  onTestRunEnd(modules: readonly TestModule[]): void {
    for (const module of modules) {
      for (const test of module.children.allTests('skipped')) {
        const result = test.result();
        if (result.state === 'skipped' && result.note)
          console.warn(`Skipped: ${test.fullName} (${result.note})`);
      }
    }
  },
};
