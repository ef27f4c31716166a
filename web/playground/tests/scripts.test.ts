// Every script that the playground offers must work.
import { createSandbox, languages } from 'tidepool-sh';
import { describe, expect, test } from 'vitest';
import { TASKS } from '../compare/tasks.ts';
import { EXAMPLES } from '../gallery/examples.ts';
import { starterFiles, starterScript } from '../starters/starters.ts';

async function run(script, lang, snapshot) {
  const box = await createSandbox({ snapshot, worker: false });
  try {
    return await box.run(script, { lang, timeoutMs: 20_000 });
  } finally {
    await box.dispose();
  }
}

describe.concurrent('starters and examples', () => {
  const starters = languages.map((language) => ({
    title: `${language.title} starter`,
    language,
    script: starterScript(language.name),
  }));
  test.for([...starters, ...EXAMPLES])('$title', async ({ title, language, script }) => {
    const { stdout, stderr, exitCode } = await run(script, language.name, starterFiles());
    expect(stdout).not.toBe('');
    expect(exitCode).toBe(0);
    if (title === 'Find the missing quote') expect(stderr).toContain("cannot access 'field'");
    else expect(stderr).toBe('');
  });
});

describe.concurrent.each(TASKS)('$title', ({ solutions, files, expected }) => {
  test.for(languages)('in $title prints what the others do', async ({ name }) => {
    expect(solutions.has(name)).toBe(true);
    expect(await run(solutions.get(name), name, files)).toMatchObject({
      stdout: expected,
      stderr: '',
      exitCode: 0,
    });
  });
});
