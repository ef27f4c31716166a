import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generateCommandDocs } from './command-docs.ts';

test("the table of commands and their summaries are what the commands' help says", async () => {
  for (const [path, text] of await generateCommandDocs()) {
    expect(readFileSync(path, 'utf8'), `${path} is out of date: run "npm run docs:commands"`).toBe(text);
  }
});
