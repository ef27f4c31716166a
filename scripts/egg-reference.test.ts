import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EGG_REFERENCE_PATH, generateEggReference } from './egg-reference.ts';

test("Egg's reference is what its library declares", () => {
  expect(readFileSync(EGG_REFERENCE_PATH, 'utf8'), 'run "npm run docs:egg"').toBe(generateEggReference());
});
